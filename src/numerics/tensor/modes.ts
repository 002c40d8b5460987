/** Complex numbers, one for each mode. */
export interface Modes {
  readonly re: Float64Array;
  readonly im: Float64Array;
}
