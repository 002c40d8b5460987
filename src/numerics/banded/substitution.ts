/** Generates the second half of the elimination of two-sided.ts: the rows where its sweeps meet, then the way back. */
import type { Assembler, Local } from '../wasm/assembler.js';

/** For the square of an entry right of a pivot, over the pivot's. A smaller pivot would cost more than four digits. */
const LARGEST_GROWTH = 1e8;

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
    const records = code.integer(upper.byteOffset + count * record + 8 * lane);
    return Array.from({ length: w }, (_, i) => {
      const row = new Array<Local>(size + 1).fill(zero);
      const entry = (k: number): Local => code.load(records, i * record + 16 * k, 'splat');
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
  const middle = code.integer(solution.byteOffset + 8 * (swept[0] - w));
  for (let i = size - 1; i >= 0; i--) {
    const row = rows[i];
    for (let k = size - 1; k > i; k--) if (row[k] !== zero) row[size] = code.less(row[size], row[k], rows[k][size]);
    code.store(middle, 8 * turned(i), row[size], 0);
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
  const [below, above] = [code.integer(top), code.integer(bottom - 8 * w)];
  const known = Array.from({ length: w }, (_, k) =>
    code.variable(code.gather(below, 8 * (k + 1), above, 8 * (w - 1 - k))),
  );
  code.repeat(left, 8, (counter) => {
    const records = code.advanced(code.integer(upper.byteOffset + (w + left - 1) * record), counter, -record / 8);
    let x = code.load(records, 0);
    let size: Local | undefined;
    for (let k = w; k > 0; k--) {
      const entry = code.load(records, 16 * k);
      x = code.less(x, entry, known[k - 1]);
      if (!watched) continue;
      const square = code.apply('mul', entry, entry);
      size = size === undefined ? square : code.apply('add', size, square);
    }
    if (size !== undefined) code.assign(growth, code.apply('max', growth, size));
    code.store(code.advanced(code.integer(top), counter, -1), 0, x, 0);
    code.store(code.advanced(code.integer(bottom), counter, 1), 0, x, 1);
    for (let k = w - 1; k >= 0; k--) code.assign(known[k], k ? known[k - 1] : x);
  });
  // A NaN escapes `max`, but has spread to the middle rows.
  return code.apply('less', code.apply('add', growth, inMiddle), code.constant(LARGEST_GROWTH));
}
