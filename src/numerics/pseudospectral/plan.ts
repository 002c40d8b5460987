/**
 * The real transform of 4Q points, arranged so that a vector's two lanes never meet before the last step.
 *
 * As it lies in memory, the signal is Q complex numbers in each lane: (u_4j, u_4j+1) + i (u_4j+2, u_4j+3). Those are
 * transformed in place, each pass splitting every block into `radix` blocks under twiddle factors that are the same
 * throughout a block. The points come out in scrambled order and stay in it, since the inverse undoes the passes in turn.
 * The points k and Q − k then give the four modes k, k + Q, k + 2Q and k + 3Q, which lie together in a spectrum.
 */
import { asWords } from '../wasm/arena.js';

/** A larger prime would make a butterfly that is slow to compile. */
const LARGEST_RADIX = 31;
/** The numbers for one group of four modes: where its two points lie, then w^2k, and (w^k, w^(k+Q)) as a pair. */
export const RECORD = 7;

/** The radix of each pass, or undefined if the size does not suit. */
export function radicesOf(size: number): number[] | undefined {
  if (size % 4 !== 0 || size < 8) return undefined;
  let [rest, twos] = [size / 4, 0];
  for (; rest % 2 === 0; rest /= 2) twos++;
  // A butterfly of 8 points does not fit the registers. One of 2 costs least in the first pass, beside the nodes' formula.
  const radices = [...(twos % 2 === 1 ? [2] : []), ...new Array<number>(twos >> 1).fill(4)];
  for (let radix = 3; radix <= LARGEST_RADIX; radix += 2) for (; rest % radix === 0; rest /= radix) radices.push(radix);
  return rest === 1 ? radices : undefined;
}

export interface Plan {
  /** For each pass but the first, the radix − 1 factors of each block. */
  readonly factors: Float64Array[];
  readonly records: Float64Array;
  /** For each point, where its mirror image lies, and how many groups have their first point before it. */
  readonly mirrors: Int32Array;
  readonly groupsBefore: Int32Array;
  readonly modes: Int32Array;
  readonly counts: Uint8Array;
}

/** Writes exp(−2πi turn / size) into a table, from the cosines of a quarter turn. */
function rootWriter(size: number): (table: Float64Array, re: number, im: number, turn: number) => void {
  const quarter = size / 4;
  const cosines = new Float64Array(quarter + 1);
  for (let j = 0; 2 * j <= quarter; j++) {
    cosines[quarter - j] = Math.sin((2 * Math.PI * j) / size);
    cosines[j] = Math.cos((2 * Math.PI * j) / size);
  }
  const cosine = (turn: number): number => {
    const folded = Math.abs(2 * turn > size ? size - turn : turn);
    return folded > quarter ? -cosines[2 * quarter - folded] : cosines[folded];
  };
  return (table, re, im, turn) => {
    table[re] = cosine(turn);
    table[im] = -cosine(turn - quarter);
  };
}

export function planOf(size: number, radices: readonly number[], zeros: (length: number) => Float64Array): Plan {
  const points = size / 4;
  const writeRoot = rootWriter(size);
  const factors: Float64Array[] = [];
  /** The least k that each block yields. */
  const least = new Int32Array(points);
  let blocks = 1;
  for (const radix of radices) {
    const table = zeros(2 * blocks * (radix - 1));
    const stride = points / blocks / radix;
    for (let block = blocks - 1; block >= 0; block--) {
      const k = least[block];
      for (let j = 0; j < radix; j++) {
        const at = 2 * (block * (radix - 1) + j - 1);
        if (j > 0) writeRoot(table, at, at + 1, 4 * stride * j * k);
        least[block * radix + j] = k + blocks * j;
      }
    }
    factors.push(table);
    blocks *= radix;
  }

  const places = new Int32Array(points);
  for (let place = 0; place < points; place++) places[least[place]] = place;
  const groups = (points >> 1) + 1;
  const [records, modes, counts] = [zeros(RECORD * groups), new Int32Array(4 * groups), new Uint8Array(4 * groups)];
  const [words, mirrors, groupsBefore] = [asWords(records), new Int32Array(points), new Int32Array(points + 1)];
  for (let place = 0, group = 0; place < points; place++) {
    const k = least[place];
    const mirror = places[(points - k) % points];
    mirrors[place] = mirror;
    groupsBefore[place + 1] = mirror < place ? group : group + 1;
    if (mirror < place) continue;
    const at = RECORD * group;
    words[2 * at] = 32 * place;
    words[2 * at + 1] = 32 * mirror;
    writeRoot(records, at + 1, at + 2, 2 * k);
    writeRoot(records, at + 3, at + 5, k);
    writeRoot(records, at + 4, at + 6, k + points);
    for (let j = 0, mode = k; j < 4; j++, mode += points) {
      modes[4 * group + j] = 2 * mode > size ? mode - size : mode;
      // A point that is its own mirror gives each mode along with its conjugate.
      counts[4 * group + j] = mirror === place ? 1 : 2;
    }
    group++;
  }
  return { factors, records, mirrors, groupsBefore, modes, counts };
}
