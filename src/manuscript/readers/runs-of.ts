/** Cuts a list wherever `apart` holds between an item and the run before it. */
export function runsOf<T>(items: readonly T[], apart: (last: T, next: T, run: readonly T[]) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i === 0 || apart(items[i - 1], item, runs[runs.length - 1])) runs.push([item]);
    else runs[runs.length - 1].push(item);
  }
  return runs;
}
