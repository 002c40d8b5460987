import { AXES } from '../equations/field-model.js';
import { Cube } from '../numerics/tensor/cube.js';
import type { AnySnapshot } from '../simulation/any-case.js';

const LINES_A_PART = 4096;

/**
 * CSV at full precision, in parts: a column for each coordinate and one of u for each time, or rows of t, x, u where the
 * nodes differ between the times.
 */
export function* snapshotCsv(snapshots: readonly AnySnapshot[]): Generator<string> {
  const [first] = snapshots;
  const axes = 'axes' in first ? first.axes : [first.x];
  const onLine = snapshots.filter((snapshot) => 'x' in snapshot);
  if (onLine.every(({ x }) => x.every((at, i) => at === axes[0][i]))) {
    const points = axes.length === 1 ? axes : new Cube(axes[0].length, axes.length).spread(axes[0]);
    yield `${[...AXES.slice(0, axes.length), ...snapshots.map(({ t }) => `t=${t}`)].join()}\n`;
    const columns = [...points, ...snapshots.map(({ u }) => u)];
    yield* lines(first.u.length, (i) => columns.map((column) => column[i]));
    return;
  }
  yield 't,x,u\n';
  for (const { t, x, u } of onLine) yield* lines(x.length, (i) => [t, x[i], u[i]]);
}

function* lines(count: number, row: (index: number) => number[]): Generator<string> {
  for (let first = 0; first < count; first += LINES_A_PART) {
    const length = Math.min(LINES_A_PART, count - first);
    yield Array.from({ length }, (_, i) => `${row(first + i).join()}\n`).join('');
  }
}
