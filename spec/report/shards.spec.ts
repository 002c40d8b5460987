import { describe, expect, it } from 'vitest';
import { compareWithBaseline, pinBaselines } from '../../src/audit/baseline.js';
import { cheapestFor } from '../../src/bench/ranking.js';
import { bench, loadCase } from '../../src/index.js';
import { mergeShards } from '../../src/report/saved/merge.js';
import { findScheme } from '../../src/schemes/registry.js';
import { alone, deal } from '../../src/support/shards.js';
import { verify } from '../../src/verify/verify.js';
import { auditOf, COARSE, paperBy } from '../support/published.js';

const shardsOf = async (count, work) => {
  const parts = [];
  for (let index = 1; index <= count; index++) parts.push(await work({ index, count }));
  return parts;
};
const merge = (parts) => mergeShards(parts.map((result, i) => ({ file: `${i}.json`, result }))).results;

describe('dealing', () => {
  const owners = (shares, count) => deal({ index: 1, count }, () => shares, null).record.shard.jobs.map(([, at]) => at);

  it('balances cost, not number', () => {
    expect(
      owners(
        [1, 1, 6, 1, 3].map((cost, i) => alone(`${i}`, cost)),
        2,
      ),
    ).toEqual([2, 2, 1, 2, 2]);
  });

  it('keeps jobs together that share work, even through a third', () => {
    const share = (name, ...keys) => ({ name, needs: new Map(keys.map((key) => [key, 1])) });
    expect(owners([share('a', 'x'), share('b', 'y'), share('c', 'z'), share('d', 'x', 'z')], 3)).toEqual([1, 2, 1, 1]);
  });

  it.each([0, 3, 1.5])('refuses shard %d of 2', (index) => {
    expect(() => deal({ index, count: 2 }, () => [], null)).toThrow('there is no shard');
  });
});

const tableWith = (h, more = {}) => ({
  setup: { ...COARSE, h },
  columns: ['L2', 'Linf', 'I2'].map((id) => ({ id, quantity: id })),
  rows: [{ t: 2, printed: ['1.234e-3', '5.678e-4', '0.81046'] }],
  ...more,
});
const figures = [{ title: 'The wave', row: 0, column: 'L2', views: ['profiles'] }];
const papers = [
  [paperBy('first', 'Alpha'), [tableWith(1, { figures }), tableWith(0.5), tableWith(2, { table: 'text' })]],
  [paperBy('second', 'Beta'), [tableWith(0.25), tableWith(1)]],
];
const whole = await auditOf(papers);
const parts = await shardsOf(3, (shard) => auditOf(papers, { shard }));

describe('the shards of an audit', () => {
  it('merge, in any order, into the bytes of the unsharded result', () => {
    expect(whole.tables.flatMap(({ findings }) => findings).length).toBeGreaterThan(0);
    expect(parts.map(({ tables, texts }) => tables.length + texts.length)).not.toContain(0);
    expect(JSON.stringify(merge(parts.toReversed()))).toBe(JSON.stringify([whole]));
  });

  it('may outnumber the tables', async () => {
    expect(merge(await shardsOf(6, (shard) => auditOf(papers, { shard })))).toEqual([whole]);
  });

  it('stand once beside the result that was merged from them', () => {
    expect(merge([...parts, whole])).toHaveLength(1);
  });

  it('name every machine', () => {
    const moved = { ...parts[2], environment: { ...whole.environment, cpu: 'other' } };
    expect(merge([parts[0], parts[1], moved])[0].environment.cpu).toBe(`${whole.environment.cpu}; other`);
  });

  it.each([
    ['shard 3/3 is missing', async () => []],
    ['3.json: shard 3/3 of "wavecheck audit" is given twice, also as 2.json', async () => [parts[2], parts[2]]],
    ['from wavecheck 9.0.0', async () => [{ ...parts[2], environment: { ...whole.environment, version: '9.0.0' } }]],
    ['one of 4 shards', async () => [await auditOf(papers, { shard: { index: 3, count: 4 } })]],
    ['another selection', async () => [await auditOf(papers.slice(1), { shard: { index: 3, count: 3 } })]],
    ['another selection', async () => [await auditOf(papers, { shard: { index: 3, count: 3 }, worth: true })]],
    ['is partial', async () => [await auditOf(papers, { shard: { index: 3, count: 3 }, signal: AbortSignal.abort() })]],
  ])('are refused with "%s"', async (message, last) => {
    const set = [parts[0], parts[1], ...(await last())];
    expect(() => merge(set)).toThrow(message);
  });

  it('each answer for their own tables at the gate, and all for one that is gone', () => {
    const moves = (baselines) => parts.map((part) => compareWithBaseline(part, baselines).length);
    const baselines = pinBaselines(whole, whole);
    expect(moves(baselines)).toEqual([0, 0, 0]);
    baselines[0].cells['2/0/L2/described'][1] *= 2;
    expect(moves(baselines).sort()).toEqual([0, 0, 1]);
    baselines[0].cells['9/0/L2/described'] = ['exact', 1, 0];
    expect(moves(baselines).sort()).toEqual([1, 1, 2]);
  });
});

it('merges the shards of a verification, which fails if one of them does', async () => {
  const cases = [{ ...loadCase('rlw-wave'), h: 0.5, times: [1] }];
  const verifyIn = (shard?) =>
    verify(['cubic-lie'], { workers: 0, cases, laws: ['order-space', 'order-time'], orders: { time: 5 }, shard });
  const halves = await shardsOf(2, verifyIn);
  expect(halves.map(({ passed }) => passed)).toEqual([true, false]);
  expect(JSON.stringify(merge(halves))).toBe(JSON.stringify([await verifyIn()]));
});

it('merges the shards of a benchmark, and ranks across them', async () => {
  const schemes = ['cubic-lie', 'cubic-strang', 'spectral'].map(findScheme);
  const spec = { ...loadCase('rlw-wave'), times: [1] };
  const sweeps = await shardsOf(2, (shard) => bench([spec], { schemes, shard, targets: [0.05], timeLimit: 0.01 }));
  expect(sweeps.map((part) => part.sweeps.length)).toEqual([2, 1]);
  const [merged] = merge(sweeps);
  expect(merged.sweeps.map(({ scheme }) => scheme)).toEqual(['cubic-lie', 'cubic-strang', 'spectral']);
  expect(merged.points).toHaveLength(sweeps[0].points.length + sweeps[1].points.length);
  expect(merged.cheapest).toEqual([cheapestFor('case 1', 0.05, merged.points)]);
});
