/** Computes a table under many lists of departures, within a time budget, and scores each. */

import { type Departure, filledPlaces, type TableFixture, textAt } from '../../manuscript/fixture.js';
import type { PoolOptions } from '../../simulation/workers/pool.js';
import { InputError } from '../../support/errors.js';
import { sumOf } from '../../support/numbers.js';
import { type Printed, parsePrinted } from '../../support/printed.js';
import type { Reading } from '../audit-result.js';
import { type PlannedReading, planReading } from '../recompute/reading.js';
import { RunPlan } from '../recompute/run-plan.js';
import { BOUNDS } from '../verdict.js';

export interface Trial {
  readonly departures: readonly Departure[];
  /** One for each of `filledPlaces`, like `missing`. */
  readonly readings: readonly Reading[];
  /** The printed digits that the computed value does not reach, in fractions of a digit. */
  readonly missing: readonly number[];
  readonly totalMissing: number;
}

/** Planning does not yield to the clock, so only this many readings are planned at a time. */
const BATCH = 32;
/** In estimated seconds. Less work is done before worker threads would have started. */
const WORTH_WORKERS = 1.5;

function missingDigits({ value, unit, digits }: Printed, reading: Reading): number {
  if (reading.verdict === 'exact' || reading.verdict === 'untested') return 0;
  const finest = Math.max(unit, BOUNDS.exactRelative * Math.abs(value));
  const gap = Math.abs((reading.value ?? Number.POSITIVE_INFINITY) - value);
  return Math.max(0, Math.min(Math.max(1, digits), Math.log10(gap / finest)));
}

export class Trials {
  private readonly known = new Map<string, Trial | undefined>();
  /** One for each of `filledPlaces`. */
  readonly printed: readonly Printed[];
  private signal: AbortSignal | undefined;

  constructor(
    readonly fixture: TableFixture,
    private readonly pool: PoolOptions,
  ) {
    this.printed = filledPlaces(fixture).map((place) => parsePrinted(textAt(fixture, place)) as Printed);
    this.signal = pool.signal;
  }

  /** How many lists were computed. */
  get count(): number {
    return [...this.known.values()].filter(Boolean).length;
  }

  get isStopped(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** Does the work, and stops computing once it has taken this many seconds. */
  async within<T>(seconds: number, work: () => Promise<T>): Promise<T> {
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), Math.min(1000 * seconds, 2 ** 31 - 1));
    this.signal = AbortSignal.any([timeout.signal, this.pool.signal ?? []].flat());
    try {
      return await work();
    } finally {
      clearTimeout(timer);
    }
  }

  /** Leaves out the lists that do not apply to this table, and those for which the time did not suffice. */
  async of(lists: readonly (readonly Departure[])[]): Promise<Trial[]> {
    const fresh = [...new Map(lists.map((list) => [keyOf(list), list]))].filter(([key]) => !this.known.has(key));
    for (let i = 0; i < fresh.length && !this.isStopped; i += BATCH) {
      await this.compute(fresh.slice(i, i + BATCH).map(([, list]) => list));
    }
    return lists.flatMap((departures) => {
      const trial = this.known.get(keyOf(departures));
      return trial ? [{ ...trial, departures }] : [];
    });
  }

  /** The digits that the cell of this index would miss if it were computed as `value`. */
  missingAt(index: number, value: number): number {
    return missingDigits(this.printed[index], { value, verdict: 'differs', digits: 0 });
  }

  private async compute(lists: readonly (readonly Departure[])[]): Promise<void> {
    const runPlan = new RunPlan();
    const planned = lists.map((list) => this.plan(list, runPlan));
    const workers = runPlan.cost() < WORTH_WORKERS ? 0 : this.pool.workers;
    try {
      await runPlan.settle({ ...this.pool, workers, signal: this.signal });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A run that its scheme refuses takes its batch with it.
      if (lists.length > 1) for (const list of lists) await this.compute([list]);
      else this.known.set(keyOf(lists[0]), undefined);
      return;
    }
    for (const [i, departures] of lists.entries()) {
      const readings = planned[i]?.();
      this.known.set(keyOf(departures), readings && this.scored(departures, readings));
    }
  }

  private plan(departures: readonly Departure[], runPlan: RunPlan): PlannedReading | undefined {
    try {
      return planReading(this.fixture, departures, runPlan);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private scored(departures: readonly Departure[], readings: readonly Reading[]): Trial {
    const missing = readings.map((reading, i) => missingDigits(this.printed[i], reading));
    return { departures, readings, missing, totalMissing: sumOf(missing) };
  }
}

/** Departures of different names do not depend on their order. */
function keyOf(departures: readonly Departure[]): string {
  const sorted = departures.toSorted((first, second) => first.name.localeCompare(second.name));
  return JSON.stringify(sorted.map(({ name, value, rows, columns }) => [name, value, rows, columns]));
}
