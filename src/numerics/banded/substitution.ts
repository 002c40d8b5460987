/** Generates the second half of the elimination of two-sided.ts: the rows where its sweeps meet, then the way back. */
import { type Assembler, beyond, type Local } from '../wasm/assembler.js';

/** For the square of an entry right of a pivot, over the pivot's. A smaller pivot would cost more than four digits. */
const LARGEST_GROWTH = 1e8;

/** For a recurrence on w values: after so many turns each is back in its register. */
export const turnsAtOnce = (w: number): number => (w < 3 ? 4 : w);

/**
 * The last w rows of each sweep hold only each other's unknowns. They are cleared in the order of the sweeps, which gives
 * the pivots that one sweep would have met. Returns a sum of squares that is large or NaN if one of those vanishes.
 */
function writeMiddle(code: Assembler, w: number, upper: Float64Array, solution: Float64Array): Local {
  const size = 2 * w;
  const record = 16 * (w + 1);
  const swept = [Math.ceil(solution.length / 2), solution.length >> 1];
  const [zero, one] = [code.constant(0), code.constant(1)];
  /** From the order in the grid to the order of elimination, and back. */
  const turned = (i: number): number => (i < w ? i : 3 * w - 1 - i);
  const rows = swept.flatMap((count, lane) => {
    const records = code.fixed(upper.byteOffset + count * record + 8 * lane);
    return Array.from({ length: w }, (_, i) => {
      const row = new Array<Local>(size + 1).fill(zero);
      const entry = (k: number): Local => code.load(beyond(records, i * record + 16 * k), 'splat');
      for (let k = 0; k <= w; k++) row[turned(lane ? size - 1 - i - k : i + k)] = k ? entry(k) : one;
      row[size] = entry(0);
      return row;
    });
  });
  const clear = (row: Local[], j: number): void => {
    for (let k = j + 1; k <= size && row[j] !== zero; k++) {
      if (rows[j][k] !== zero) row[k] = code.less(row[k], row[j], rows[j][k]);
    }
  };
  let growth = zero;
  rows.forEach((row, i) => {
    for (let j = 0; j < i; j++) clear(row, j);
    if (i >= w) {
      const inverse = code.apply('div', one, row[i]);
      for (let k = i + 1; k <= size; k++) row[k] = code.apply('mul', row[k], inverse);
      growth = code.apply('add', growth, code.apply('mul', inverse, zero));
    }
    for (const entry of row.slice(i + 1, size)) {
      if (entry !== zero) growth = code.apply('add', growth, code.apply('mul', entry, entry));
    }
  });
  const middle = code.fixed(solution.byteOffset + 8 * (swept[0] - w));
  for (let i = size - 1; i >= 0; i--) {
    const row = rows[i];
    for (let k = size - 1; k > i; k--) if (row[k] !== zero) row[size] = code.less(row[size], row[k], rows[k][size]);
    code.store(beyond(middle, 8 * turned(i)), row[size], 0);
  }
  return growth;
}

/** If `watched`, the result has no lane of 0 where all pivots were sound. This pass has time to spare for that test. */
export function writeSubstitution(
  code: Assembler,
  w: number,
  upper: Float64Array,
  solution: Float64Array,
  watched: boolean,
): Local {
  const record = 16 * (w + 1);
  const left = Math.ceil(solution.length / 2) - w;
  const inMiddle = writeMiddle(code, w, upper, solution);
  const growth = code.variable(code.constant(0));
  const [top, bottom] = [left - 1, solution.length - left].map((i) => solution.byteOffset + 8 * i);
  const [below, above] = [code.fixed(top), code.fixed(bottom - 8 * w)];
  const known = Array.from({ length: w }, (_, k) =>
    code.variable(code.gather(beyond(below, 8 * (k + 1)), beyond(above, 8 * (w - 1 - k)))),
  );
  code.unrolled(left, turnsAtOnce(w), (turn) => {
    const records = turn(upper.byteOffset + (w + left - 1) * record, -record);
    let x = code.load(records);
    let size: Local | undefined;
    for (let k = w; k > 0; k--) {
      const entry = code.load(beyond(records, 16 * k));
      x = code.less(x, entry, known[k - 1]);
      if (!watched) continue;
      const square = code.apply('mul', entry, entry);
      size = size === undefined ? square : code.apply('add', size, square);
    }
    if (size !== undefined) code.assign(growth, code.apply('max', growth, size));
    code.store(turn(top, -8), x, 0);
    code.store(turn(bottom, 8), x, 1);
    for (let k = w - 1; k >= 0; k--) code.assign(known[k], k ? known[k - 1] : x);
  });
  // A NaN escapes `max`, but has spread to the middle rows.
  return code.apply('less', code.apply('add', growth, inMiddle), code.constant(LARGEST_GROWTH));
}
