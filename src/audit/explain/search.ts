/**
 * A local search for the departures under which the fewest printed digits are missed. Departures of the run are tried
 * one at a time, and in twos and threes when no single one helps, since some help only together.
 */
import { type Departure, filledPlaces } from '../../manuscript/fixture.js';
import { holds } from '../verdict.js';
import { combinations, measures, runChoices, slips } from './candidates.js';
import { roundedConstants } from './constants.js';
import { plainIntegrands } from './integrands.js';
import type { Trial, Trials } from './trials.js';

/** The digits, over the whole table, that a departure must gain to be kept. */
const PRICE = 1;
/** With fewer digits missing in the average cell, the costly combinations have little left to find. */
const NEARLY_EXACT = 0.1;

/** Returns the best of the lists that it tries, or the current one if none is better. */
type Move = (current: Trial) => Promise<Trial>;

function loss({ totalMissing, departures }: Trial): number {
  return totalMissing + PRICE * departures.length;
}

/** The departures that the table came with stay. */
export async function search(trials: Trials, start: Trial): Promise<Trial> {
  const { fixture } = trials;
  const kept = start.departures.length;
  const ids = filledPlaces(fixture).map(({ column }) => fixture.columns[column].id);
  const choices = runChoices(fixture, start);
  const tested = start.readings.filter(({ verdict }) => verdict !== 'untested').length;

  const best = async (current: Trial, lists: Departure[][]): Promise<Trial> =>
    (await trials.of(lists)).reduce((leader, trial) => (loss(trial) < loss(leader) - 1e-9 ? trial : leader), current);

  const addOne =
    (propose: (current: Trial) => Departure[] | Promise<Departure[]>): Move =>
    async (current) =>
      best(
        current,
        (await propose(current)).map((added) => [...current.departures, added]),
      );
  const mendSlip = addOne((current) => slips(fixture, current));
  const changeIntegrand = addOne((current) => plainIntegrands(trials, current));
  const roundConstants = addOne((current) => roundedConstants(trials, current));

  const changeRun =
    (size: number): Move =>
    (current) =>
      best(
        current,
        combinations(choices, size).map((added) => [
          ...current.departures.filter((old, i) => i < kept || !added.some(({ name }) => name === old.name)),
          ...added,
        ]),
      );

  // Columns do not affect each other, so one trial shows in which of them a way of measuring helps.
  const changeMeasure: Move = async (current) => {
    const wide = await trials.of(measures(fixture, current).map((measure) => [...current.departures, measure]));
    const narrowed = wide.flatMap(({ departures, missing, readings }) => {
      const measure = departures.at(-1) as Departure;
      const gainIn = (column: string): number =>
        ids.reduce((sum, id, i) => sum + (id === column ? current.missing[i] - missing[i] : 0), 0);
      // Some usual integrand is always nearer than a wrong one, so it must bring the column to hold.
      const holdsIn = (column: string): boolean =>
        2 * readings.filter(({ verdict }, i) => ids[i] === column && holds(verdict)).length >
        ids.filter((id) => id === column).length;
      const columns = (measure.columns ?? []).filter(
        (id) => gainIn(id) > PRICE / 2 && (measure.name !== 'integrand' || holdsIn(id)),
      );
      return columns.length > 0 ? [[...current.departures, { ...measure, columns }]] : [];
    });
    return best(current, narrowed);
  };

  const dropOne: Move = (current) =>
    best(
      current,
      current.departures.flatMap((_, i, all) => (i < kept ? [] : [all.toSpliced(i, 1)])),
    );

  async function exhaust(move: Move, current: Trial): Promise<Trial> {
    const next = current.totalMissing > 0 || move === dropOne ? await move(current) : current;
    return next === current ? current : exhaust(move, next);
  }

  async function descend(before: Trial): Promise<Trial> {
    let current = before;
    for (const move of [mendSlip, changeRun(1), changeMeasure, dropOne]) current = await exhaust(move, current);
    // These have many candidates each, so they wait until nothing plainer helps.
    for (const move of [changeIntegrand, roundConstants]) {
      if (current === before) current = await exhaust(move, current);
    }
    for (const size of [2, 3]) {
      if (current === before && current.totalMissing > NEARLY_EXACT * tested) current = await changeRun(size)(current);
    }
    return current === before ? current : descend(current);
  }
  return descend(start);
}
