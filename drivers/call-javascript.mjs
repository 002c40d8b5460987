// Calls an exported function for wavecheck: call-javascript.mjs FILE [NAME]. The messages are in src/solvers/function/wire.ts.
import { readSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const MARK = process.env.WAVECHECK_MARK;
delete process.env.WAVECHECK_MARK;
const [file, name] = process.argv.splice(1).slice(1);

function write(pipe, text) {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(pipe, bytes, done);
    } catch (error) {
      if (error.code !== 'EAGAIN') throw error;
    }
  }
}

// All that the function prints goes at once to standard error, even if it never yields to the event loop.
Object.defineProperty(process, 'stdout', { value: process.stderr });
process.stderr.write = (text) => write(2, text) ?? true;
const send = (message, pipe = 1) => MARK && write(pipe, `\n${MARK}${JSON.stringify(message)}\n`);

const chunk = Buffer.alloc(1 << 16);
let unread = '';
function receive() {
  for (let last = unread; !last.includes('\n'); unread += last) {
    last = chunk.toString('utf8', 0, readSync(0, chunk));
    if (last === '') process.exit(0);
  }
  const line = unread.slice(0, unread.indexOf('\n'));
  unread = unread.slice(line.length + 1);
  return JSON.parse(line);
}

const packed = (values) => Buffer.from(Float64Array.from(values).buffer).toString('base64');
const unpacked = (text) => new Float64Array(Uint8Array.from(Buffer.from(text, 'base64')).buffer);
const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);

/** A function that wavecheck evaluates. A loop over the nodes is served from one row. */
function remote({ callable, nodes: text, zero }) {
  const nodes = unpacked(text);
  const places = new Map(Array.from(nodes, (x, i) => [x, i]));
  let row = {};
  function evaluate(...inputs) {
    const lists = inputs.map((each) => (isList(each) ? each : [each]));
    if (zero) return new Float64Array(Math.max(...lists.map(({ length }) => length)));
    send({ evaluate: callable, inputs: lists.map(packed) });
    return unpacked(receive().values);
  }
  return (x, t) => {
    if (callable !== 'source') return isList(x) ? evaluate(x) : evaluate(x)[0];
    if (t === undefined) return evaluate(nodes, x);
    if (isList(x) || isList(t)) return evaluate(x, t);
    if (!places.has(x)) return evaluate(x, t)[0];
    if (row.t !== t) row = { t, values: evaluate(nodes, t) };
    return row.values[places.get(x)];
  };
}

function decoded(value) {
  if ('callable' in value) return remote(value);
  if ('record' in value)
    return Object.fromEntries(Object.entries(value.record).map(([key, each]) => [key, decoded(each)]));
  if (!('array' in value)) return value.real ?? value.plain;
  const { array, other, width } = value;
  const values = other ? unpacked(array) : [...unpacked(array)];
  if (!width) return values;
  return Array.from({ length: values.length / width }, (_, i) => values.slice(i * width, (i + 1) * width));
}

/** None or one: the shape and the numbers of a rectangular array. */
function blocksOf(value, name) {
  const rows = isList(value?.[0]) ? value : [value];
  const isRow = (row) => isList(row) && row.length === rows[0].length && typeof row[0] === 'number';
  if (!rows.every(isRow)) return [];
  const flat = new Float64Array(rows.length * rows[0].length);
  for (const [i, row] of rows.entries()) flat.set(row, i * row.length);
  return [{ name, shape: [rows.length, rows[0].length], values: packed(flat) }];
}

function partsOf(result) {
  if (typeof result?.next === 'function') return partsOf(Array.from(result, (each) => structuredClone(each)));
  const whole = blocksOf(result);
  if (whole.length > 0 || typeof result !== 'object' || result === null) return whole;
  const parts = Object.entries(result).flatMap(([key, each]) => blocksOf(each, key));
  if (parts.length > 0 || !Array.isArray(result)) return parts;
  // A list of records such as { t, u }.
  return Object.keys(result[0] ?? {}).flatMap((key) =>
    blocksOf(
      result.map((each) => each[key]),
      key,
    ),
  );
}

function complain(error) {
  const lines = String(error?.stack ?? error).split('\n');
  write(2, `\n${lines.filter((line) => !/node:internal|call-javascript/.test(line)).join('\n')}\n`);
  send({ crashed: true }, 2);
}

async function serve() {
  const loaded = await import(pathToFileURL(resolve(file)).href);
  const exported = { ...loaded.default, ...loaded };
  const functions = Object.keys(exported).filter((key) => typeof exported[key] === 'function');
  const named = exported[name || (functions.length === 1 ? functions[0] : 'solve')];
  const solve = named ?? (!name || exported.default?.name === name ? exported.default : undefined);
  if (typeof solve !== 'function') return send({ functions });
  send({ source: String(solve) });
  for (;;) {
    const request = receive();
    try {
      const given = decoded({ record: request.arguments });
      const argumentOf = (slot) =>
        Array.isArray(slot) ? Object.fromEntries(slot.map((key) => [key, given[key]])) : given[slot];
      const result = await solve(...request.order.map(argumentOf));
      send({ parts: partsOf(result ?? given[request.initial]), inPlace: result === undefined });
    } catch (error) {
      complain(error);
    }
  }
}

await serve().catch(complain);
