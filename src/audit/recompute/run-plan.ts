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
import { type PoolOptions, runJobs } from '../../simulation/workers/pool.js';
import { sumOf } from '../../support/numbers.js';

/** A number, or why there is none. */
export type Answer =
  | { state: 'computed'; value: number }
  | { state: 'diverged'; divergence: Divergence }
  | { state: 'absent' }
  | { state: 'unfinished' };

interface Entry {
  readonly run: ProbedRun;
  readonly probeIndices: Map<string, number>;
  outcome?: ProbeValues;
}

/** Equal for equal data, whatever the order of the fields. */
function keyOf(data: object): string {
  return JSON.stringify(data, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

/** Collects the numbers that tables need, so that each distinct run is made once. */
export class RunPlan {
  private readonly entries = new Map<string, Entry>();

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

  /** Makes the runs. Returns the reason if some did not finish. */
  async settle(options: PoolOptions): Promise<string | undefined> {
    const entries = [...this.entries.values()];
    const job = { run: probeRun, module: 'simulation/probe.js', cost: estimatedCost };
    const runs = entries.map(({ run }) => run);
    const { outputs, incomplete } = await runJobs(job, runs, options);
    entries.forEach((entry, i) => {
      entry.outcome = outputs[i];
    });
    return incomplete;
  }

  private entryFor(run: Run, t: number): Entry {
    const key = keyOf(run);
    const known = this.entries.get(key);
    if (known) return known;
    checkReach(run, t);
    const conventions = { ...run.conventions, jitter: this.jitter };
    const entry = { run: { ...run, conventions, probes: [] }, probeIndices: new Map() };
    this.entries.set(key, entry);
    return entry;
  }
}
