/**
 * Finds the departures that improve no cell. One improved cell acquits a departure, so its cells are tried from the
 * cheapest up, and most of the runs of `--worth` are never made.
 */
import { type Departure, filledPlaces, type Place, type TableFixture, touches } from '../../manuscript/fixture.js';
import type { PoolOptions } from '../../simulation/workers/pool.js';
import { RunError } from '../../support/errors.js';
import { isBetter } from '../audit-result.js';
import { planCell } from './reading.js';
import { RunPlan } from './run-plan.js';

interface Suspect {
  readonly fixture: TableFixture;
  readonly departure: Departure;
}

/** The first round tries the cells of up to so many estimated seconds, and each later one so many times more. */
const ROUNDS = { first: 0.02, growth: 3 };

/** Returns a function that says, once the plan is settled, whether the departure improves the cell. */
function planComparison({ fixture, departure }: Suspect, place: Place, runPlan: RunPlan): () => boolean {
  const { departures = [] } = fixture;
  const lists = [departures, departures.filter((other) => other !== departure)];
  const planned = lists.map((list) => planCell(fixture, place, list, runPlan));
  return () => {
    const [withIt, withoutIt] = planned.map((reading) => reading());
    if (!withIt || !withoutIt) throw new RunError('the search for idle departures was interrupted');
    return isBetter(withIt, withoutIt);
  };
}

function pricedCells(suspect: Suspect): { place: Place; cost: number }[] {
  return filledPlaces(suspect.fixture)
    .filter((place) => touches(suspect.departure, suspect.fixture, place))
    .map((place) => {
      const alone = new RunPlan();
      planComparison(suspect, place, alone);
      return { place, cost: alone.cost() };
    });
}

export async function idleDepartures(fixtures: readonly TableFixture[], options: PoolOptions = {}): Promise<Suspect[]> {
  let open = fixtures
    .flatMap((fixture) => (fixture.departures ?? []).map((departure) => ({ fixture, departure })))
    .map((suspect) => ({ suspect, cells: pricedCells(suspect) }));
  for (let most = ROUNDS.first; open.some(({ cells }) => cells.length > 0); most *= ROUNDS.growth) {
    const runPlan = new RunPlan();
    const comparisons = open.map(({ suspect, cells }) =>
      cells.filter(({ cost }) => cost <= most).map(({ place }) => planComparison(suspect, place, runPlan)),
    );
    await runPlan.settle(options);
    open = open
      .filter((_, i) => !comparisons[i].some((improves) => improves()))
      .map(({ suspect, cells }) => ({ suspect, cells: cells.filter(({ cost }) => cost > most) }));
  }
  return open.map(({ suspect }) => suspect);
}
