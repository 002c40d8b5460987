import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { auditManuscripts } from '../../../src/audit/manuscript/audit-manuscripts.js';
import { claimsIn } from '../../../src/audit/manuscript/order-claims.js';
import { shortfalls } from '../../../src/audit/manuscript/shortfalls.js';
import { jsonValue } from '../../../src/support/json.js';
import { validate } from '../../../src/support/schema.js';
import { scratchFolder } from '../../support/files.js';
import { auditOf } from '../../support/reading.js';

const tabs = (text) =>
  text
    .trim()
    .replace(/ *\n */g, '\n')
    .replace(/ {2,}/g, '\t');
const SOUND = 'h,L2,order\n0.4,3.472e-2,\n0.2,8.215e-3,2.08\n0.1,1.996e-3,2.04';

const PAPER = `We solve the modified regularized long wave equation with a scheme that is second-order accurate.

Table 1. The splines at the knots

${tabs(`x  x_{j-1}  x_j  x_{j+1}
  B  1  4  1
  B'  3  0  -3`)}

${tabs(`t  I1  I2  I3  L2 × 10^3  L∞ × 10^3
  0  4.4428829  3.2998316  1.4142135  0  0
  10  4.4428829  3.2998291  1.4142160  3.10234  1.60215`)}

Table 2. The solitary wave with c = 1, h = 0.2, k = 0.025 and 0 ≤ x ≤ 100.

Table 3. Comparison at t = 10, with c = 1, h = 0.2, k = 0.025.

${tabs(`Method  I1  I2  L2 × 10^3  L∞ × 10^3
  Present  4.4428829  3.2998291  3.10234  1.60215
  [1]  4.4428661  3.2997108  2.58891  1.35164`)}

Table 4. A sketch of the stencil

References

[1] S. B. G. Karakoc, N. M. Yagmurlu, Y. Ucar, Numerical approximation to a solution of the modified regularized long wave equation using quintic B-splines, 2013.
`;

describe('a whole paper', () => {
  it('has every table listed with its caption, whether above or below, and a result that fits its schema', async () => {
    const { exit, notes, listed, result } = await auditOf(PAPER);
    expect([exit, notes]).toEqual([0, []]);
    expect(
      listed.map(({ table, status, location, caption }) => [table, status, location.line, caption.slice(0, 12)]),
    ).toEqual([
      ['1', 'no-results', 5, 'The splines '],
      ['2', 'checked', 9, 'The solitary'],
      ['3', 'checked', 17, 'Comparison a'],
      ['4', 'unreadable', 21, 'A sketch of '],
    ]);
    expect(listed[1].coverage).toMatchObject({ numbers: 10, checked: 8, unchecked: [{ cells: 2 }] });
    validate('audit-result.schema.json', jsonValue(result, 'result'));
  });

  it('is recognised, and its errors are placed among the published ones', async () => {
    const [, { guess, standing }] = (await auditOf(PAPER)).listed;
    expect(guess.command.slice(2)).toEqual(['--table', '2', '--case', 'mrlw-wave']);
    expect(standing[0]).toMatch(/^L2 = 0.003102 at t = 10.*smallest is 0.002589, from Table 1 of Karakoc et al/);
  });

  it('gets a note from the guessed case, and an error once the case is confirmed', async () => {
    const text = PAPER.replace('0\t4.4428829', '0\t4.4478829');
    const guessed = await auditOf(text);
    expect(guessed.exit).toBe(0);
    expect(guessed.notes[0]).toMatch(/^initial-invariants: At t = 0: I1 .* if the case is mrlw-wave/);
    expect(await auditOf(text, { table: 'Table 2', case: 'mrlw-wave' })).toMatchObject({
      exit: 1,
      failed: ['4.4478829'],
    });
  });

  it('is not held to a --case that its invariants show to be another', async () => {
    const { exit, listed } = await auditOf(PAPER, { case: 'rlw-wave' });
    expect([exit, listed[1].notices.at(-1)]).toEqual([0, expect.stringContaining('those of mrlw-wave')]);
  });

  it('is held to one --case with the steps and the time that each caption gives', async () => {
    const { result } = await auditOf(PAPER.replace('t = 10, with c = 1, h = 0.2', 't = 4, with c = 1, h = 0.1'), {
      case: 'mrlw-wave',
    });
    expect(result.tables.map(({ setup }) => [setup.case.h, setup.t])).toEqual([
      [0.2, 10],
      [0.1, 4],
    ]);
  });

  it('has a quoted value held to the paper that printed it, known by its reference or by its other error', async () => {
    const text = PAPER.replace('2.58891', '2.85891');
    const note = /^quotations: .* quoted as 2.85891.*Table \d of Karakoc et al. \(2013\) itself has 2.58891/;
    for (const paper of [text.replace('1.35164', '-'), text.replace(/\[1\] S.*/, '')]) {
      expect((await auditOf(paper)).notes).toEqual([expect.stringMatching(note)]);
    }
    expect((await auditOf(text.replace('1.35164', '-').replace('Karakoc', 'Other'))).notes).toEqual([]);
  });

  it('has its tables compared with each other', async () => {
    const { notes } = await auditOf(
      PAPER.replace(
        'Present\t4.4428829\t3.2998291\t3.10234\t1.60215',
        'Present\t4.4428829\t3.2998291\t3.10234\t1.06215',
      ),
    );
    expect(notes).toEqual([expect.stringMatching(/^agreement: .*1.06215.* here and 1.60215.* in Table 2/)]);
  });

  it('does not pass if a table of errors cannot be read', async () => {
    const { exit, doubts } = await auditOf(PAPER.replace('A sketch of the stencil', 'Orders in time'));
    expect([exit, doubts]).toEqual([2, [expect.stringMatching(/Table 4: It may hold errors or orders/)]]);
  });
});

it('keeps a table that stands between lines which name their numbers', async () => {
  const text = `N = 540, dt = 0.1\n${SOUND.replaceAll(',', '\t')}\nN = 15, dt = 0.01`;
  expect(await auditOf(text)).toMatchObject({ exit: 0, orders: 2 });
});

describe('orders that cannot be checked', () => {
  it.each([
    ['without errors', 'h,L2,order\n0.4,,\n0.2,,2.08\n0.1,,2.04\n\nt,I1\n0,1.2345\n1,1.2345', '--column'],
    ['without a step that fits', 'error,EOC\n3.472e-2,\n8.215e-3,2.71\n1.996e-3,2.66\n4.916e-4,2.64', '--ratio'],
    [
      'without a heading, and following from nothing',
      'h,L2,\n0.4,3.472e-2,\n0.2,8.215e-3,2.78\n0.1,1.996e-3,2.74',
      '--column 3=order',
    ],
    [
      'whose errors are missing beside others',
      'h,a,order,b,order\n0.4,,,1.086e-1,\n0.2,,2.08,5.141e-2,1.08',
      '--column 2=error',
    ],
    ['of logarithms', 'N,log(error),order\n10,-1.4594,\n20,-2.0854,2.08\n40,-2.6998,2.04', '--column'],
  ])('neither pass nor are accused: %s', async (_, text, flag) => {
    expect(await auditOf(text)).toMatchObject({ exit: 2, failed: [], doubts: [expect.stringContaining(flag)] });
  });

  it('are checked once a flag says what they are', async () => {
    const text = 'error,EOC\n3.472e-2,\n8.215e-3,2.71\n1.996e-3,2.66\n4.916e-4,2.64';
    expect(await auditOf(text, { ratio: 1.7 })).toMatchObject({ exit: 0, orders: 3 });
    expect(await auditOf(text, { ratio: 2 })).toMatchObject({ exit: 1, failed: ['2.71', '2.66', '2.64'] });
  });

  it('are not accused where an unprinted step may have changed by another factor', async () => {
    expect(await auditOf('error,EOC\n1.600e-2,\n4.000e-3,2.00\n1.000e-3,2.00\n4.444e-4,2.00')).toMatchObject({
      exit: 0,
      orders: 2,
    });
  });
});

it.each([
  ['all of them are wrong', 'h,u,order\n0.4,3.472e-2,\n0.2,8.215e-3,4.16\n0.1,1.996e-3,4.08', 2],
  [
    'they are taken for halved steps that are not',
    'δ,e,order\n0.4,1.600e-1,\n0.2,4.000e-2,2.00\n0.1,1.000e-2,2.00\n0.04,1.600e-3,2.64',
    1,
  ],
  ['N counts the cells of a line', 'N,e,order\n10,3.472e-2,\n20,8.215e-3,4.16\n40,1.996e-3,4.08', 2],
])('accuses orders where %s', async (_, text, count) => {
  expect((await auditOf(text)).failed).toHaveLength(count);
});

it.each([
  ['a growth rate', 'k,growth rate,frequency\n0.5,0.1234,1.021\n1.0,0.2345,1.523\n2.0,0.1011,2.871'],
  ['a speed-up', 'cores,time (s),speedup\n1,100.2,\n2,51.3,1.95\n4,26.9,3.72'],
  ['mean iterations', 'h,error,avg iter\n0.4,3.472e-2,2.1\n0.2,8.215e-3,2.1\n0.1,1.996e-3,2.0\n0.05,4.916e-4,3.0'],
  ['the order at each value of a parameter', 'α,error,order\n0.8,6.10e-3,1.19\n0.4,2.52e-3,1.58\n0.2,1.31e-3,1.79'],
  ['errors at points', 'x,exact,error\n0.1,0.0998,1.2e-4\n0.2,0.1987,2.9e-4\n0.4,0.3894,4.1e-4\n0.8,0.7174,2.2e-4'],
])('finds nothing in %s', async (_, text) => {
  expect(await auditOf(`Table 1. Data\n\n${text}\n\nTable 2. Errors\n\n${SOUND}`)).toMatchObject({
    orders: 2,
    failed: [],
    notes: [],
  });
});

it.each([
  ['a growth rate', 'N,Linf,Growth rate\n32,4.1e-2,1.52\n64,3.3e-4,1.61\n128,6.0e-9,1.63'],
  ['a rate with a unit', 'N,Linf,Rate (GB/s)\n32,4.1e-2,1.9\n64,3.3e-4,3.7\n128,6.0e-9,7.0'],
  [
    'a fractional order',
    'Order α,h,L2,Linf\n0.25,0.1,3.31e-4,1.21e-4\n0.50,0.1,6.02e-4,2.40e-4\n0.75,0.1,9.21e-4,3.92e-4',
  ],
  ['orders on a Shishkin mesh', 'N,error,rate\n32,1.173e-2,\n64,4.223e-3,2.00\n128,1.437e-3,2.00\n256,4.692e-4,2.00'],
  ['the inflow of a bore', 't,I1,I2\n0,3.588,0.3487\n50,8.963,0.8987\n100,14.338,1.4487\n150,19.713,1.9987'],
  [
    'rates per unknown',
    'It is of second order in space.\n\nDOF,error,rate\n121,4.10e-2,\n307,2.51e-2,0.53\n850,1.49e-2,0.51',
  ],
])('has nothing to say against %s', async (_, text) => {
  expect(await auditOf(text)).toMatchObject({ exit: 0, notes: [] });
});

it('takes no entry for a slip of the exponent that its orders confirm, or that another parameter may explain', async () => {
  const errors = ['4.213e-2', '1.307e-3', '3.922e-4', '1.284e-6', '4.068e-8'];
  const table = (heading, row) => [heading, ...errors.map((error, i) => row(16 * 2 ** i, error, i))].join('\n');
  expect((await auditOf(table('N,Linf', (N, error) => `${N},${error}`))).failed).toEqual(['3.922e-4']);
  expect(
    (await auditOf(table('N,Linf,order', (N, error, i) => `${N},${error},${['', 5.01, 1.74, 8.25, 4.98][i]}`))).failed,
  ).toEqual([]);
  expect(
    (await auditOf(table('N,stencil,Linf', (N, error, i) => `${N},${[5, 9, 9, 21, 33][i]},${error}`))).failed,
  ).toEqual([]);
});

describe('how the errors fall', () => {
  it('gets a note where they rise, also along a step that only its numbers show', async () => {
    const { notes } = await auditOf('mesh,velocity\n0.4,3.472e-2\n0.2,8.215e-3\n0.1,1.996e-3\n0.05,2.116e-3');
    expect(notes).toEqual([expect.stringMatching(/^falling-errors: .*rises from 1.996E-3 to 2.116E-3/)]);
  });

  it.each([
    ['The scheme is fourth-order accurate in space.', 1],
    ['The error is O(τ^2 + h^4), as we prove in the text.', 1],
    ['The scheme is of second order in space and of fourth order in time.', 0],
    ['We treat a fourth-order equation with this scheme.', 0],
  ])('is set against "%s"', async (claim, count) => {
    const { notes } = await auditOf(`${claim}\n\n${SOUND}`);
    expect(notes.filter((note) => note.startsWith('claimed-order'))).toHaveLength(count);
  });

  it('knows the usual words of a claim', () => {
    const text = 'It converges with order 3 in time. The order of convergence is almost 2. It costs O(N log N).';
    expect(claimsIn(text).map(({ order, refined }) => `${order} ${refined}`)).toEqual(['3 time', '2 unknown']);
  });
});

describe('a folder', () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'time'));
  const files = {
    'errors.csv': SOUND,
    'time/errors.csv': SOUND.replace('2.04', '2.40'),
    'README.md': 'The tables of the paper.',
    'main.tex': '\\documentclass{article}\\begin{document}\\input{part}\\end{document}',
    'part.tex': `\\begin{tabular}{ccc}\n${SOUND.replaceAll(',', '&').replaceAll('\n', '\\\\\n')}\n\\end{tabular}`,
    'scan.pdf': '%PDF-1.4 and no more',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  it('gives one result, in which each table stands once and a broken file costs only itself', async () => {
    const { result } = await auditManuscripts([folder], { workers: 0 });
    expect(result.tables.map(({ paper, findings }) => [paper.replace(folder, ''), findings.length])).toEqual([
      ['/errors.csv', 0],
      ['main.tex', 0],
      ['/time/errors.csv', 1],
    ]);
    expect(shortfalls(result)).toEqual([expect.stringContaining('scan.pdf')]);
  });

  it.each([
    [{ column: { 2: 'Linf' } }, /is for one table, and there are 3/],
    [{ column: { L3: 'Linf' } }, /no column "L3"/],
    [{ own: 'mine' }, /--own/],
  ])('refuses %j', async (options, message) => {
    await expect(auditManuscripts([folder], options)).rejects.toThrow(message);
  });
});
