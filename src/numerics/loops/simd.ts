/** Passes as one WebAssembly function, which takes two elements at a time and never leaves its arrays. */
import type { Arena } from '../wasm/arena.js';
import { Assembler, type Local } from '../wasm/assembler.js';
import { Lanes, type Placing } from './lanes.js';
import type { Pass } from './pass.js';
import { readsOf } from './sequence.js';

function writePass(code: Assembler, { first, end, effects }: Pass): void {
  const reads = readsOf(effects.map(({ value }) => value));
  const places = [...reads, ...effects.map(({ target }) => target)];
  const totals = effects.map(({ kind }) => (kind === 'store' ? -1 : code.variable(code.constant(0))));
  const joined = (k: number, one: Local, other: Local): Local =>
    code.apply(effects[k].kind === 'sum' ? 'add' : 'max', one, other);

  function body(placing: Placing): void {
    const lanes = new Lanes(code, places, placing);
    effects.forEach(({ kind, target, value }, k) => {
      const result = lanes.value(value);
      if (kind === 'store') {
        // A later value must see what was here.
        if (reads.some(({ array }) => array === target.array)) lanes.value(target);
        lanes.write(target, result);
      } else code.assign(totals[k], joined(k, totals[k], kind === 'sum' ? result : code.apply('abs', result)));
    });
  }

  const pairs = (end - first) >> 1;
  if (pairs === 1) body({ starts: [first, first + 1] });
  else code.repeat(pairs, 16, (counter) => body({ starts: [first, first + 1], counter }));
  totals.forEach((total, k) => {
    if (total >= 0) code.assign(total, joined(k, total, code.lanes(total, 1, total, 0)));
  });
  if ((end - first) % 2 === 1) body({ starts: [end - 1, end - 1] });
  effects.forEach(({ target: { array, offset } }, k) => {
    if (totals[k] >= 0) code.store(code.integer(array.byteOffset + 8 * offset), 0, totals[k], 0);
  });
}

export function simdLoop(arena: Arena, passes: readonly Pass[]): () => void {
  const code = new Assembler();
  for (const pass of passes) writePass(code, pass);
  return code.finish(arena);
}
