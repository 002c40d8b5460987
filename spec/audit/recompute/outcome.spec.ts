import { expect, it } from 'vitest';
import { conclusionsOf } from '../../../src/audit/recompute/outcome.js';

const VERDICTS = { '=': 'exact', x: 'differs', '~': 'untested' };
const reading = (sign) => ({ value: 1, verdict: VERDICTS[sign], digits: 0, ...(sign === '~' && { roundOff: 1 }) });
const diagnosis = { kind: 'unexplained', text: 'So it is.' };

/** A column of cells, with one sign a cell for each reading. */
function conclude(described, tabulated?, departures = []) {
  const cells = [...described].map((sign, row) => ({
    row,
    column: 'L2',
    described: reading(sign),
    tabulated: tabulated && reading(tabulated[row]),
  }));
  return conclusionsOf(cells, { departures, diagnosis });
}

it.each([
  ['=========x', '==========', 'as-described'],
  ['========xx', '=========x', 'with-departures'],
  ['=======xxx', '========xx', 'does-not'],
  ['========~~', undefined, 'does-not'],
  ['~~~~~~~~~~', '==========', 'with-departures'],
])('finds %s, and %s with departures, to be %s', (described, tabulated, outcome) => {
  const conclusions = conclude(described, tabulated);
  expect(conclusions.outcome).toBe(outcome);
  expect(conclusions.diagnosis).toBe(outcome === 'does-not' ? diagnosis : undefined);
});

it('sets a table apart if it needs a departure with a caveat, and only then', () => {
  const fitted = (rows) => conclude('xxxxxxxxxx', '==========', [{ caveat: 'fitted', rows }]);
  expect(fitted([0, 1])).toMatchObject({ outcome: 'with-departures', conjectured: true, diagnosis });
  expect(fitted([0])).not.toHaveProperty('conjectured');
  expect(fitted([0]).counts).toEqual({ tested: 10, described: 0, best: 10, conjectured: 1 });
});
