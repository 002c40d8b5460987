import { countHeld, isBetter, type Reading, type Worth } from '../audit-result.js';

export function meanDigits(readings: readonly Reading[]): number {
  const total = readings.reduce((sum, { digits }) => sum + digits, 0);
  return Math.round((10 * total) / Math.max(1, readings.length)) / 10;
}

/** Compares two readings of a table that differ in one departure. */
export function worthOf(withIt: readonly Reading[], withoutIt: readonly Reading[]): Worth {
  const changed = withIt.flatMap(({ value }, i) => (value === withoutIt[i].value ? [] : [i]));
  const [kept, dropped] = [withIt, withoutIt].map((readings) => changed.map((i) => readings[i]));
  return {
    cells: changed.length,
    improved: kept.filter((reading, i) => isBetter(reading, dropped[i])).length,
    digitsWith: meanDigits(kept),
    digitsWithout: meanDigits(dropped),
    heldWith: countHeld(kept),
    heldWithout: countHeld(dropped),
  };
}
