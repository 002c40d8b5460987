/**
 * Generates banded elimination without pivoting, with the rows computed in the same pass that clears them. Each row waits
 * for a division in the row before, so the two lanes of a vector work from the two ends at once: lane 0 goes down from
 * the first row, and lane 1 up from the last, seeing the matrix mirrored. Both take the middle row of an odd number.
 *
 * For each pair of rows, `upper` has a record of w + 1 vectors: the swept right-hand side y, and the entries u1 … uw right
 * of the unit diagonal. It starts with w records of zeros, which the entries outside the matrix meet. The records of
 * `lower` hold 1/pivot and the multipliers l1 … lw over the pivot.
 */
import { Lanes } from '../loops/lanes.js';
import { at, checkBounds, readsOf, type Sequence } from '../loops/sequence.js';
import type { Arena } from '../wasm/arena.js';
import { Assembler, beyond, type Place } from '../wasm/assembler.js';
import type { Workspace } from '../wasm/workspace.js';
import { turnsAtOnce, writeSubstitution } from './substitution.js';

/** Row i of a banded system: its entries, centred on the diagonal, and its right-hand side. */
export interface Row {
  readonly entries: readonly Sequence[];
  readonly rhs: Sequence;
}

/** A system whose first and last w rows are stored, one after the other, and whose other rows are a formula. */
export interface Band {
  readonly inner: Row;
  readonly endEntries: Float64Array;
  readonly endRhs: Float64Array;
  /** It has an element for each row. */
  readonly solution: Float64Array;
}

/** Each sweep must pass its end rows well before the two meet. */
const FEWEST_ROWS_IN_HALF_WIDTHS = 6;

export class TwoSided {
  private readonly w: number;
  private readonly pairs: number;
  /** The bytes in a record. */
  private readonly record: number;

  private constructor(
    private readonly arena: Arena,
    private readonly band: Band,
    private readonly upper: Float64Array,
    private readonly lower: Float64Array,
  ) {
    this.w = band.inner.entries.length >> 1;
    this.pairs = Math.ceil(band.solution.length / 2);
    this.record = 16 * (this.w + 1);
  }

  /** Undefined where the kernels cannot take this system. With `keep`, a solve keeps its factors for `resolver`. */
  static of(workspace: Workspace, band: Band, keep: boolean): TwoSided | undefined {
    const { inner, endEntries, endRhs, solution } = band;
    const [size, w] = [solution.length, inner.entries.length >> 1];
    const reads = readsOf([...inner.entries, inner.rhs]);
    if (w < 1 || size < FEWEST_ROWS_IN_HALF_WIDTHS * w || !workspace.arenaOf(reads)) return undefined;
    checkBounds(reads, w, size - w);
    const [upper, lower] = [true, keep].map((used) => workspace.zeros(used ? (size + 1 + 2 * w) * (w + 1) : 0));
    const arena = workspace.arenaOf([endEntries, endRhs, solution, upper, lower].map((array) => ({ array })));
    return arena && new TwoSided(arena, band, upper, lower);
  }

  /** A function that solves the system, and returns 0, with the solution spoilt, if a pivot vanishes. */
  solver(): () => number {
    const code = new Assembler();
    const { w, record } = this;
    const before = Array.from({ length: w + 1 }, () => code.variable(code.constant(0)));
    this.inward(code, true, (lanes, { entries, rhs }, records) => {
      const row = entries.map((entry, k) => lanes.mixed(entry, entries[2 * w - k]));
      let y = lanes.value(rhs);
      const upper = records(this.upper);
      for (let j = 0; j < w; j++) {
        // The row before stays in registers. Those before it are read back.
        const swept = j === w - 1 ? before : before.map((_, k) => code.load(beyond(upper, j * record + 16 * k)));
        y = code.less(y, row[j], swept[0]);
        for (let k = 1; k <= w; k++) row[j + k] = code.less(row[j + k], row[j], swept[k]);
      }
      const inverse = code.apply('div', code.constant(1), row[w]);
      const scaled = [y, ...row.slice(w + 1)].map((value) => code.apply('mul', value, inverse));
      scaled.forEach((value, k) => {
        code.store(beyond(upper, w * record + 16 * k), value);
        code.assign(before[k], value);
      });
      if (this.lower.length === 0) return;
      const lower = records(this.lower);
      for (let k = 0; k <= w; k++)
        code.store(beyond(lower, 16 * k), k ? code.apply('mul', row[w - k], inverse) : inverse);
    });
    return code.finish(this.arena, writeSubstitution(code, w, this.upper, this.band.solution, true));
  }

  /** A function that solves for a new right-hand side with the kept factors. */
  resolver(): () => void {
    const code = new Assembler();
    const { w } = this;
    const recent = Array.from({ length: w }, () => code.variable(code.constant(0)));
    this.inward(code, false, (lanes, { rhs }, records) => {
      const lower = records(this.lower);
      let y = code.apply('mul', lanes.value(rhs), code.load(lower));
      // The nearest comes last, as it arrives last.
      for (let k = w; k > 0; k--) y = code.less(y, code.load(beyond(lower, 16 * k)), recent[k - 1]);
      code.store(beyond(records(this.upper), w * this.record), y);
      for (let k = w - 1; k >= 0; k--) code.assign(recent[k], k ? recent[k - 1] : y);
    });
    writeSubstitution(code, w, this.upper, this.band.solution, false);
    return code.finish(this.arena);
  }

  /** Writes a loop over the stored pairs of rows and one over the others. `records` gives the pair's place in an array. */
  private inward(
    code: Assembler,
    withEntries: boolean,
    body: (lanes: Lanes, row: Row, records: (array: Float64Array) => Place) => void,
  ): void {
    const { w, pairs, record } = this;
    const { inner, endEntries, endRhs, solution } = this.band;
    const stored = { entries: inner.entries.map((_, k) => at(endEntries, k, 2 * w + 1)), rhs: at(endRhs) };
    for (const [row, first, end, last] of [
      [stored, 0, w, 2 * w - 1],
      [inner, w, pairs, solution.length - 1 - w],
    ] as const) {
      const places = readsOf(withEntries ? [...row.entries, row.rhs] : [row.rhs]);
      const placing = { starts: [first, last], steps: [1, -1] } as const;
      code.unrolled(end - first, withEntries || row === stored ? 1 : turnsAtOnce(w), (turn) =>
        body(new Lanes(code, places, placing, turn), row, (array) => turn(array.byteOffset + first * record, record)),
      );
    }
  }
}
