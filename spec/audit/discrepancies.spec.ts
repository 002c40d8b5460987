import { expect, it } from 'vitest';
import { missOf, missRange } from '../../src/audit/discrepancies.js';

const reading = (value) => ({ value, verdict: 'differs', digits: 0 });
const cell = (printed, described, tabulated?) => ({
  printed,
  described: reading(described),
  tabulated: tabulated && reading(tabulated),
});

it('measures from the nearer reading, in either direction', () => {
  expect(missOf(cell('2.0', 60, 100))).toMatchObject({ factor: 30, higher: true });
  expect(missOf(cell('2.0', 60, 0.5))).toMatchObject({ factor: 4, share: 0.75, higher: false });
});

it('has no factor across zero, and no miss without a value or for a cell that holds', () => {
  expect(missOf(cell('0.0', 0.5))).toMatchObject({ gap: 0.5, factor: Number.POSITIVE_INFINITY });
  expect(missOf(cell('1.0', -1)).factor).toBe(Number.POSITIVE_INFINITY);
  expect(missOf(cell('1.0', null))).toBeUndefined();
  expect(missOf({ ...cell('1.0', 2), tabulated: { value: 1, verdict: 'exact', digits: 2 } })).toBeUndefined();
});

it('takes the range over the misses that have a factor', () => {
  const { least, median, largest } = missRange([cell('1', 8), cell('0', 1), cell('1', 2), cell('1', 0.25)]);
  expect([least, median, largest].map(({ factor }) => factor)).toEqual([2, 4, 8]);
});
