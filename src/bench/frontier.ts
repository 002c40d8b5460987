/**
 * Follows a scheme's frontier of error against cost with few long runs. The search tries many settings, so it is given
 * only the short runs. Their trend then predicts the longer ones, each of which is made and must bear the trend out;
 * where one does not, the search takes over again.
 */
import type { Completion, Contender, Outcome } from './contender.js';
import { allowedSeconds, type Search, type SearchLimits, search, type Trial } from './search.js';
import type { TestProblem } from './test-problem.js';
import { type Trend, trendOf, workOf } from './trend.js';

/** The shares of the time limit up to which the search goes, and up to which a run is made that reaches no target. */
const SHARES = { searched: 1 / 40, drawn: 1 / 8 } as const;
/** The factors of work between two runs. */
const STRIDES = { least: 1.15, most: 4 } as const;
/** A run aims at this share of its target. */
const AIM = 0.9;
/** A run whose error is this many times the predicted one refutes the trend. */
const SURPRISE = 2;

export async function frontier(
  testProblem: TestProblem,
  given: Contender,
  targets: readonly number[],
  limits: SearchLimits,
): Promise<Search> {
  const { goal, timeLimit, signal } = limits;
  const tried = new Map<string, Trial>();
  const contender: Contender = {
    ...given,
    async attempt(size): Promise<Outcome> {
      const key = `${size.cells} ${size.steps}`;
      const trial = tried.get(key) ?? { size, outcome: await given.attempt(size, allowedSeconds(timeLimit)) };
      tried.set(key, trial);
      return trial.outcome;
    },
  };
  const searchTo = (seconds: number): Promise<Search> =>
    search(testProblem, contender, { ...limits, timeLimit: seconds });
  const ended = (found: Omit<Search, 'trials'>): Search => ({ ...found, trials: [...tried.values()] });

  const short = await searchTo(SHARES.searched * timeLimit);
  if (short.ending !== 'time-limit') return short;
  const path = [...short.path];
  let trend = trendOf(path, contender, testProblem);
  let worthwhile = timeLimit;
  while (trend && !signal?.aborted) {
    const last = path[path.length - 1];
    if (last.outcome.Linf <= goal) return ended({ path, ending: 'accurate' });
    const rate = Math.min(...path.slice(-3).map(({ size, outcome }) => outcome.seconds / workOf(size, contender)));
    const next = Math.max(goal, ...targets.filter((target) => target < last.outcome.Linf));
    const needed = trend.workFor(AIM * next);
    const isInReach = needed * rate <= timeLimit && targets.includes(next);
    worthwhile = isInReach ? timeLimit : SHARES.drawn * timeLimit;
    const work = nextWork(trend, isInReach ? needed : Math.min(needed, worthwhile / rate), isInReach);
    if (work === undefined) return ended({ path, ending: 'time-limit' });
    const size = trend.sizeAt(work);
    const outcome = await contender.attempt(size, timeLimit);
    if (outcome.state === 'timed-out') return ended({ path, ending: 'time-limit' });
    if (outcome.state !== 'completed' || outcome.Linf >= Math.min(last.outcome.Linf, SURPRISE * trend.errorAt(work)))
      break;
    path.push({ size, outcome });
    trend = trendOf(path, contender, testProblem);
  }
  const long = await searchTo(worthwhile);
  return ended({ ...long, path: improving([...path, ...long.path], contender) });
}

/** Equal strides to the wanted work. Undefined if that is too near to tell anything new. */
function nextWork({ work }: Trend, wanted: number, isForTarget: boolean): number | undefined {
  const ratio = Math.max(wanted / work, STRIDES.least);
  if (!isForTarget && ratio < Math.sqrt(STRIDES.most)) return undefined;
  // With no time measured, as for a program whose start-up hides it, there is no limit to aim at.
  if (!Number.isFinite(ratio)) return work * STRIDES.most;
  return work * ratio ** (1 / Math.ceil(Math.log(ratio) / Math.log(STRIDES.most)));
}

/** In the order of their work, the runs that are more accurate than all cheaper ones. */
function improving(runs: readonly Trial<Completion>[], contender: Contender): Trial<Completion>[] {
  let least = Number.POSITIVE_INFINITY;
  return runs
    .toSorted((first, second) => workOf(first.size, contender) - workOf(second.size, contender))
    .filter(({ outcome: { Linf } }) => {
      const improves = Linf < least;
      least = Math.min(least, Linf);
      return improves;
    });
}
