/** Groups in the order of their first items. Keys are equal if their JSON is. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Without the fields that are undefined, so that spreading it replaces only what was given. */
export function given<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}

/** Cuts a list wherever `apart` holds between an item and the run before it. */
export function runsOf<T>(items: readonly T[], apart: (last: T, next: T, run: readonly T[]) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i === 0 || apart(items[i - 1], item, runs[runs.length - 1])) runs.push([item]);
    else runs[runs.length - 1].push(item);
  }
  return runs;
}
