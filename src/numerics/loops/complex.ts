/** Complex arithmetic on sequences. A part that is the number 0 costs nothing. */
import { minus, plus, type Sequence, times } from './sequence.js';

export type Complex = readonly [re: Sequence, im: Sequence];

export const added = (...terms: Complex[]): Complex => [
  plus(...terms.map(([re]) => re)),
  plus(...terms.map(([, im]) => im)),
];
export const scaled = (factor: Sequence, [re, im]: Complex): Complex => [times(factor, re), times(factor, im)];
export const conjugated = ([re, im]: Complex): Complex => [re, minus(0, im)];
export const timesI = ([re, im]: Complex): Complex => [minus(0, im), re];
export const timesMinusI = ([re, im]: Complex): Complex => [im, minus(0, re)];
export const multiplied = ([a, b]: Complex, [c, d]: Complex): Complex => [
  minus(times(a, c), times(b, d)),
  plus(times(a, d), times(b, c)),
];
