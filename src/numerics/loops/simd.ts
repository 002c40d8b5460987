/** Passes as one WebAssembly function, which takes two elements at a time and never leaves its arrays. */
import type { Arena } from '../wasm/arena.js';
import { Assembler, type Local, MANY_TURNS, type Turn } from '../wasm/assembler.js';
import { Lanes, type Placing } from './lanes.js';
import type { Pass } from './pass.js';
import { readsOf } from './sequence.js';

/** Up to so many reads, a body is written out twice, since the pointers would cost as much as the work. */
const SHORT = 12;

function writePass(code: Assembler, { first, end, effects }: Pass): void {
  const reads = readsOf(effects.map(({ value }) => value));
  const places = [...reads, ...effects.map(({ target }) => target)];
  const totals = effects.map(({ kind }) => (kind === 'store' ? -1 : code.variable(code.constant(0))));
  const joined = (k: number, one: Local, other: Local): Local =>
    code.apply(effects[k].kind === 'sum' ? 'add' : 'max', one, other);

  function body(placing: Placing, turn: Turn): void {
    const lanes = new Lanes(code, places, placing, turn);
    effects.forEach(({ kind, target, value }, k) => {
      const result = lanes.value(value);
      if (kind === 'store') {
        // A later value must see what was here.
        if (reads.some(({ array }) => array === target.array)) lanes.value(target);
        lanes.write(target, result);
      } else code.assign(totals[k], joined(k, totals[k], kind === 'sum' ? result : code.apply('abs', result)));
    });
  }

  // Some elements are always left over, so that the code is the same for any count.
  const atOnce = reads.length > SHORT || end - first < 2 * MANY_TURNS ? 1 : 2;
  const pairs = end - first < 4 ? 0 : atOnce * Math.floor((end - first - 1) / (2 * atOnce));
  code.repeat(0, pairs, atOnce, (turn) => body({ starts: [first, first + 1], steps: [2, 2] }, turn));
  totals.forEach((total, k) => {
    if (total >= 0) code.assign(total, joined(k, total, code.lanes(total, 1, total, 0)));
  });
  code.repeat(first + 2 * pairs, end, 1, (turn) => body({ starts: [0, 0], steps: [1, 1] }, turn));
  effects.forEach(({ target: { array, offset } }, k) => {
    if (totals[k] >= 0) code.store(code.fixed(array.byteOffset + 8 * offset), totals[k], 0);
  });
}

export function simdLoop(arena: Arena, passes: readonly Pass[]): () => void {
  const code = new Assembler();
  for (const pass of passes) writePass(code, pass);
  return code.finish(arena);
}
