import { describe, expect, it } from 'vitest';
import { auditTables } from '../../src/audit/audit-papers.js';
import { compareWithBaseline, pinBaselines } from '../../src/audit/baseline.js';
import { idleDepartures } from '../../src/audit/recompute/idle.js';
import { loadCase } from '../../src/equations/case-file.js';
import { checkFixture } from '../../src/literature/fixture-check.js';
import { simulate } from '../../src/simulation/simulate.js';
import { jsonValue } from '../../src/support/json.js';

const problem = { ...loadCase('mew-wave'), h: 0.4, dt: 0.1, times: [1] };
const sampleAt = (change = {}, options = {}) =>
  simulate({ ...problem, ...change }, 'quartic-subdomain', { options }).samples[0];
const print = (value) => value.toExponential(7);

function fixture(change = {}) {
  const { L2, Linf } = sampleAt();
  return {
    format: 1,
    table: '1',
    title: 'A made-up table',
    setup: { case: 'mew-wave', scheme: 'quartic-subdomain', h: 0.4, dt: 0.1, t: 1 },
    columns: [
      { id: 'L2', quantity: 'L2', scale: 1000 },
      { id: 'Linf', quantity: 'Linf', scale: 1000 },
    ],
    rows: [{ printed: [print(1000 * L2), print(1000 * Linf)] }],
    ...change,
  };
}
const entries = (table) => [{ paper: 'mine', fixture: table }];
const audited = async (table, options = {}) =>
  (await auditTables(entries(table), { workers: 0, ...options })).tables[0];
const verdicts = (table, reading) => table.cells.map((cell) => cell[reading].verdict);

describe('readings', () => {
  it('reproduces a true table as described, with no second reading', async () => {
    const table = await audited(fixture());
    expect(table.outcome).toBe('as-described');
    expect(table.cells[0]).toMatchObject({ own: true, described: { verdict: 'exact', digits: 8 } });
    expect(table.cells[0]).not.toHaveProperty('tabulated');
  });

  it('needs the departure for exchanged columns, and says what each departure is worth', async () => {
    const rows = [{ printed: fixture().rows[0].printed.toReversed() }];
    expect((await audited(fixture({ rows }))).outcome).toBe('does-not');
    const departures = [
      { name: 'columns-exchanged', value: ['L2', 'Linf'], evidence: 'made so' },
      { name: 'solves', value: 30, evidence: 'makes no difference' },
    ];
    const table = await audited(fixture({ rows, departures }), { worth: true });
    expect(table.outcome).toBe('with-departures');
    expect(verdicts(table, 'described')).toEqual(['differs', 'differs']);
    expect(table.departures[0].worth).toMatchObject({ improved: 2, digitsWith: 8, digitsWithout: 0 });
    expect(table.departures[1].worth.improved).toBe(0);
    const idle = await idleDepartures([fixture({ rows, departures })], { workers: 0 });
    expect(idle.map(({ departure }) => departure.name)).toEqual(['solves']);
  });

  it('applies a departure only to the cells that it touches', async () => {
    const departures = [{ name: 'scale', value: 10, columns: ['Linf'], evidence: 'wrong' }];
    expect(verdicts(await audited(fixture({ departures })), 'tabulated')).toEqual(['exact', 'differs']);
  });

  it('takes one step too many with an accumulated clock', async () => {
    // Ten additions of 0.1 fall short of 1.
    const table = await audited(
      fixture({
        columns: [{ id: 'top', quantity: 'crest-height' }],
        rows: [{ printed: ['0.25'] }, { t: 1.1, clock: 'counted', printed: ['0.25'] }],
        departures: [{ name: 'clock', value: 'accumulated', rows: [0], evidence: 'made so' }],
      }),
    );
    expect(table.cells[0].tabulated.value).toBe(table.cells[1].described.value);
    expect(table.cells[0].tabulated.value).not.toBe(table.cells[0].described.value);
  });

  it('computes orders at any ratio, and rates', async () => {
    const [coarse, fine] = [0.4, 0.25].map((h) => sampleAt({ h }));
    const table = await audited(
      fixture({
        columns: [
          { id: 'L2', quantity: 'L2' },
          { id: 'order', quantity: 'order', of: 'L2', against: 'h' },
          { id: 'rate', quantity: 'L2', rateFrom: 0.5 },
        ],
        rows: [{ printed: ['1', null, '1'] }, { h: 0.25, printed: ['1', '2', null] }],
      }),
    );
    const value = (column) => table.cells.find((cell) => cell.column === column).described.value;
    expect(value('order')).toBeCloseTo(Math.log(coarse.L2 / fine.L2) / Math.log(1.6), 10);
    expect(value('rate')).toBeCloseTo((coarse.L2 - sampleAt({ times: [0.5] }).L2) / 0.5, 14);
  });

  it('leaves quoted numbers and CPU times untested, with the reason', async () => {
    const table = await audited(
      fixture({
        columns: [
          { id: 'L2', quantity: 'L2', source: '[3]' },
          { id: 'cpu', quantity: 'cpu-time' },
        ],
      }),
    );
    expect(table.outcome).toBe('untested');
    expect(table.cells.map(({ own, described }) => [own, described.verdict, described.reason])).toEqual([
      [false, 'untested', expect.stringContaining('[3]')],
      [true, 'untested', expect.stringContaining('CPU')],
    ]);
  });

  it('counts a run that blew up as differing, and says so', async () => {
    const table = await audited(fixture({ setup: { case: 'mrlw-wave', scheme: 'fourier-leapfrog', dt: 1, t: 100 } }));
    expect(table.cells[0].described).toMatchObject({ value: null, verdict: 'differs', reason: /diverged at t = / });
    expect(table.findings.map(({ rule }) => rule)).toContain('divergence');
  });
});

describe('runs', () => {
  it('are shared between tables, and give the same numbers in workers', async () => {
    const twice = [...entries(fixture()), ...entries(fixture({ table: '2' }))];
    let runs = 0;
    const result = await auditTables(twice, { workers: 2, onProgress: ({ total }) => (runs = total) });
    expect(runs).toBe(1);
    expect(result.tables[0].cells).toEqual((await audited(fixture())).cells);
  });

  it('that were stopped leave the result marked as partial', async () => {
    const result = await auditTables(entries(fixture()), { workers: 0, signal: AbortSignal.abort() });
    expect(result).toMatchObject({ tables: [], partial: { reason: 'interrupted', missing: ['mine 1'] } });
  });
});

describe('the gate', async () => {
  const result = await auditTables(entries(fixture()), { workers: 0 });
  const jittered = await auditTables(entries(fixture()), { workers: 0, jitter: true });
  const [baseline] = pinBaselines(result, jittered);
  const movesAfter = (edit) => {
    const copy = structuredClone(baseline);
    edit(copy.cells);
    return compareWithBaseline(result, [copy]).map(({ cell }) => cell);
  };
  const key = '1/0/L2/described';

  it('allows round-off', () => {
    expect(jittered.tables[0].cells[0].described.value).not.toBe(result.tables[0].cells[0].described.value);
    expect(compareWithBaseline(jittered, [baseline])).toEqual([]);
  });

  it.each([
    [1e-9, []],
    [1e-3, ['1/0/order/described']],
  ])('lets an order move as far as round-off moves its error of %d', (error, moved) => {
    const cell = (column, value) => ({
      row: 0,
      column,
      printed: String(value),
      described: { value, verdict: 'exact' },
    });
    const columns = [
      { id: 'L2', quantity: 'L2' },
      { id: 'order', quantity: 'order', of: 'L2' },
    ];
    const table = { ...result.tables[0], columns, cells: [cell('L2', error), cell('order', 3)] };
    const cells = { [key]: ['exact', error, 0], '1/0/order/described': ['exact', 3.00002, 0] };
    const moves = compareWithBaseline({ ...result, tables: [table] }, [{ ...baseline, cells }]);
    expect(moves.map(({ cell }) => cell)).toEqual(moved);
  });

  it('names a cell whose value or verdict moved, and one that came or went', () => {
    expect(movesAfter((cells) => (cells[key][1] *= 1 + 1e-6))).toEqual([key]);
    expect(movesAfter((cells) => (cells[key][0] = 'close'))).toEqual([key]);
    expect(movesAfter((cells) => delete cells[key])).toEqual([key]);
    expect(movesAfter((cells) => (cells['1/7/L2/described'] = cells[key]))).toEqual(['1/7/L2/described']);
  });
});

it.each([
  [{ diagnosis: { kind: 'impossible', text: 'x' } }, /"rules" is missing/],
  [{ diagnosis: { kind: 'underspecified', text: 'x', missing: [] } }, /missing must NOT have fewer/],
  [{ rows: [{ printed: ['1.0'] }] }, /rows\[0\].*1 cells for 2 columns/],
  [{ rows: [{ printed: ['1.0', '1,5'] }] }, /rows\[0\]\.printed\[1\].*"1,5" is not a number/],
  [{ rows: [{ printed: ['1', '1'], ddt: 1 }] }, /unknown field "ddt". Did you mean "dt"/],
  [{ departures: [{ name: 'node', value: 1, evidence: 'x' }] }, /unknown departure "node". Did you mean "nodes"/],
  [{ departures: [{ name: 'nodes', value: 'float32', evidence: 'x' }] }, /Did you mean "float32-accumulated"/],
  [{ departures: [{ name: 'solves', value: 0, evidence: 'x' }] }, /"solves" cannot be 0/],
  [{ departures: [{ name: 'solves', value: 2, rows: [4], evidence: 'x' }] }, /no row 4/],
  [{ setup: { case: 'mew-wave', scheme: 'quartic-subdomain', t: 1.01 } }, /not a multiple of dt/],
  [{ setup: { case: 'mew-wave', scheme: 'quartic-subdomain', t: 1, h: 0.3 } }, /does not divide/],
])('refuses a fixture with %j', async (change, message) => {
  await expect(async () => audited(checkFixture(jsonValue(fixture(change), 'mine.json')))).rejects.toThrow(message);
});
