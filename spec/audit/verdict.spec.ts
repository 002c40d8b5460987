import { expect, it } from 'vitest';
import { judge } from '../../src/audit/verdict.js';
import { parsePrinted } from '../../src/support/printed.js';

it.each([
  ['2.58891199', 2.58891199, 1e-8, 9],
  ['1.318E-5', 1.318e-5, 1e-8, 4],
  ['8.070 838', 8.070838, 1e-6, 7],
  ['-0.0052083', -0.0052083, 1e-7, 5],
  ['0.000', 0, 1e-3, 0],
  ['120', 120, 1, 3],
])('reads the value and the precision of %s', (text, value, unit, digits) => {
  expect(parsePrinted(text)).toEqual({ value, unit, digits });
});

it.each(['', '-', '1.2.3', '1e', '0x10', '1e999'])('does not take "%s" for a number', (text) => {
  expect(parsePrinted(text)).toBeUndefined();
});

it.each([
  ['1.387E-4', 1.388e-4, 'L2', 'exact', 4],
  ['1.387E-4', 1.3881e-4, 'L2', 'close', 3],
  ['1.387E-4', 1.414e-4, 'Linf', 'close', 1],
  ['1.387E-4', 1.415e-4, 'Linf', 'differs', 1],
  ['1.387E-4', 1, 'Linf', 'differs', 0],
  ['5.498005889871813', 5.498005889875, 'I1', 'exact', 12],
  ['5.498005889871813', 5.49805, 'I1', 'close', 5],
  ['5.498005889871813', 5.49807, 'I1', 'differs', 4],
  ['2.0000', 2.049, 'order', 'close', 1],
  ['2.0000', 2.051, 'order', 'differs', 1],
  ['3', 4, 'crest-count', 'differs', 0],
  ['3', 3, 'crest-count', 'exact', 1],
  ['0.000', 1e-16, 'L2', 'exact', 0],
  ['1.0', Number.NaN, 'L2', 'differs', 0],
])('judges %s against %d as a %s: %s', (text, value, quantity, verdict, digits) => {
  expect(judge(parsePrinted(text), value, quantity)).toEqual({ verdict, digits });
});
