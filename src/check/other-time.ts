/** Looks for what a snapshot that failed does fit: another time, or other nodes. */
import { buildModel } from '../equations/model.js';
import { distance, type ReadOptions, thinned } from '../snapshots/options.js';
import { placedNodes } from '../snapshots/placement.js';
import { InputError } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import type { Check } from './check-result.js';
import type { Comparison } from './comparison.js';
import { type Solution, truthOf } from './truth.js';

/** How many times smaller the error must be at another time, and on other nodes. */
const BETTER = { time: 5, nodes: 20 };
const SCANNED_TIMES = 400;

/** The check, with the time that its worst snapshot fits, if there is one. */
export function withOtherTime(check: Check, comparison: Comparison): Check {
  const { file, grids, spec, model, truth, height } = comparison;
  const index = file.snapshots.findIndex(({ t }) => t === check.t);
  if (check.outcome !== 'failed' || index < 0 || !truth.at) return check;
  const { t, u } = file.snapshots[index];
  const { x } = grids[index];
  const error = distance(truth.at(x, t), u);
  if (!Number.isFinite(error)) return check;
  const near = [-2, -1, 1, 2].map((steps) => toDigits(t + steps * spec.dt, 14));
  const listed = [
    ...new Set([
      ...near,
      0,
      t / 2,
      ...spec.times,
      file.snapshots[index - 1]?.t ?? 0,
      file.snapshots[index + 1]?.t ?? 0,
    ]),
  ];
  const isExact = truth.source.kind === 'exact';
  const times = isExact ? [...listed, ...closestTimes(truth.at, x, u, t, spec)] : listed.filter((time) => time >= 0);
  const at = isExact ? truth.at : truthOf(spec, model, times).at;
  if (!at) return check;
  const tried = times.map((time) => ({ t: time, Linf: distance(at(x, time), u) }));
  const backwards = !isExact && error > 0.25 * height && reversedAt(comparison, x, t);
  if (backwards) tried.push({ t: -t, Linf: distance(backwards, u) });
  const least = tried.reduce((most, { Linf }) => Math.min(most, Linf), error);
  // A round time that fits about as well as the best is the likelier story.
  const fits = tried.find(({ Linf }) => Linf <= 1.5 * least + 1e-12 * height);
  if (!fits || BETTER.time * fits.Linf > error || fits.Linf > 0.1 * height) return check;
  const steps = toDigits((fits.t - t) / spec.dt, 3);
  const side = steps > 0 ? 'later' : 'earlier';
  const when =
    fits.t < 0 && t > 0
      ? 'as if time ran backwards'
      : `${Math.abs(steps) === 1 ? 'one step' : `${Math.abs(steps)} steps`} ${side}`;
  return {
    ...check,
    fits,
    message: `${check.message}; that snapshot fits t = ${fits.t} (${when}) to ${fits.Linf.toExponential(2)}`,
  };
}

/** The reference solution at −t, which a solver gives that has the wrong sign on its right-hand side. */
function reversedAt({ spec, model }: Comparison, x: Float64Array, t: number): Float64Array | undefined {
  const { a, b, d, eps, eps2, nu } = model.equation;
  // The shape of a solitary wave is derived from the coefficients, and would change with them.
  if (nu !== 0 || t === 0 || !['formula', 'gaussian'].includes(spec.initial.kind)) return undefined;
  const equation = { ...model.equation, a: -a, b: -b, d: -d, eps: -eps, eps2: -eps2 };

  const reversed = { ...spec, equation, exact: undefined };
  return truthOf(reversed, buildModel(reversed), [t]).at?.(x, t);
}

/** The best time on each side of t = 0, by a scan that closes in, as a whole step and as it is. */
function closestTimes(
  at: Solution,
  x: Float64Array,
  u: Float64Array,
  t: number,
  { dt, times }: Comparison['spec'],
): number[] {
  const [nodes, values] = [x, u].map((all) => thinned(all, x.length));
  const reach = t > 0 ? 2.5 * t : Math.max(...times);
  const found = [1, -1].map((sign) => {
    let [centre, radius, count] = [(sign * reach) / 2, reach / 2, SCANNED_TIMES];
    for (let round = 0; round < 12; round++, count = 10) {
      const scan = Array.from({ length: count + 1 }, (_, i) => centre + radius * ((2 * i) / count - 1));
      const errors = scan.map((time) => distance(at(nodes, time), values));
      centre = scan[errors.indexOf(Math.min(...errors))];
      radius *= 2 / count;
    }
    return centre;
  });
  return [toDigits(-t, 14), ...found.flatMap((time) => [toDigits(dt * Math.round(time / dt), 14), toDigits(time, 6)])];
}

/** Without x and without t = 0, a shift by half a cell may be the grid's or the solver's, and only the user knows. */
export function checkPlacement({ file, grids, truth: { at } }: Comparison, options: ReadOptions, name: string): void {
  if (!at || file.openPlacements.length === 0) return;
  const errorOn = (x: Float64Array): number =>
    file.snapshots.reduce((most, { t, u }) => Math.max(most, distance(at(x, t), u)), 0);
  const own = errorOn(grids[0].x);
  const better = file.openPlacements.find(
    (placement) => BETTER.nodes * errorOn(placedNodes(file.snapshots[0].u.length, options, placement)) < own,
  );
  if (!better) return;
  throw new InputError(
    `${name}: the file has no x and no t = 0. It fits the solution far better with --nodes ${better} than with --nodes left-end, ` +
      'but so would a wave that is out of step. Give the one that is right.',
  );
}
