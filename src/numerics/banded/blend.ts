/** The matrix whose row i is constant + byFirst · first[i] + bySecond · second[i], centred on the diagonal. */
export interface Blend {
  readonly constant: Float64Array;
  readonly byFirst: Float64Array;
  readonly bySecond: Float64Array;
  readonly first: Float64Array;
  /** Zeros while it is missing. */
  second?: Float64Array;
}

/** Writes the rows from `start` up to `end`. */
export function writeRows(blend: Blend, entries: Float64Array, start: number, end: number): void {
  const { constant, byFirst, bySecond, first, second } = blend;
  const width = constant.length;
  for (let i = start; i < end; i++) {
    const one = first[i];
    const other = second ? second[i] : 0;
    for (let k = 0; k < width; k++) entries[i * width + k] = constant[k] + byFirst[k] * one + bySecond[k] * other;
  }
}
