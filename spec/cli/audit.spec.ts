import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { auditTable, loadCase } from '../../src/index.js';
import { simulate } from '../../src/simulation/simulate.js';
import { wavecheck } from '../support/command.js';
import { scratchFile, scratchFolder } from '../support/files.js';

const paper = 'berikelashvili-fd';

it('gives a line for each table, passes the gate, and writes the result and the report', () => {
  const { status, stdout, cwd } = wavecheck(['audit', paper, '--gate', '--workers', '1']);
  expect(status).toBe(0);
  expect(stdout.match(/Table \d .*only with departures/g)).toHaveLength(3);
  expect(stdout).toContain(join('reports', 'audit.html'));
  expect(readdirSync(join(cwd, 'reports'))).toEqual(['audit.html', 'audit.json']);
});

it('suggests the nearest paper', () => {
  expect(wavecheck(['audit', 'karakoc-quintik'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "karakoc-quintic"?'),
  });
});

describe("a user's table", () => {
  const problem = { ...loadCase('mrlw-wave'), h: 0.25, dt: 0.1, times: [0, 1, 2] };
  const caseFile = scratchFile('case.json', JSON.stringify(problem));
  // With I3 = ∫ u⁴ − u_x², which is 2 H − I2 here.
  const csv = (options) =>
    ['t,I1,I2,I3,L2,Linf']
      .concat(
        simulate(problem, 'quintic-rubin-graves', { options }).samples.map(({ t, I1, I2, I3, L2, Linf }) =>
          [t, ...[I1, I2, 2 * I3 - I2, L2, Linf].map((value) => value.toFixed(8))].join(),
        ),
      )
      .join('\n');
  const recomputed = ['--case', caseFile, '--scheme', 'quintic-rubin-graves'];

  it('exits 1 on an error, and tells the rules that passed from those that did not apply', () => {
    const file = scratchFile('<b>.csv', csv().replace('4.442', '4.452'));
    const { status, stdout, cwd } = wavecheck(['audit', file, '--case', 'mrlw-wave', '--h', '0.25']);
    expect(status).toBe(1);
    expect(stdout).toMatch(/error \[initial-invariants\] At t = 0: I1 is printed as 4.452/);
    expect(stdout).toMatch(/orders +could not be applied +the table has no orders\nnorms +passed/);
    const page = readFileSync(join(cwd, 'reports', 'audit.html'), 'utf8');
    expect(page).toContain('I1 is printed as 4.452');
    expect(page).not.toContain('<b>.csv');
  });

  it('is recomputed with the I3 that its numbers show, and with the options given', async () => {
    const file = scratchFile('mine.csv', csv({ solves: 2 }));
    const audited = async (options) =>
      (await auditTable(file, { case: problem, scheme: 'quintic-rubin-graves', options, workers: 0 })).tables[0];
    const table = await audited({ solves: 2 });
    expect(table.assumptions).toEqual([expect.stringContaining('I3 is taken to be ∫ u^4 - mu*ux^2')]);
    expect(table.cells.filter(({ described }) => described.verdict !== 'exact')).toEqual([]);
    expect((await audited({})).cells.some(({ described }) => described.verdict !== 'exact')).toBe(true);
  });

  it('is recomputed with the sum that its L2 shows, but a wrong L2 still differs', async () => {
    const audited = async (factor) => {
      const { samples } = simulate(problem, 'quintic-rubin-graves');
      const file = scratchFile(
        'mine.csv',
        ['t,L2', ...samples.slice(1).map(({ t, L2 }) => `${t},${(factor * L2).toExponential(5)}`)].join('\n'),
      );
      return (await auditTable(file, { case: problem, scheme: 'quintic-rubin-graves', workers: 0 })).tables[0];
    };
    expect(await audited(1 / Math.sqrt(problem.h))).toMatchObject({
      outcome: 'as-described',
      assumptions: [expect.stringContaining('without the factor h')],
    });
    expect(await audited(1.5)).toMatchObject({ outcome: 'does-not', assumptions: [] });
  });

  it('is explained, and saved as a fixture that needs no other file', () => {
    const file = scratchFile('mine.csv', csv({ linearisation: 'mean-factor', solves: 3 }));
    const saved = join(scratchFolder(), 'table-4.json');
    const first = wavecheck(['audit', file, ...recomputed, '--explain', '--save-fixture', saved, '--workers', '1']);
    expect(first.status).toBe(1);
    expect(first.stdout).toMatch(/Matches to \d digits with .*3 solves a step.*the run differs in \d+ cells/s);
    const { cells } = JSON.parse(readFileSync(join(first.cwd, 'reports', 'audit.json'), 'utf8')).tables[0];
    expect(readFileSync(saved, 'utf8')).not.toContain('case.json');
    const again = wavecheck(['audit', saved, '--json']);
    expect(again.status).toBe(0);
    expect(again.json().tables[0]).toMatchObject({ table: '4', cells });
  });

  it.each([
    [{ scheme: 'quintic-rubin-graves' }, /needs a case/],
    [{ case: 'mrlw-wave', explain: true }, /--explain needs a scheme/],
    [{ case: 'mrlw-wave', scheme: 'quintic-rubin-graves', options: { solve: 2 } }, /Did you mean "solves"/],
  ])('is refused with %j', async (options, message) => {
    await expect(auditTable(scratchFile('mine.csv', 't,L2\n1,1e-3'), options)).rejects.toThrow(message);
  });

  it('with an error in no named norm is held to the rules, but does not pass for recomputed', async () => {
    const rows = 'N,error,EOC\n100,6.40e-2,\n200,1.60e-2,2.00\n400,4.00e-3,2.00\n800,1.00e-3,2.00';
    const { tables } = await auditTable(scratchFile('slip.csv', rows.replace('1.60e-2', '1.60e-1')), { workers: 0 });
    expect(tables[0].findings.map(({ rule }) => rule)).toEqual(['orders', 'power-of-ten', 'falling-errors']);
    expect(wavecheck(['audit', scratchFile('mine.csv', rows), ...recomputed])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--column 2=Linf.*could recompute no cell/s),
    });
  });

  it('is one of several in one report, where an error outranks orders that were not checked', () => {
    const unchecked = scratchFile('a.csv', 'error,EOC\n3.472e-2,\n8.215e-3,2.71\n1.996e-3,2.66');
    const table = (order) => scratchFile('b.csv', `h,L2,order\n0.4,3.472e-2,\n0.2,8.215e-3,${order}`);
    expect(wavecheck(['audit', unchecked, table('2.08')])).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/a.csv +Table 1 +line 1 +orders not checked.*b.csv +Table 1 +line 1 +no error/s),
      stderr: expect.stringContaining('--ratio'),
    });
    expect(wavecheck(['audit', unchecked, table('2.58')]).status).toBe(1);
  });

  it('never passes unchecked, and takes no flag that is meant for papers', () => {
    const file = scratchFile('mine.csv', 't,L2\n1,1e-3');
    expect(wavecheck(['audit', file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('nothing could be checked'),
    });
    expect(wavecheck(['audit', file, '--gate'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--gate is for'),
    });
  });
});
