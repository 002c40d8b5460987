import fc from 'fast-check';

/** Evenly spread reals; fc.double would spend most draws on denormals. */
export const real = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);

export const reals = (length, min = -1, max = 1) =>
  fc.array(real(min, max), { minLength: length, maxLength: length }).map((list) => Float64Array.from(list));

export const maxAbs = (values) => Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const distance = (first, second) => maxAbs(Array.from(first, (value, i) => value - second[i]));
