/** One reading of a table: each cell computed with a given list of departures, and judged. */

import { caseOf, runOf, settingsAt } from '../../literature/settings.js';
import {
  type CellQuantity,
  type Departure,
  filledPlaces,
  type Place,
  type Settings,
  type TableFixture,
  textAt,
} from '../../manuscript/fixture.js';
import { stepsTo } from '../../simulation/march/clock.js';
import { isNorm, type Measurement, type Quantity } from '../../simulation/measure/quantities.js';
import { InputError, within } from '../../support/errors.js';
import { type Printed, parsePrinted } from '../../support/printed.js';
import type { Reading } from '../audit-result.js';
import { judge } from '../verdict.js';
import type { Answer, RunPlan } from './run-plan.js';

/** One reading for each of `filledPlaces`, or undefined if a run did not finish. Call it once the plan of runs is settled. */
export type PlannedReading = () => Reading[] | undefined;

export function planReading(fixture: TableFixture, departures: readonly Departure[], runPlan: RunPlan): PlannedReading {
  const cells = filledPlaces(fixture).map((place) =>
    within(`rows[${place.row}], column "${fixture.columns[place.column].id}"`, () =>
      planCell(fixture, place, departures, runPlan),
    ),
  );
  return () => {
    const readings = cells.map((cell) => runPlan.judged(cell));
    return readings.every((reading) => reading !== undefined) ? readings : undefined;
  };
}

function whyUntested({ source, untested, quantity, scheme }: Settings): string | undefined {
  if (source !== undefined) return `quoted from ${source}, which uses another method`;
  if (untested !== undefined) return untested;
  if (quantity === 'cpu-time') return 'a CPU time';
  if (quantity === 'other' || quantity === undefined) return 'not a quantity that wavecheck computes';
  return scheme === undefined ? 'no scheme was named' : undefined;
}

export function planCell(
  fixture: TableFixture,
  place: Place,
  departures: readonly Departure[],
  runPlan: RunPlan,
): () => Reading | undefined {
  const settings = settingsAt(fixture, place, departures);
  const reason = whyUntested(settings);
  if (reason !== undefined) return () => ({ value: null, verdict: 'untested', digits: 0, reason });
  const quantity = settings.quantity as CellQuantity;
  const ask = quantity === 'order' ? askOrder(fixture, place, departures, runPlan) : askCell(settings, runPlan);
  const printed = parsePrinted(textAt(fixture, place)) as Printed;
  return () => {
    const answer = ask();
    if (answer.state === 'unfinished') return undefined;
    const value = answer.state === 'computed' ? answer.value * (settings.scale ?? 1) : Number.NaN;
    if (Number.isFinite(value)) return { value, ...judge(printed, value, quantity) };
    if (answer.state === 'absent' && (quantity === 'order' || isNorm(quantity)))
      return { value: null, verdict: 'untested', digits: 0, reason: 'the case has no exact solution' };
    if (answer.state !== 'diverged')
      return { value: null, verdict: 'differs', digits: 0, reason: 'the run has no such value' };
    const { t, reason: cause } = answer.divergence;
    return { value: null, verdict: 'differs', digits: 0, reason: `diverged at t = ${t}: ${cause}`, diverged: true };
  };
}

function askCell(settings: Settings, runPlan: RunPlan): () => Answer {
  const { t, rateFrom, clock, integrand, sum, slope, values, solution, reference, rank, threshold } = settings;
  if (t === undefined) throw new InputError('"t" is missing');
  if (rateFrom !== undefined) {
    const [before, after] = [rateFrom, t].map((time) =>
      askCell({ ...settings, t: time, rateFrom: undefined }, runPlan),
    );
    return combine(before, after, (first, second) => (second - first) / (t - rateFrom));
  }
  const run = runOf(settings as Settings & { scheme: string });
  const quantity = settings.quantity as Quantity;
  const measurement: Measurement = { quantity, integrand, sum, slope, values, solution, reference, rank, threshold };
  return runPlan.ask(run, { steps: solution === 'exact' ? 0 : stepsTo(t, run.case.dt, clock), t, measurement });
}

/** The place of the error that an order cell belongs to, and of the nearest one above it from the same source. */
function errorPlacesOf(fixture: TableFixture, place: Place): [Place, Place] {
  const { of, source } = settingsAt(fixture, place);
  const column = fixture.columns.findIndex(({ id }) => id === of);
  if (column < 0) throw new InputError('an order needs "of": the id of its error column');
  const row = fixture.rows.findLastIndex(
    ({ printed }, above) =>
      above < place.row && printed[column] !== null && settingsAt(fixture, { row: above, column }).source === source,
  );
  if (row < 0) throw new InputError('an order needs a row above it');
  return [
    { row, column },
    { row: place.row, column },
  ];
}

function askOrder(
  fixture: TableFixture,
  place: Place,
  departures: readonly Departure[],
  runPlan: RunPlan,
): () => Answer {
  const { against } = settingsAt(fixture, place);
  if (against === undefined) throw new InputError('an order needs "against": what is refined');
  const errors = errorPlacesOf(fixture, place).map((at) => settingsAt(fixture, at, departures));
  const [coarse, fine] = errors.map((settings) =>
    against === 'h' || against === 'dt' ? caseOf(settings)[against] : 1 / (settings[against] as number),
  );
  const [before, after] = errors.map((settings) => askCell(settings, runPlan));
  return combine(before, after, (first, second) => Math.log(first / second) / Math.log(coarse / fine));
}

function combine(first: () => Answer, second: () => Answer, formula: (a: number, b: number) => number): () => Answer {
  return () => {
    const [a, b] = [first(), second()];
    if (a.state !== 'computed') return a;
    return b.state === 'computed' ? { state: 'computed', value: formula(a.value, b.value) } : b;
  };
}
