import type { Snapshot } from '../simulation/snapshot.js';

const LINES_A_PART = 4096;

/**
 * CSV at full precision, in parts: a column x and a column of u for each time, or rows of t, x, u where the
 * nodes differ between the times.
 */
export function* snapshotCsv(snapshots: readonly Snapshot[]): Generator<string> {
  const nodes = snapshots[0]?.x ?? new Float64Array();
  if (snapshots.every(({ x }) => x.every((at, i) => at === nodes[i]))) {
    yield `${['x', ...snapshots.map(({ t }) => `t=${t}`)].join()}\n`;
    yield* lines(nodes.length, (i) => [nodes[i], ...snapshots.map(({ u }) => u[i])]);
    return;
  }
  yield 't,x,u\n';
  for (const { t, x, u } of snapshots) yield* lines(x.length, (i) => [t, x[i], u[i]]);
}

function* lines(count: number, row: (index: number) => number[]): Generator<string> {
  for (let first = 0; first < count; first += LINES_A_PART) {
    const length = Math.min(LINES_A_PART, count - first);
    yield Array.from({ length }, (_, i) => `${row(first + i).join()}\n`).join('');
  }
}
