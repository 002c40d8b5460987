// Measures the speed targets and prints a Markdown table, after a build:
//   node scripts/speed/compare.mjs [SECTION ...] [--release FOLDER] [--save FILE] [--write]
//   node scripts/speed/compare.mjs --from FILE [--write]
// A missed target is a result. The exit code is 1 only if a baseline disagrees with us or something cannot be run.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeAtomically } from '../../dist/support/files.js';
import { audit, bench, buildRelease, gate, startup } from './commands.mjs';
import { toolVersions } from './contenders.mjs';
import { HEADER, lineOf, tableOf } from './figures.mjs';
import { agree, banded, fourier, memory } from './kernels.mjs';
import { ROOT } from './processes.mjs';
import { spectral } from './spectral.mjs';

const TARGETS = { audit, bench, gate, banded, fourier, spectral, memory, startup };
const SECTIONS = { ...TARGETS, agree };
const NEED_BASELINES = ['agree', 'banded', 'fourier', 'spectral'];
const PAGE = join(ROOT, 'docs', 'performance.md');
const BLOCK = /(<!-- figures -->\n)[\s\S]*(<!-- end of figures -->)/;

/** Gives what the action does, or ends with that exit code. */
function orExit(code, cause, action) {
  try {
    return action();
  } catch (error) {
    console.error(`${cause}: ${error.message}`);
    process.exit(code);
  }
}

function readFigures(file) {
  return orExit(2, `${file} holds no figures`, () => {
    const sections = JSON.parse(readFileSync(file, 'utf8'));
    tableOf(sections);
    return sections;
  });
}

const inOrder = (sections) =>
  Object.fromEntries(Object.keys(SECTIONS).flatMap((name) => (sections[name] ? [[name, sections[name]]] : [])));

function measure(names, flags) {
  const needs = 'The baselines need a C compiler (CC) with FFTW 3, and a Python (PYTHON) with SciPy';
  const tools = names.some((name) => NEED_BASELINES.includes(name)) ? `; ${orExit(1, needs, toolVersions)}` : '';
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)} at the start; Node ${process.version}${tools}.`;
  let folder = flags.release && resolve(flags.release);
  const release = () => {
    folder ??= buildRelease();
    return folder;
  };
  const sections = flags.save && existsSync(flags.save) ? readFigures(flags.save) : {};
  console.log(`${machine}\n\n${HEADER}`);
  for (const name of names) {
    const rows = [];
    try {
      for (const row of SECTIONS[name](release)) console.log(lineOf(rows[rows.push(row) - 1]));
      sections[name] = { machine, rows };
    } catch (error) {
      console.error(`${name} failed: ${error.message}`);
      process.exitCode = 1;
      delete sections[name];
    }
    if (flags.save) writeAtomically(flags.save, `${JSON.stringify(inOrder(sections), null, 1)}\n`);
  }
  return inOrder(sections);
}

function writePage({ agree: _, ...sections }) {
  const missing = Object.keys(TARGETS).filter((name) => !sections[name]);
  if (missing.length > 0) throw new Error(`it needs the sections ${missing.join(', ')} too`);
  const page = readFileSync(PAGE, 'utf8');
  writeAtomically(
    PAGE,
    page.replace(BLOCK, (_all, open, close) => `${open}${tableOf(sections)}\n${close}`),
  );
}

const { values: flags, positionals } = orExit(2, 'Bad usage', () => {
  const text = { type: 'string' };
  const options = { release: text, save: text, from: text, write: { type: 'boolean' } };
  const { values, positionals: names } = parseArgs({ options, allowPositionals: true });
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown !== undefined)
    throw new Error(`there is no section "${unknown}". Name any of ${Object.keys(SECTIONS).join(', ')}.`);
  if (values.from && (names.length > 0 || values.save))
    throw new Error('--from measures nothing, so it takes no section and no --save.');
  if (values.release && !existsSync(join(values.release, 'dist', 'cli', 'main.js')))
    throw new Error(`${values.release} holds no built wavecheck.`);
  return { values, positionals: names };
});
const sections = flags.from
  ? readFigures(flags.from)
  : measure(positionals.length > 0 ? positionals : Object.keys(TARGETS), flags);
if (flags.from) console.log(tableOf(sections));
if (flags.write) orExit(1, `${PAGE} was not written`, () => writePage(sections));
