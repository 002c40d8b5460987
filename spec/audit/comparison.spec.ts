import { describe, expect, it } from 'vitest';
import { chooseLiterature, strayResults } from '../../src/audit/comparison/choose.js';
import { solverRun } from '../../src/audit/comparison/solver-run.js';
import { literatureTables } from '../../src/audit/comparison/tables.js';
import { bibliographyOf } from '../../src/audit/comparison/works.js';
import { loadCase, run } from '../../src/index.js';
import { loadCitation, paperIds } from '../../src/literature/papers.js';
import { auditOf, COARSE, paperBy } from '../support/published.js';

const first = paperBy('first', 'Alpha', {
  '[1]': { authors: ['A. Doğan'], title: 'Linear elements for the equation', year: 2002 },
});
const second = paperBy('second', 'Beta', {
  '[7]': { authors: ['A. Dogan'], title: 'Linear element for the equation', year: 2002 },
  '[8]': { authors: ['A. Alpha'], paper: 'first' },
});
const L2 = { id: 'L2', quantity: 'L2' };
const audit = await auditOf([
  [
    first,
    [
      {
        setup: COARSE,
        columns: [
          { ...L2, scale: 1000 },
          { id: 'I3', quantity: 'I3', integrand: 'u^3 + 3*u^2' },
        ],
        rows: [
          { t: 1, printed: ['1.250', '2.5790'] },
          { t: 2, printed: ['2.500', '2.5791'] },
          { t: 2, source: '[1]', printed: ['0.511', '2.58133'] },
          { t: 2, source: '[1]', label: '[1] split', printed: ['0.700', '2.58133'] },
          { t: 2, initial: { speed: 1.03 }, printed: ['9.000', '0.3888'] },
          { t: 2, equation: { mu: 0.5 }, printed: ['8.000', '1.8'] },
        ],
        departures: [{ name: 'sum', value: 'unweighted', columns: ['L2'], rows: [0], evidence: 'made up' }],
      },
    ],
  ],
  [
    second,
    [
      {
        // The same wave under another name, by its amplitude, and moved along the axis.
        setup: {
          ...COARSE,
          case: 'rlw-wave-wide',
          initial: { kind: 'solitary', amplitude: 0.3, x0: 40 },
          domain: [0, 100],
          t: 2,
        },
        columns: [
          L2,
          { id: 'C3', quantity: 'I3', integrand: 'u*u*(u + 3)' },
          { id: 'D3', quantity: 'I3', integrand: '(1 + u)^3' },
          { id: 'cube', quantity: 'I3', integrand: 'u^3' },
        ],
        rows: [
          { h: 0.5, printed: ['3.0E-4', '2.579', '114.5', '0.19'] },
          { source: '[7]', h: 1, printed: ['5.1104e-4', '2.58233', null, null] },
          { source: '[8]', h: 1, printed: ['0.0025', null, null, null] },
          { source: '[7]', printed: ['0.09', null, null, null] },
        ],
      },
    ],
  ],
]);
const [table, ...others] = literatureTables([audit]);
const rowsBy = (work) => table.rows.filter((row) => row.work === work);

describe('a literature table', () => {
  it('holds one physical problem, whatever its name and place', () => {
    expect([table, ...others].map(({ id }) => id)).toEqual(['rlw-wave', 'rlw-wave,mu=0.5', 'rlw-wave,speed=1.03']);
    expect(rowsBy('beta2020')).toMatchObject([{ origin: 'own', h: 0.5, dt: 0.5, domain: [0, 100], x0: 40, t: 2 }]);
  });

  it('undoes scales and keeps the printed digits', () => {
    const { value, printed, described } = rowsBy('alpha2020')[1].values.L2;
    expect([value, printed]).toEqual([0.0025, '2.500e-3']);
    const direct = run({ ...loadCase('rlw-wave'), h: 1, dt: 0.5, times: [2] }, 'cubic-lie');
    expect(described.value).toBeCloseTo(direct.samples[0].L2, 14);
  });

  it('lists a result once, with every place that prints it and any value on which they disagree', () => {
    const papers = (row) => row.printedIn.map(({ paper }) => paper);
    expect(rowsBy('alpha2020').map(papers)).toEqual([['first'], ['first', 'second']]);
    const [joined, split, unstated] = rowsBy('dogan2002');
    expect([papers(joined), joined.values.L2.printed]).toEqual([['first', 'second'], '5.1104e-4']);
    expect(joined.notes).toContainEqual(expect.stringContaining('I3 = 2.58233'));
    expect([split.method, papers(split)]).toEqual(['split', ['first']]);
    expect(unstated.h).toBeNull();
  });

  it('gives each integral its own column, however it is written', () => {
    expect(table.columns.map(({ id, integrand }) => [id, integrand])).toEqual([
      ['L2', undefined],
      ['I3', 'u^3 + 3*u^2'],
      ['I3-2', '(1 + u)^3'],
      ['I3-3', 'u^3'],
    ]);
  });

  it("marks each run's last time", () => {
    expect(rowsBy('alpha2020').map(({ main }) => main)).toEqual([false, true]);
  });

  it("converts the user's invariants to each column that they determine", () => {
    const mine = run({ ...loadCase('rlw-wave'), times: [0] }, 'spectral');
    const [{ origin, values }] = literatureTables([audit, mine])[0].rows;
    // For 3c sech²(kx):  ∫u = 6c/k,  ∫u² = 12c²/k,  ∫u³ = 144c³/(5k).
    const k = Math.sqrt(0.1 / 1.1) / 2;
    expect(origin).toBe('user');
    expect(values.I3.value).toBeCloseTo((0.0288 + 0.36) / k, 6);
    expect(values['I3-2'].value).toBeCloseTo(100 + (1.8 + 0.36 + 0.0288) / k, 3);
    expect(values['I3-3']).toBeUndefined();
    expect(strayResults([mine], others)).toEqual(['the run of spectral']);
  });
});

describe('choosing', () => {
  it('finds a table by any case with its problem, and narrows it to a grid', () => {
    const [{ id, rows }] = chooseLiterature([audit], ['rlw-wave-wide'], { h: 1, times: [1] });
    expect([id, rows.map(({ t, main }) => [t, main])]).toEqual(['rlw-wave', [[1, true]]]);
  });

  it.each([
    [['rlw-wav'], {}, 'Did you mean "rlw-wave"'],
    [['mew-wave'], {}, 'no table in these results is about this problem'],
    [['rlw-wave'], { dt: 7 }, 'h = 0.5, 1; dt = 0.5; t = 1, 2'],
  ])('refuses %s %o', (wanted, filter, message) => {
    expect(() => chooseLiterature([audit], wanted, filter)).toThrow(message);
  });

  it('measures an outside solver on the chosen grid', async () => {
    const still = `awk 'BEGIN { for (x = -40; x <= 60; x++) print x, 0 }'`;
    const { h, samples } = await solverRun(table, { command: still }, { h: 1, dt: 0.5, times: [10] });
    expect([h, samples[0].t, samples[0].I1]).toEqual([1, 10, 0]);
    expect(samples[0].Linf).toBeCloseTo(0.3, 12);
  });
});

it('tells the works of the built-in papers apart', () => {
  const { find } = bibliographyOf(paperIds().map(loadCitation));
  expect(find('irk-trig-galerkin', '[4]')).toBe(find('yagmurlu-strang', '[3]'));
  expect(find('alrzqi-fourier', '[4]')).toBe(find('ak-sextic'));
  // Cited without a title, and by the authors and the year of another work.
  expect(find('ak-sextic', '[21]')).toBe(find('alrzqi-fourier', '[37]'));
  expect(find('ak-sextic', '[21]')).not.toBe(find('karakoc-sextic'));
});
