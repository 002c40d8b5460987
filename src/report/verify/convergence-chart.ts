/** How the runs of a verification approach their limit. */
import * as Plot from '@observablehq/plot';
import type { Trial } from '../../verify/verify-result.js';
import { chart, isPositive, logAxis, panel, stepAxis } from '../formats/html/charts/chart.js';
import { key, type Point, type Series, seriesMarks } from '../formats/html/charts/series.js';
import { short } from '../formats/html/numbers.js';
import { html, type Markup } from '../formats/markup.js';

/** How far below its series a reference slope is drawn. */
const SLOPE_OFFSET = 4;

function drawable(series: readonly Series[]): Series[] {
  return series
    .map((each) => ({ ...each, points: each.points.filter(({ x, y }) => isPositive(x) && isPositive(y)) }))
    .filter(({ points }) => points.length > 0);
}

function logLog(caption: string, [xLabel, yLabel]: string[], series: Series[], slopes: Point[][] = []): Markup | false {
  if (series.length === 0) return false;
  const points = [...series.flatMap((each) => each.points), ...slopes.flat()];
  const svg = chart(caption, {
    x: stepAxis(
      xLabel,
      points.map(({ x }) => x),
    ),
    y: logAxis(
      yLabel,
      points.map(({ y }) => y),
    ),
    marks: [
      ...slopes.flatMap((ends) => [
        Plot.line(ends, { x: 'x', y: 'y', strokeWidth: 1, strokeDasharray: '4 3' }),
        Plot.text(ends.slice(0, 1), { x: 'x', y: 'y', text: 'title', textAnchor: 'start', dx: 8, dy: 5 }),
      ]),
      ...series.flatMap((each) => seriesMarks(each)),
    ],
  });
  return panel(caption, html`${svg}${key(series)}`);
}

/** A line of this slope, below the finest point of a series and as wide as the series. */
function slopeUnder({ points }: Series, slope: number): Point[] {
  const [finest, coarsest] = [points[points.length - 1], points[0]];
  const y = finest.y / SLOPE_OFFSET;
  return [
    { x: finest.x, y, title: `slope ${slope}` },
    { x: coarsest.x, y: y * (coarsest.x / finest.x) ** slope },
  ];
}

/** The differences between successive runs, from which the order is found, with a slope for each claimed order. */
export function convergencePanel(trials: readonly Trial[], step: 'h' | 'dt'): Markup | false {
  const series = drawable(
    trials.map(({ name, order }, index) => ({
      name: typeof order?.observed === 'number' ? `${name}: ${order.observed.toFixed(2)}` : name,
      index,
      points: (order?.grids ?? []).map((grid) => ({
        x: grid[step],
        y: grid.difference ?? 0,
        title: `h = ${short(grid.h)}, dt = ${short(grid.dt)}: error ${short(grid.error, 2)}`,
      })),
    })),
  );
  const lowestFirst = series.toSorted(
    (first, second) => (first.points.at(-1)?.y ?? 0) - (second.points.at(-1)?.y ?? 0),
  );
  const slopes = new Map<number, Point[]>();
  for (const each of lowestFirst) {
    const { claimed, observed } = trials[each.index].order ?? {};
    const slope = claimed === null && observed ? Math.round(observed) : claimed;
    if (typeof slope !== 'number' || slopes.has(slope) || each.points.length < 2) continue;
    slopes.set(slope, slopeUnder(each, slope));
  }
  return logLog(`Convergence in ${step}`, [step, 'L∞ change from the run before'], series, [...slopes.values()]);
}

export function driftPanel({ name, drifts = [] }: Trial): Markup | false {
  const series = drifts.map(({ invariant, exact, grids }, index) => ({
    name: exact ? `discrete ${invariant}` : invariant,
    index,
    points: grids.map(({ h, drift }) => ({ x: h, y: Math.abs(drift) })),
  }));
  return logLog(`Drift of the invariants: ${name}`, ['h', 'relative drift'], drawable(series));
}

/** The error of the case at its own steps and at the others that were run, over its output times. */
export function accuracyPanel(trials: readonly Trial[]): Markup | false {
  const { name, accuracy } = trials.find(({ failure }) => failure) ?? trials[0] ?? {};
  if (!accuracy) return false;
  const { times, floors, runs } = accuracy;
  const over = (values: readonly number[]): Point[] =>
    values.map((y, k) => ({ x: times[k], y, title: `t = ${short(times[k])}: ${short(y, 2)}` }));
  const series = [
    ...runs.map(({ h, dt, errors }) => ({ name: `h = ${short(h)}, dt = ${short(dt)}`, points: over(errors) })),
    { name: 'floor', points: over(floors) },
  ];
  return logLog(`Error on ${name}`, ['t', 'L∞ error'], drawable(series.map((each, index) => ({ ...each, index }))));
}
