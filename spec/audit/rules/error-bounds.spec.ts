import { expect, it } from 'vitest';
import { findingsIn, ruling, tableOf } from '../../support/tables.js';

const stateOf = (fixture, id) => ruling(fixture).rules.find(({ rule }) => rule === id).state;

// cubic-leapfrog on grlw-slow-wave, with I3 = ∫ u⁴.
const powers = (from = '', to = '') =>
  tableOf('t I3 L2 \n 0 0.135420 0 \n 2 0.135424 2.158e-4 \n 4 0.135433 4.326e-4'.replace(from, to), {
    case: 'grlw-slow-wave',
    sum: 'all-nodes',
  });

it('holds an integral of a power of u to what L2 allows', () => {
  expect(stateOf(powers(), 'integral-drift')).toBe('passed');
  expect(stateOf(powers('0.135433', '0.135233'), 'integral-drift')).toBe('passed');
  expect(findingsIn(powers('0.135424', '0.135240'))).toContain('error integral-drift 1');
});

it('does not judge the drift of an integral whose first value is unknown', () => {
  expect(stateOf(powers('0 0.135420 0 \n'), 'integral-drift')).toBe('not-applied');
});

// At t = 2 the wave is 0.0144 at x = 30.
const cut = (linf, setup) => tableOf(`t Linf \n 2 ${linf}`, { case: 'rlw-cut-wave', ...setup });
const STATED = { boundary: { left: 0, right: 0 }, sum: 'all-nodes' };

it.each([
  ['0.0007', STATED, 'found'],
  ['0.0150', STATED, 'passed'],
  ['0.0007', { ...STATED, sum: 'interior' }, 'not-applied'],
  ['0.0007', { sum: 'all-nodes' }, 'not-applied'],
])('takes the error at a held end as a floor for L∞ = %s with %j', (linf, setup, state) => {
  expect(stateOf(cut(linf, setup), 'held-ends')).toBe(state);
});
