import { describe, expect, it } from 'vitest';
import { isConserved } from '../../../src/audit/rules/conserved.js';
import { completeEquation, DENSITIES } from '../../../src/equations/family.js';
import { findingsIn, ruling, tableOf } from '../../support/tables.js';

// The quintic scheme on mrlw-wave (h = 0.2 on [0, 100]), with I3 = ∫ u⁴ − u_x².
const IN_TIME = `
  t  I1       I2       I3       L2       Linf
  0  4.442883 3.299832 1.414214 0        0
  2  4.442883 3.299778 1.414250 5.682e-4 3.242e-4
  4  4.442883 3.299738 1.414290 1.095e-3 5.923e-4
  6  4.442883 3.299721 1.414307 1.599e-3 8.473e-4
  8  4.442883 3.299714 1.414314 2.095e-3 1.100e-3
  10 4.442883 3.299711 1.414317 2.589e-3 1.352e-3`;
const inTime = (from = '', to = '', setup = { case: 'mrlw-wave' }) => tableOf(IN_TIME.replace(from, to), setup);
const stateOf = (fixture, id) => ruling(fixture).rules.find(({ rule }) => rule === id);
const scaled = (fixture, id, factor) => {
  const column = fixture.columns.findIndex((other) => other.id === id);
  for (const { printed } of fixture.rows) printed[column] = (printed[column] * factor).toPrecision(7);
  return fixture;
};

describe('a sound table', () => {
  it('passes the rules that apply, and says how it was read', () => {
    const { rules, findings } = ruling(inTime());
    expect(findings).toEqual([]);
    expect(rules.filter(({ state }) => state !== 'passed').map(({ rule }) => rule)).toEqual([
      'orders',
      'dissipation',
      'integral-drift',
      'held-ends',
      'quotations',
    ]);
    expect(stateOf(inTime(), 'initial-invariants')).toMatchObject({ cells: 3, reading: 'I3 is ∫ u^4 - mu*ux^2' });
  });

  it('does not pass a rule that lacks its case, or whose case is of another kind', () => {
    expect(stateOf(inTime('', '', {}), 'initial-invariants')).toMatchObject({
      state: 'not-applied',
      reason: 'no case was given',
    });
    const plane = tableOf('t L2 Linf \n 1 9e-1 1e-4', { case: 'rlw-2d-wave' });
    expect(ruling(plane).rules.filter(({ state }) => state !== 'not-applied')).toEqual([]);
  });
});

describe('orders', () => {
  const refined = (rows) => findingsIn(tableOf(rows));

  it.each([
    ['at any ratio', 'h L2 order \n 0.3 9.00e-2 - \n 0.2 4.00e-2 2.00 \n 0.05 2.50e-3 2.00'],
    ['from errors of one digit', 'h L2 order \n 0.2 4e-2 - \n 0.1 1e-2 2.3'],
    ['with N counting nodes', 'cells L2 order \n 11 4.000e-2 - \n 21 1.000e-2 2.000'],
    ['with h printed rounded', 'h L2 order \n 0.031 4.000e-2 - \n 0.016 1.000e-2 2.000'],
    ['beside the coarser row', 'dt L2 order \n 0.4 8.00e-2 3.00 \n 0.2 1.00e-2 2.00 \n 0.1 2.50e-3 -'],
    ['as ratios of errors', 'h L2 order \n 0.4 8.00e-2 - \n 0.2 2.00e-2 4.00 \n 0.1 5.00e-3 4.00'],
  ])('follow %s', (_, rows) => {
    expect(stateOf(tableOf(rows), 'orders').state).toBe('passed');
  });

  it('that do not follow are an error, with the value that does', () => {
    const rows = 'h L2 order \n 0.4 1.60e-2 - \n 0.2 4.00e-3 2.00 \n 0.1 1.00e-3 2.10';
    expect(refined(rows)).toEqual(['error orders 2']);
    expect(ruling(tableOf(rows)).findings[0].message).toMatch(/h = 0.1.*printed as 2.10.*give 2.00 /);
    expect(refined(rows.replace('2.10', '4.00'))).toEqual(['error orders 2']);
  });

  it('taken as if the step were halved are an error that says so', () => {
    const [finding] = ruling(tableOf('h L2 order \n 0.3 9.00e-2 - \n 0.1 1.00e-2 3.17')).findings;
    expect(finding).toMatchObject({ severity: 'error', message: expect.stringContaining('ratio of 2') });
  });
});

describe('norms', () => {
  it.each([
    ['too small', '1.599e-3', '2.099e-4'],
    ['too large', '1.599e-3', '4.599e-2'],
  ])('with an L2 %s for its L∞ are an error', (_, from, to) => {
    expect(findingsIn(inTime(from, to))).toEqual(['error norms 3']);
  });

  it('are held to the sum that the table defines', () => {
    expect(findingsIn(scaled(inTime('', '', { case: 'mrlw-wave', sum: 'all-nodes' }), 'L2', 0.1))).toEqual([
      'error norms 1',
    ]);
  });

  it('may differ in whether they take in the end nodes', () => {
    expect(findingsIn(tableOf('t L2 Linf \n 1 3.4e-4 2.1e-5', { case: 'rlw-broad-wave', h: 1 }))).toEqual([]);
    expect(findingsIn(tableOf('t L2 Linf \n 1 3.4e-4 1.1e-5', { h: 1, domain: [-40, 60] }))).toEqual(['note norms 0']);
  });

  it('are only a note where the whole column fits another usual norm, or is quoted', () => {
    expect(findingsIn(scaled(inTime(), 'L2', 0.1))).toEqual(['note norms 1']);
    expect(findingsIn(scaled(inTime(), 'L2', 0.001))).toEqual(['error norms 1']);
    expect(findingsIn(scaled(inTime('', '', { case: 'mrlw-wave', source: '[3]' }), 'L2', 0.001))).toEqual([
      'note norms 1',
    ]);
  });
});

describe('invariants', () => {
  it.each([
    ['I1', '4.442883', '4.445883'],
    ['I2', '3.299832', '3.399832'],
    ['I3', '1.414214', '1.514214'],
  ])('with a wrong %s at t = 0 are an error', (_, from, to) => {
    expect(findingsIn(inTime(from, to))).toEqual(['error initial-invariants 0']);
  });

  it('of an unknown form, or summed without h, are a note', () => {
    expect(findingsIn(scaled(inTime(), 'I3', 1.37))).toEqual(['note initial-invariants 0']);
    expect(findingsIn(scaled(tableOf('t I1 \n 0 4.442883', { case: 'mrlw-wave' }), 'I1', 5))).toEqual([
      'note initial-invariants 0',
    ]);
  });

  it('that end far from their start are a note, with or without a case, unless mass flows in', () => {
    for (const setup of [{ case: 'mrlw-wave' }, {}]) {
      expect(findingsIn(inTime('3.299711', '3.199711', setup))).toEqual(['note invariant-drift 5']);
    }
    expect(findingsIn(tableOf('t I1 \n 100 14.35', { case: 'rlw-bore' }))).toEqual([]);
  });

  it('cannot drift further than L2 allows', () => {
    expect(findingsIn(inTime('2  4.442883', '2  4.462883'))).toEqual(['error mass-drift 1']);
    expect(findingsIn(inTime('2  4.442883', '2  4.447883'))).toEqual([]);
  });

  it('that the equation does not keep are a note', () => {
    const table = tableOf('t I2 \n 0 2.828427', { case: 'mrlw-wave' });
    expect(ruling(table).findings).toMatchObject([
      { rule: 'invariant-definitions', message: expect.stringContaining('values of ∫ u^2,') },
    ]);
  });

  it('of the family are recognised as kept, and near misses are not', () => {
    const equation = completeEquation({ a: 0.7, b: 1.3, c: 0.4, mu: 2, eps: 3, p: 3 });
    for (const density of Object.values(DENSITIES)) {
      expect(isConserved(equation, density)).toBe(true);
      expect(isConserved(equation, `${density} + 0.001*ux^2`)).toBe(false);
    }
  });
});

it('notes an L∞ that is the exact wave at the end of the interval', () => {
  // 0.09 sech²(k (60 − 1.03 · 20)), k = √(0.03/4.12)
  const at = (text) => findingsIn(tableOf(`t Linf \n 20 ${text}`, { case: 'rlw-broad-wave' }));
  expect(at('4.3151e-4')).toEqual(['note boundary-error 0']);
  expect(at('4.3551e-4')).toEqual([]);
});

it('substitutes the stated exact solution into the equation', () => {
  const stated = (reference) => findingsIn(tableOf('t L2 \n 10 1e-3', { case: 'mrlw-wave', reference }));
  expect(stated('sech((x - 40 - 2*t)/sqrt(2))')).toEqual([]);
  expect(stated('sech(0.707*(x - 40 - 2*t))')).toEqual(['note exact-solution 0']);
  expect(stated('sech((x - 40 - 2*t)/sqrt(2))^2')).toEqual(['error exact-solution 0']);
});

describe('a power of ten', () => {
  const slipped = (from, to) => findingsIn(inTime(from, to, {}));

  it('in one entry is an error, and at the end of a column a note', () => {
    expect(slipped('8.473e-4', '8.473e-3')).toEqual(['error power-of-ten 3']);
    expect(slipped('2.589e-3', '2.589e-5')).toEqual(['note power-of-ten 5']);
    expect(slipped('5.682e-4', '5.682e-3')).toEqual(['note power-of-ten 2']);
    expect(findingsIn(tableOf('h L2 \n 0.4 1.61e-2 \n 0.2 4.02e-3 \n 0.1 1.00e-4 \n 0.05 2.51e-4'))).toEqual([
      'error power-of-ten 2',
    ]);
  });

  it('is not seen in a jump by another factor, nor in a steep column', () => {
    expect(slipped('8.473e-4', '4.473e-3')).toEqual([]);
    expect(findingsIn(tableOf('dt L2 \n 1 2.1e-2 \n 0.1 2.0e-4 \n 0.05 5.0e-5 \n 0.005 5.1e-7'))).toEqual([]);
  });
});

it('notes errors that repeat under other parameters, but not invariants that should', () => {
  const rows = 'h I1 L2 Linf \n 0.2 4.442883 2.589e-3 1.352e-3 \n 0.1 4.442883 2.589e-3 1.352e-3';
  expect(findingsIn(tableOf(rows, { case: 'mrlw-wave', t: 10 }))).toEqual(['note repeated-rows 1']);
  expect(findingsIn(tableOf(rows.replace('2.589e-3', '2.689e-3'), { case: 'mrlw-wave', t: 10 }))).toEqual([]);
});
