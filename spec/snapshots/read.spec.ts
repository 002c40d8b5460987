import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseSnapshots } from '../../src/snapshots/read.js';
import { snapshotCsv } from '../../src/snapshots/write-csv.js';
import { InputError } from '../../src/support/errors.js';
import { NumberReader } from '../../src/support/number-fields.js';
import { halfUnit } from '../../src/support/precision.js';
import { damaged } from '../support/damage.js';

const CASE = { domain: [-2, 3], h: 0.5, times: [2.5, 10] };
const X = Array.from({ length: 11 }, (_, i) => -2 + i / 2);
const uAt = (x, t) => Number((0.001 * t + 0.1 * (x - 1) ** 2).toFixed(4));
const EXPECTED = CASE.times.map((t) => ({ t, x: Float64Array.from(X), u: Float64Array.from(X, (x) => uAt(x, t)) }));
const WIDE = X.map((x) => [x, ...CASE.times.map((t) => uAt(x, t))]);
const LONG = CASE.times.flatMap((t) => X.map((x) => [t, x, uAt(x, t)]));

const parse = (content, options = {}) => parseSnapshots(Buffer.from(content), 'u.dat', { ...CASE, ...options });
const text = (rows, separator = ',') => rows.map((row) => `${row.join(separator)}\n`).join('');
const turned = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
const blocks = (heading) =>
  CASE.times
    .map(
      (t) =>
        heading(t) +
        text(
          X.map((x) => [x, uAt(x, t)]),
          ' ',
        ),
    )
    .join('\n\n');

function npy(rows, { type = '<f8', fortran = false } = {}) {
  const dictionary = `{'descr': '${type}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${rows.length}, ${rows[0].length}), }`;
  const values = (fortran ? turned(rows) : rows).flat();
  const data = Buffer.from((type.endsWith('8') ? Float64Array : Float32Array).from(values).buffer);
  const header = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${dictionary.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([header, type[0] === '>' ? data.swap64() : data]);
}

const CSV = `x,t=2.5,t=10\n${text(WIDE)}`;
const TIMED = {
  'what run writes': [...snapshotCsv(EXPECTED)].join(''),
  "NumPy's header": `# x t = 2.5 t = 10\n${text(WIDE, ' ')}`,
  'u(x, t) as headings': `x, u(x, 2.5), "u(x, t=10)", exact\n${text(
    WIDE.map((row) => [...row, 0]),
    ', ',
  )}`,
  'bare times': `,2.5,10\n${text(WIDE)}`,
  'bare times between tabs': `\t2.5\t10\n${text(WIDE, '\t')}`,
  'an index column': `,x,t=2.5,t=10\n${text(WIDE.map((row, i) => [i, ...row]))}`,
  'a column of words': `scheme,t,x,u\n${text(LONG.map((row) => ['CN', ...row]))}`,
  'a list of times': `% dt = 0.1\n% times: 2.5 10\n${text(WIDE, '\t')}`,
  'a title, CRLF and UTF-16': iconv.encode(`Run to t = 20\n\n${CSV}\n,,\n`.replaceAll('\n', '\r\n'), 'utf-16le', {
    addBOM: true,
  }),
  'semicolons and decimal commas': CSV.replaceAll(',', ';').replaceAll('.', ','),
  'tabs and decimal commas': CSV.replaceAll(',', '\t').replaceAll('.', ','),
  "Fortran's exponents": `x t=2.5 t=10\n${text(
    WIDE.map((row) => row.map((v) => v.toExponential(6).replace('e', 'D'))),
    '   ',
  )}`,
  'a Unicode minus': CSV.replaceAll('-', '−'),
  'falling nodes': `x,t=2.5,t=10\n${text(WIDE.toReversed())}`,
  'rows of t, x, u': `t,x,u\n${text(LONG)}`,
  'rows of x, t, u with t changing faster': text(
    X.flatMap((x) => CASE.times.map((t) => [x, t, uAt(x, t)])),
    ' ',
  ),
  'rows of t, x, u without a header': text(LONG, ' '),
  'gnuplot blocks': blocks((t) => `# step 7, dt = 0.1, t = ${t}\n# x u\n`),
  'gnuplot blocks with titles': blocks((t) => `"t=${t}"\n`),
  'times in the first row, with 0 in the corner': text([[0, ...CASE.times], ...WIDE]),
  'times in the first column, with NaN in the corner': npy(turned([[Number.NaN, ...CASE.times], ...WIDE])),
  '.npy rows of t, x, u': npy(LONG),
  'blocks under their size and time': blocks((t) => `11 ${t}\n`),
  'blocks under a bare time': blocks((t) => `${t}\n`),
  'Fortran records that wrap': CASE.times
    .map((t) => ` TIME= ${t}\n${X.map((x, i) => uAt(x, t) + (i % 3 === 2 ? '\n' : ' ')).join('')}\n`)
    .join(''),
  'arrays as NumPy prints them': CASE.times
    .map((t) => `t = ${t}\n[${X.map((x, i) => uAt(x, t) + (i % 4 === 3 ? '\n ' : ' ')).join('')}]\n`)
    .join(''),
  'JSON lines': CASE.times.map((t) => `${JSON.stringify({ t, u: X.map((x) => uAt(x, t)) })}\n`).join(''),
  'JSON records': JSON.stringify(LONG.map(([t, x, u]) => ({ t, x, u }))),
  "pandas' JSON": JSON.stringify(
    Object.fromEntries(['t', 'x', 'u'].map((name, k) => [name, { ...LONG.map((row) => row[k]) }])),
  ),
};
const UNTIMED = {
  'no header': text(WIDE),
  'counted headings': `x,u1,u2\n${text(WIDE)}`,
  'a row for each time': text(turned(WIDE)),
  'u alone': text(WIDE.map((row) => row.slice(1))),
  "pandas' own numbers over the rows and columns": `,0,1\n${text(WIDE.map(([, ...row], i) => [i, ...row]))}`,
  'bare blocks': blocks(() => ''),
  '.npy': npy(WIDE),
  '.npy in Fortran order, big-endian': npy(WIDE, { type: '>f8', fortran: true }),
  '.npy of u alone, a row for each time': npy(turned(WIDE).slice(1)),
};

describe('layouts', () => {
  it.each(Object.keys(TIMED))('reads %s, with its own times', (form) => {
    expect(parse(TIMED[form], { times: [1] }).snapshots).toEqual(EXPECTED);
  });

  it.each(Object.keys(UNTIMED))("reads %s, at the case's times, and says so", (form) => {
    const { snapshots, notices } = parse(UNTIMED[form]);
    expect(snapshots).toEqual(EXPECTED);
    expect(notices.join()).toContain('t = 2.5, 10');
  });

  it('takes one column more than the case has times for t = 0', () => {
    expect(parse(text(WIDE), { times: [7] }).snapshots.map(({ t }) => t)).toEqual([0, 7]);
  });

  it('does not take a tail that changes steadily in time for nodes', () => {
    const times = [1, 2, 3, 4, 5];
    const { snapshots } = parse(text(times.map((t) => X.map((x) => uAt(x, t)))), { times });
    expect(snapshots.map(({ t, u }) => [t, u[0]])).toEqual(times.map((t) => [t, uAt(-2, t)]));
  });

  it('keeps NaN and infinity as values', () => {
    const { snapshots } = parse(CSV.replace('0.9025', '-nan(ind)').replace('0.91', '-Inf'));
    expect(snapshots.map(({ u }) => u[0])).toEqual([Number.NaN, Number.NEGATIVE_INFINITY]);
  });
});

it('reads every number to the same bits as the language does', () => {
  const reader = new NumberReader();
  const property = fc.property(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.nat(18),
    fc.nat(60),
    (value, digits, power) => {
      const moderate = Math.sin(value) * 10 ** (power - 30);
      for (const print of [value.toExponential(digits), moderate.toExponential(digits), moderate.toFixed(digits)]) {
        expect([reader.read(print.replace('e', digits % 2 ? 'D' : 'e')), reader.value]).toEqual([true, Number(print)]);
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 500 });
});

it('finds the precision of each way of printing', () => {
  const halves = (content) => [0.5, 5e-4].map((value) => halfUnit(parse(content).precision.u, value).toExponential(0));
  const printed = (format) => text(WIDE.map(([x, ...u]) => [x, ...u.map((value) => format(value ** 4 / 1.1))]));
  expect(halves(printed((value) => value.toFixed(6)))).toEqual(['5e-7', '5e-7']);
  expect(halves(printed((value) => Number(value.toPrecision(4))))).toEqual(['5e-5', '5e-8']);
  expect(halves(printed((value) => Math.fround(value).toExponential(18)))).toEqual(['5e-8', '5e-11']);
  expect(halves(npy(WIDE, { type: '<f4' }))).toEqual(['5e-8', '5e-11']);
});

it.each([
  [CSV.slice(0, -7), {}, /line 12: 2 values where line 2 has 3/],
  [CSV.replace('0.6275', '0.62.75'), {}, /line 3: "0.62.75" is not a number/],
  [CSV.replace('0.6275', '0.6275e'), {}, /line 3: "0.6275e" is not a number/],
  [text(WIDE, ' ').replace(' 0.6275', '-0.62'), {}, /line 2: "-1.5-0.62" is not a number/],
  [CSV.replace('0.9025', 'O.9'), {}, /line 2: "O.9" is not a number/],
  [CSV.replace('-2,', '(2),'), {}, /line 2: "\(2\)" is not a number/],
  [CSV.replace('-2,0.9025', ',0.92'), {}, /line 2: a value is missing/],
  [
    text([
      ['t', ...X.map((_, i) => `u${i}`)],
      ['', ...X.map((x) => x + 9)],
      [1, ...X],
    ]),
    {},
    /line 2: a value is missing/,
  ],
  [CSV.replace('0.6275', ''), {}, /line 3: a value is missing/],
  [CSV.replace('-1.5,', '-2,'), {}, /line 3: x = -2 follows x = -2/],
  [`x,t=1,t=2,t=3\n${text(WIDE)}`, {}, /line 1: 4 headings stand over 3 columns/],
  [text(WIDE), { times: [1, 2, 3] }, /2 snapshots.*--times/],
  [`x,u100,u200\n${text(WIDE)}`, {}, /times or steps.*--times/],
  [CSV, { times: [10, 20], timesStated: true }, /asks for t = 20/],
  [blocks((t) => (t === 10 ? '# t = 10\n' : '')), {}, /only 1 of the 2 blocks/],
  [npy(WIDE).subarray(0, -8), {}, /asks for 33 numbers/],
  ['PK\x03\x04\0\0', {}, /not a readable .npz file/],
  ['\x01\x02\x03\0\0\x04\x05', {}, /not a text file/],
])('refuses what it cannot be sure of (%#)', (content, options, message) => {
  expect(() => parse(content, options)).toThrow(message);
});

it('asks which of two like columns is x', () => {
  const square = text(X.flatMap((t) => X.map((x) => [t + 2, x + 2, x])));
  expect(() => parse(square, { domain: [0, 5] })).toThrow('--columns t,x,u');
  expect(parse(square, { domain: [0, 5], columns: ['t', 'x', 'u'] }).snapshots[3].u).toEqual(EXPECTED[0].x);
});

it('gives ordered snapshots or an InputError for any bytes', () => {
  const property = fc.property(damaged([...Object.values(TIMED), ...Object.values(UNTIMED)]), (bytes) => {
    try {
      return parse(bytes).snapshots.every(
        ({ t, x, u }) => t >= 0 && x.length === u.length && x.every((at, i) => i === 0 || at > x[i - 1]),
      );
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  });
  fc.assert(property, { seed: 6, numRuns: 800 });
});
