import type { FieldSample } from '../../simulation/field/simulate.js';
import { scientific } from '../formats/html/numbers.js';
import { plainTable } from '../formats/html/parts.js';
import type { Markup } from '../formats/markup.js';

export function samplesTable(samples: readonly FieldSample[]): Markup | false {
  if (samples.every(({ I1, L2 }) => I1 === null && L2 === null)) return false;
  const rows = samples.map(({ t, I1, I2, I3, L2, Linf }) => [
    t,
    ...[I1, I2, I3].map((value) => (Number.isFinite(value) ? value?.toPrecision(10) : '–')),
    ...[L2, Linf].map((value) => scientific(value, 5)),
  ]);
  return plainTable(['t', 'I1', 'I2', 'I3', 'L2 error', 'L∞ error'], rows, 'r');
}
