/** Error against time for every scheme on one case. */
import * as Plot from '@observablehq/plot';
import type { BenchCase, BenchResult, CompletedPoint } from '../../bench/bench-result.js';
import { chart, isPositive, logAxis, panel, WIDE } from '../formats/html/charts/chart.js';
import { hiddenDots, nameMark, type Point, picker, seriesMarks } from '../formats/html/charts/series.js';
import { short } from '../formats/html/numbers.js';
import { html, type Markup } from '../formats/markup.js';
import { duration } from './phrases.js';

function pointOf({ scheme, h, dt, Linf, seconds }: CompletedPoint): Point {
  const title = `${scheme}: h = ${short(h)}, dt = ${short(dt)}, L∞ = ${short(Linf, 2)} in ${duration(seconds)}`;
  return { x: seconds, y: Linf, title };
}

export function workPrecision(result: BenchResult, { name, floor }: BenchCase): Markup | false {
  const measured = result.points.filter(
    (point): point is CompletedPoint => point.case === name && isPositive(point.seconds) && isPositive(point.Linf),
  );
  if (measured.length === 0) return false;
  const series = result.schemes.flatMap(({ id }, index) => {
    const own = measured.filter(({ scheme }) => scheme === id).sort((first, second) => first.seconds - second.seconds);
    const [points, beaten] = [true, false].map((side) => own.filter(({ front }) => front === side).map(pointOf));
    return own.length > 0 ? [{ name: id, index, points, beaten }] : [];
  });
  const winners = new Set(result.cheapest.map((entry) => entry.case === name && entry.ranking[0]?.scheme));
  const errors = measured.map(({ Linf }) => Linf);
  const floors = floor > Math.min(...errors) / 10 && floor < Math.max(...errors) ? [floor] : [];
  const svg = chart(`L∞ error against seconds for ${series.length} schemes`, {
    ...WIDE,
    x: logAxis(
      'seconds',
      measured.map(({ seconds }) => seconds),
    ),
    y: logAxis('L∞', [...errors, ...floors]),
    marks: [
      Plot.ruleY(floors, { strokeDasharray: '2 3' }),
      Plot.text(floors, {
        y: Plot.identity,
        text: () => 'errors below this are uncertain',
        frameAnchor: 'left',
        dx: 4,
        dy: -7,
      }),
      ...series.flatMap((each) => [hiddenDots(each, each.beaten), ...seriesMarks(each)]),
      ...series.filter((each) => winners.has(each.name)).map(nameMark),
    ],
  });
  const caption = html`Work against precision <span class="faint">Lower left is better. A line is a scheme’s Pareto front, and a hollow point lies off it.</span>`;
  return picker(series, panel(caption, svg));
}
