/**
 * The layout of numbers without headings. Those that the numbers allow are listed from the likeliest down, and the first
 * is taken unless its first frame is nothing like the case while another's is.
 */
import { InputError } from '../../support/errors.js';
import type { Role } from '../header.js';
import { columnOf, type Matrix, SNAPSHOT_LIMITS, transposed, withoutFirstRow } from '../matrix.js';
import { areNodes, FEWEST_NODES, isMonotone, misfitOf, type ReadOptions, spans } from '../options.js';
import { placedNodes, placementsFor } from '../placement.js';
import { areSteps, isSameTime } from '../times.js';
import type { Layout } from './layout.js';

/** As shares of the wave's height. */
const MISFIT = { unlike: 0.25, like: 0.1 };
/** u, the exact solution and the error. */
const MOST_RIVALS = 3;

/** The matrix as it stands or turned, with the word for what its columns are in the file. */
interface View {
  matrix: Matrix;
  first: Float64Array;
  top: Float64Array;
  line: 'column' | 'row';
}

function rolesOf({ width }: Matrix, ...leading: ('x' | 't' | 'ignored')[]): Role[] {
  return Array.from({ length: width }, (_, i) => ({ role: leading[i] ?? 'u' }));
}

function wide({ matrix, line }: View): Layout {
  const rest = matrix.width === 2 ? 'u in the second' : 'u in the others';
  return { matrix, roles: rolesOf(matrix, 'x'), says: `x in the first ${line}, ${rest}` };
}

function bare({ matrix, line }: View): Layout {
  return { matrix, roles: rolesOf(matrix), says: `u alone, a ${line} for each time` };
}

function rise(times: Float64Array): boolean {
  return times.every((t, i) => t >= (times[i - 1] ?? 0)) && times[times.length - 1] > 0;
}

/** The tail of a wave may rise steadily too, but not to one of the case's times, or in whole steps. */
function areCaseTimes(values: Float64Array, { times, dt = Number.NaN }: ReadOptions): boolean {
  const last = values[values.length - 1];
  const moves = values.length === 1 || last > values[0];
  const inSteps = (t: number): boolean => isSameTime(t, dt * Math.round(t / dt));
  return rise(values) && moves && (times.some((t) => isSameTime(last, t)) || values.every(inSteps));
}

function timed(times: Float64Array, options: ReadOptions): Role[] {
  const inSteps = areSteps(Array.from(times), options);
  return Array.from(times, (t) => (inSteps ? { role: 'u', suffix: t } : { role: 'u', t }));
}

/** As MATLAB's [0 t; x U]. The corner holds 0, NaN, or a count as for gnuplot. */
function bordered({ matrix, first, top, line }: View, options: ReadOptions): Layout | false {
  const [corner, times, x] = [top[0], top.subarray(1), first.subarray(1)];
  if ((corner && corner !== times.length && corner !== x.length) || !rise(times) || !areNodes(x, options)) return false;
  // A corner that continues the nodes is one of them.
  const mayBeNode = isMonotone(first) && Math.abs(corner - x[0]) < 1.5 * Math.abs(x[1] - x[0]);
  if (mayBeNode && !areCaseTimes(times, options)) return false;
  const says = `x in the first ${line} and the times across it, as a border round u`;
  return { matrix: withoutFirstRow(matrix), roles: [{ role: 'x' }, ...timed(times, options)], says };
}

/** As an ODE solver returns them. */
function underTimes({ matrix, top, line }: View, options: ReadOptions): Layout {
  return { matrix: withoutFirstRow(matrix), roles: timed(top, options), says: `a ${line} of t, u1 … uN for each time` };
}

/** A column t holds each of its values once for each node. */
function repeats(t: Float64Array): boolean {
  const counts = new Map<number, number>();
  for (const time of t) {
    if (!(time >= 0) || counts.set(time, (counts.get(time) ?? 0) + 1).size > SNAPSHOT_LIMITS.times) return false;
  }
  return [...counts.values()].filter((count) => count < FEWEST_NODES).length < Math.min(2, counts.size);
}

function long({ matrix, first, line }: View, options: ReadOptions): Layout | false {
  if (matrix.width < 3 || matrix.width > 2 + MOST_RIVALS) return false;
  const second = columnOf(matrix, 1);
  const [xFirst, tFirst] = [spans(first, options) && repeats(second), spans(second, options) && repeats(first)];
  if (xFirst && tFirst) {
    throw new InputError(
      `${matrix.placeOf(0)}: the columns may be t, x, u or x, t, u. Give --columns t,x,u or --columns x,t,u.`,
    );
  }
  const order = xFirst ? (['x', 't'] as const) : (['t', 'x'] as const);
  return (xFirst || tFirst) && { matrix, roles: rolesOf(matrix, ...order), says: `${line}s ${order.join(', ')}, u` };
}

function indexed({ matrix, first }: View, options: ReadOptions): Layout | false {
  const counts = first.every((index, i) => index === first[0] || index === first[i - 1] + 1);
  if (matrix.width < 3 || first[1] !== first[0] + 1 || !counts || !spans(columnOf(matrix, 1), options)) return false;
  return { matrix, roles: rolesOf(matrix, 'ignored', 'x'), says: 'an index, x in the second column, then u' };
}

/** The values up to where they first turn back. */
function firstRun(values: Float64Array): Float64Array {
  const end = values.findIndex((value, i) => i > 1 && (value - values[i - 1]) * (values[1] - values[0]) <= 0);
  return end < 0 ? values : values.subarray(0, end);
}

/** How far the first frame is from the initial data, or from the exact solution at its time. */
function misfit({ matrix, roles }: Layout, options: ReadOptions): number {
  const [x, t, u] = ['x', 't', 'u'].map((wanted) => roles.findIndex(({ role }) => role === wanted));
  if (t >= 0) return Number.NaN;
  const nodes = x < 0 ? placedNodes(matrix.rows, options) : firstRun(columnOf(matrix, x));
  const own = (roles[u] as { t?: number }).t;
  const times = own === undefined ? [0, options.times[0]] : [own];
  return Math.min(
    ...times.map((time) => misfitOf(options, nodes, columnOf(matrix, u).subarray(0, nodes.length), time)),
  );
}

export function unheadedLayout(matrix: Matrix, file: string, options: ReadOptions): Layout {
  const turned = transposed(matrix, file);
  const [first, top] = [columnOf(matrix, 0), columnOf(turned, 0)];
  const upright: View = { matrix, first, top, line: 'column' };
  const views = [upright, { matrix: turned, first: top, top: first, line: 'row' } as const].filter(
    (view) => view === upright || view.matrix.rows > 3,
  );
  const suits = (count: number): boolean => count >= FEWEST_NODES && placementsFor(count, options).length > 0;
  const listed = (layouts: (Layout | false)[]): Layout[] => layouts.filter((layout) => layout !== false);
  const withNodes = listed([
    ...views.map((view) => bordered(view, options)),
    indexed(upright, options),
    ...views.map(
      (view) =>
        view.matrix.width > 1 && view.first.length >= FEWEST_NODES && areNodes(view.first, options) && wide(view),
    ),
  ]);
  if (withNodes.length === 0) withNodes.push(...listed(views.map((view) => long(view, options))));
  // A tail that falls from one time to the next is monotone too, but covers little of the domain.
  const length = options.domain[1] - options.domain[0];
  const isCutShort =
    first.length >= FEWEST_NODES && isMonotone(first) && Math.abs(first[first.length - 1] - first[0]) > 0.1 * length;
  const isInBlocks =
    areNodes(firstRun(first), options) && Math.abs(first[firstRun(first).length] - first[0]) < 0.25 * length;
  const alone = listed(views.map((view) => suits(view.matrix.rows) && bare(view)));
  const likely = listed([
    ...withNodes,
    ...views.map((view) => suits(view.matrix.rows - 1) && areCaseTimes(view.top, options) && underTimes(view, options)),
    matrix.width > 1 && (isInBlocks || isCutShort) && wide(upright),
    alone.length === 1 && alone[0],
    // Nodes with a fault among them, which the next stage names.
    matrix.width > 1 && spans(first, options) && wide(upright),
  ]);
  const possible = views
    .filter((view) => view.matrix.rows >= FEWEST_NODES)
    .map((view) => {
      const hasTimes = suits(view.matrix.rows) ? areCaseTimes(view.top, options) : rise(view.top) && view.top[0] === 0;
      return hasTimes || areCaseTimes(view.top, options) ? underTimes(view, options) : bare(view);
    });
  if (likely.length > 0 && !(misfit(likely[0], options) > MISFIT.unlike)) return likely[0];
  const chosen = [...likely, ...possible].find((layout) => misfit(layout, options) < MISFIT.like) ?? likely[0];
  if (chosen) return chosen;
  throw new InputError(
    `${matrix.placeOf(0)}: of these ${matrix.rows} × ${matrix.width} numbers, none are nodes across the domain [${options.domain.join(', ')}]. ` +
      'Name the columns with --columns, as in --columns t,x,u; if the file holds u alone, give its grid with --domain and --h.',
  );
}
