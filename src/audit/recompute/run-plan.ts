import { disagreementOf, type Repeat } from '../../simulation/confirm.js';
import { timeAt } from '../../simulation/march/clock.js';
import type { Divergence } from '../../simulation/march/march.js';
import type { PictureRequest } from '../../simulation/picture/camera.js';
import type { Picture } from '../../simulation/picture/picture.js';
import {
  checkReach,
  estimatedCost,
  type Probe,
  type ProbedRun,
  type ProbeValues,
  probeRun,
  type Run,
} from '../../simulation/probe.js';
import { type Job, type PoolOptions, runJobs } from '../../simulation/workers/pool.js';
import type { Cache } from '../../support/cache.js';
import { RunError } from '../../support/errors.js';
import { memo } from '../../support/memo.js';
import { sumOf } from '../../support/numbers.js';
import type { Verdict } from '../verdict.js';

/** A number, or why there is none. */
export type Answer =
  | { state: 'computed'; value: number }
  | { state: 'diverged'; divergence: Divergence }
  | { state: 'absent' }
  | { state: 'unfinished' };

interface Entry {
  readonly run: ProbedRun;
  readonly probeIndices: Map<string, number>;
  /** The probes behind a cell that differs. */
  readonly accusing: Set<number>;
  /** The probes that a repeat has confirmed. */
  confirmed: number[];
  outcome?: ProbeValues;
}

export interface PlanOptions extends PoolOptions {
  /** Where runs are looked up and kept. A confirming repeat is always computed. */
  cache?: Cache;
}

/** The runs in the cache, the oldest first. */
type Kept = Map<string, Pick<Entry, 'outcome' | 'confirmed'>>;
const MOST_KEPT = 5000;
const RUN: Job<ProbedRun, ProbeValues> = { run: probeRun, module: 'simulation/probe.js', cost: estimatedCost };
const REPEAT: Job<Repeat, string | null> = {
  run: disagreementOf,
  module: 'simulation/confirm.js',
  cost: ({ run }) => estimatedCost(run),
};

const sortedKeys = memo<string>(20_000);

/** Equal for equal data, whatever the order of the fields. */
function keyOf(data: object): string {
  return sortedKeys(JSON.stringify(data), () =>
    JSON.stringify(data, (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value,
    ),
  );
}

/** Collects the numbers that tables need, so that each distinct run is made once. */
export class RunPlan {
  private readonly entries = new Map<string, Entry>();
  /** The probes that the cell being judged has read. */
  private consulted: [Entry, number][] = [];

  /** With `jitter`, every run starts from data whose last bits are disturbed. */
  constructor(private readonly jitter = false) {}

  /** Returns a function that gives the answer once the plan of runs is settled. */
  ask(run: Run, probe: Probe): () => Answer {
    const entry = this.entryFor(run, probe.t);
    const key = keyOf(probe);
    const index = entry.probeIndices.get(key) ?? entry.run.probes.push(probe) - 1;
    entry.probeIndices.set(key, index);
    return () => {
      if (!entry.outcome) return { state: 'unfinished' };
      this.consulted.push([entry, index]);
      const { values, diverged } = entry.outcome;
      const value = values[index];
      if (value !== null) return { state: 'computed', value };
      return diverged ? { state: 'diverged', divergence: diverged } : { state: 'absent' };
    };
  }

  /** Returns a function that gives the picture once the plan of runs is settled, or undefined if the run did not finish. */
  watch(run: Run, request: PictureRequest): () => { picture: Picture; diverged?: Divergence } | undefined {
    const end = timeAt(request.steps, run.case.dt);
    const entry = this.entryFor(run, end);
    entry.run.pictures ??= [];
    const index = entry.run.pictures.push(request) - 1;
    return () => {
      if (!entry.outcome) return undefined;
      const { pictures, diverged } = entry.outcome;
      const picture = pictures?.[index] ?? { domain: run.case.domain };
      return { picture, ...(diverged && diverged.t <= end && { diverged }) };
    };
  }

  /** Each run's estimated seconds on one core, by a key that is the same in every plan. */
  costs(): Map<string, number> {
    return new Map([...this.entries].map(([key, { run }]) => [key, estimatedCost(run)]));
  }

  /** In estimated seconds on one core. */
  cost(): number {
    return sumOf([...this.costs().values()]);
  }

  /** Judges one cell. If it differs, the answers that it rests on await `confirm`. */
  judged<Reading extends { verdict: Verdict }>(judge: () => Reading | undefined): Reading | undefined {
    this.consulted = [];
    const reading = judge();
    if (reading?.verdict === 'differs') for (const [entry, probe] of this.consulted) entry.accusing.add(probe);
    return reading;
  }

  /** Makes the runs. Returns the reason if some did not finish. */
  async settle(options: PlanOptions): Promise<string | undefined> {
    const kept = options.cache?.read<Kept>('runs');
    const all = [...this.entries.values()];
    for (const entry of all) Object.assign(entry, kept?.get(keyOf(entry.run)));
    const entries = all.filter(({ outcome }) => !outcome);
    if (entries.length < all.length) options.cache?.onUse(`${all.length - entries.length} of ${all.length} runs`);
    const runs = entries.map(({ run }) => run);
    const { outputs, incomplete } = await runJobs(RUN, runs, options);
    entries.forEach((entry, i) => {
      entry.outcome = outputs[i];
    });
    return incomplete;
  }

  /**
   * Repeats the runs behind the cells that differ, and only then keeps any run in the cache. Throws a RunError if a
   * repeat disagrees, and returns the reason if some did not finish.
   */
  async confirm(options: PlanOptions): Promise<string | undefined> {
    const open = [...this.entries.values()].filter(({ accusing, confirmed }) =>
      [...accusing].some((probe) => !confirmed.includes(probe)),
    );
    const repeats = open.map(({ run: { pictures: _, ...run }, accusing, outcome }): Repeat => {
      const { values, diverged } = outcome as ProbeValues;
      const probes = [...accusing];
      return {
        run: { ...run, probes: probes.map((i) => run.probes[i]) },
        first: { values: probes.map((i) => values[i]), diverged },
      };
    });
    const { outputs, incomplete } = await runJobs(REPEAT, repeats, repeats.length > 0 ? options : {});
    const disagreement = outputs.find((output) => typeof output === 'string');
    if (disagreement)
      throw new RunError(`${disagreement}. That is a fault of wavecheck or of this machine, not of the table.`);
    for (const [i, entry] of open.entries()) if (outputs[i] === null) entry.confirmed = [...entry.accusing];
    if (options.cache) this.keep(options.cache);
    return incomplete;
  }

  private keep(cache: Cache): void {
    const kept = cache.read<Kept>('runs') ?? (new Map() as Kept);
    for (const { run, outcome, confirmed } of this.entries.values())
      if (outcome) kept.set(keyOf(run), { outcome, confirmed });
    cache.write('runs', new Map([...kept].slice(-MOST_KEPT)));
  }

  private entryFor(run: Run, t: number): Entry {
    const key = keyOf(run);
    const known = this.entries.get(key);
    if (known) return known;
    checkReach(run, t);
    const conventions = { ...run.conventions, jitter: this.jitter };
    const entry = {
      run: { ...run, conventions, probes: [] },
      probeIndices: new Map(),
      accusing: new Set<number>(),
      confirmed: [],
    };
    this.entries.set(key, entry);
    return entry;
  }
}
