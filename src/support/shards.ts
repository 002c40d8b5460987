/** Deals the jobs of one command to several machines, which agree on the split without talking to each other. */
import { createHash } from 'node:crypto';
import { InputError } from './errors.js';

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** What a shard's result says of itself, so that a set of them can be checked and put back in order. */
export interface ShardRecord extends Shard {
  /** A digest of the jobs and the settings of the whole command. */
  selection: string;
  /** Every job of the whole command in its order, with the index of the shard that has it. */
  jobs: [name: string, shard: number][];
}

export interface Share {
  name: string;
  /** The estimated cost of each piece of work that the job needs, by a key that is equal where jobs share a piece. */
  needs: ReadonlyMap<string, number>;
}

export interface Deal {
  has(name: string): boolean;
  /** To be spread into the result. */
  record: { shard?: ShardRecord };
}

/** A job that shares nothing. */
export function alone(name: string, cost: number): Share {
  return { name, needs: new Map([[name, cost]]) };
}

/** Jobs that share work, directly or through others, form one bundle. */
function bundlesOf(shares: readonly Share[]): { names: string[]; cost: number }[] {
  let bundles: { names: string[]; needs: Map<string, number> }[] = [];
  for (const { name, needs } of shares) {
    const linked = bundles.filter((bundle) => [...needs.keys()].some((key) => bundle.needs.has(key)));
    const joined = { names: [...linked.flatMap(({ names }) => names), name], needs: new Map(needs) };
    for (const [key, cost] of linked.flatMap((bundle) => [...bundle.needs])) {
      joined.needs.set(key, Math.max(cost, joined.needs.get(key) ?? 0));
    }
    bundles = [...bundles.filter((bundle) => !linked.includes(bundle)), joined];
  }
  // Whole numbers keep the last bits of pow and log, which differ between machines, out of the split.
  return bundles.map(({ names, needs }) => ({
    names,
    cost: [...needs.values()].reduce((total, cost) => total + Math.round(1e3 * cost), 1),
  }));
}

/** The dearest bundle first, each to the shard that has least so far. */
function ownersOf(shares: readonly Share[], count: number): Map<string, number> {
  const loads = new Array<number>(Math.min(count, shares.length)).fill(0);
  const owners = new Map<string, number>();
  for (const { names, cost } of bundlesOf(shares).sort((first, second) => second.cost - first.cost)) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += cost;
    for (const name of names) owners.set(name, lightest + 1);
  }
  return owners;
}

/** Without a shard every job is had, and no cost is estimated. `settings` is all else that decides the results. */
export function deal(shard: Shard | undefined, sharesOf: () => readonly Share[], settings: unknown): Deal {
  if (!shard) return { has: () => true, record: {} };
  const { index, count } = shard;
  if (!(Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count)) {
    throw new InputError(`there is no shard ${index} of ${count}; they count from 1`);
  }
  const shares = sharesOf();
  const twin = shares.find(({ name }, i) => shares.findIndex((other) => other.name === name) < i);
  if (twin) throw new InputError(`two jobs are called "${twin.name}", so their shards could not be merged`);
  const owners = ownersOf(shares, count);
  const jobs = shares.map(({ name }): [string, number] => [name, owners.get(name) as number]);
  const digest = createHash('sha256').update(JSON.stringify([jobs, settings]));
  return {
    has: (name) => owners.get(name) === index,
    record: { shard: { index, count, selection: digest.digest('hex').slice(0, 16), jobs } },
  };
}

/** The shards' items in the order in which one machine would have listed them. */
export function inOrder<Item>({ jobs }: ShardRecord, items: readonly Item[], jobOf: (item: Item) => string): Item[] {
  const places = new Map(jobs.map(([name], place) => [name, place]));
  const placeOf = (item: Item): number => places.get(jobOf(item)) ?? places.size;
  return items.toSorted((first, second) => placeOf(first) - placeOf(second));
}
