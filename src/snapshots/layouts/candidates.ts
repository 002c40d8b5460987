/** Reads one variable of a container, or one series of them, as u: finds its nodes, its times and its orientation. */
import { groupBy } from '../../support/collections.js';
import { DOUBLE } from '../../support/precision.js';
import type { Variable } from '../containers/variable.js';
import { framesOf, type Reading } from '../frames.js';
import { timesIn } from '../header.js';
import { checkReal, columnOf, columnsOf, finest, type Matrix, precisionOf, transposed } from '../matrix.js';
import { areNodes, misfitOf, type ReadOptions } from '../options.js';
import { placedNodes, placementsFor } from '../placement.js';
import { namesLastTime, suffixesOf } from './names.js';
import { tableReading } from './table.js';

/** The variables that may be coordinates. */
export interface Axes {
  nodes: readonly Variable[];
  times: readonly Variable[];
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Finds, among those that fit, the variable nearest to a path: its attribute, its sibling, its parent's, or any. */
function finder(
  variables: readonly Variable[],
): (path: string, fits: (other: Variable) => boolean) => Variable | undefined {
  const folders = new Map(
    groupBy(variables, ({ path }) => folderOf(path)).map((group) => [folderOf(group[0].path), group]),
  );
  const byPath = new Map(variables.map((variable) => [variable.path, variable]));
  const leaves = [...new Set(variables.map(({ path }) => /[^/]*?(?=[_/]?\d+$)/.exec(path)?.[0] ?? ''))].slice(0, 8);
  return (path, fits) => {
    // x_3 belongs to u_3, and x/3 to u/3.
    const twins = leaves.flatMap((leaf) => byPath.get(path.replace(/[^/]*?(?=[_/]?\d+$)/, leaf)) ?? []);
    let found = twins.find(fits);
    for (let folder = `${path}/`; !found && folder; folder = folderOf(folder.slice(0, -1)))
      found = folders.get(folder)?.find(fits);
    return found ?? folders.get('')?.find(fits) ?? variables.find((other) => other.matrix.rows > 1 && fits(other));
  };
}

const isVector =
  (length: number) =>
  (other: Variable): boolean =>
    other.matrix.rows === length && other.matrix.width === 1;
const valuesOf = (variable?: Variable): Float64Array | undefined => variable && columnOf(variable.matrix, 0);
const shapeOf = ({ rows, width }: Matrix): string => (width > 1 ? `${rows} × ${width}` : `${rows}`);

function layoutOf(u: string, x?: Variable, t?: Variable): string {
  return [`u from ${u}`, x && `x from "${x.path}"`, t && `t from "${t.path}"`].filter(Boolean).join(', ');
}

/** Vectors: one, or one for each time. */
export function seriesReading(
  series: readonly Variable[],
  axes: Axes,
  file: string,
  options: ReadOptions,
  notices: string[],
): Reading {
  const suffixes = suffixesOf(series.map(({ path }) => path));
  const members = series
    .map((member, i) => ({ ...member, suffix: suffixes[i] }))
    .sort((a, b) => (a.suffix ?? 0) - (b.suffix ?? 0));
  const [nodesNear, timeNear] = [finder(axes.nodes), finder(axes.times)];
  const xs = members.map(({ path, matrix }) => nodesNear(path, isVector(matrix.rows)));
  const stamps = members.map(({ path }) => timeNear(path, (other) => isVector(1)(other) && !namesLastTime(other.path)));
  const isStamped = stamps.every(Boolean) && new Set(stamps).size === members.length;
  // One vector beside a list of times is the state at which the run ended.
  const list = isStamped
    ? undefined
    : timeNear(members[0].path, members.length > 1 ? isVector(members.length) : ({ matrix }) => matrix.width === 1);
  const listed = valuesOf(list);
  const isLong =
    members.length === 1 &&
    listed?.length === members[0].matrix.rows &&
    !areNodes(valuesOf(xs[0]) ?? placedNodes(listed.length, options), options);
  const frames = members.flatMap(({ path, matrix, suffix }, i) => {
    const t =
      (isStamped ? valuesOf(stamps[i])?.[0] : listed?.at(i - members.length)) ??
      timesIn(path.replace(/_/g, ' ')).at(-1);
    const values = [{ name: `"${path}"`, u: columnOf(matrix, 0), t, suffix }];
    checkReal(matrix, values, `${file}, ${path}`, notices);
    return framesOf(
      { x: valuesOf(xs[i]), t: isLong ? listed : undefined, values, placeOf: (xs[i]?.matrix ?? matrix).placeOf },
      file,
    );
  });
  const name =
    members.length > 1 ? `"${members[0].path}" to "${members[members.length - 1].path}"` : `"${members[0].path}"`;
  return {
    frames,
    precision: {
      x: xs[0] ? precisionOf(xs[0].matrix) : DOUBLE,
      u: finest(members.map(({ matrix }) => precisionOf(matrix))),
    },
    layout: layoutOf(name, xs[0], isStamped ? stamps[0] : list),
  };
}

/** A matrix, whose nodes and times may be vectors, or matrices like it as from meshgrid or a moving mesh. */
export function matrixReading(
  variable: Variable,
  axes: Axes,
  file: string,
  options: ReadOptions,
  notices: string[],
): Reading {
  const { path, matrix: stored, dimensions } = variable;
  const isLike = ({ matrix }: Variable): boolean => matrix.rows === stored.rows && matrix.width === stored.width;
  const [nodesNear, timesNear] = [finder(axes.nodes), finder(axes.times)];
  const views = [false, true].map((isTurned) => {
    const turned = (matrix: Matrix): Matrix => (isTurned && matrix.width > 1 ? transposed(matrix, file) : matrix);
    const matrix = turned(stored);
    const spreads = (other: Variable): boolean => isLike(other) && areNodes(columnOf(turned(other.matrix), 0), options);
    const x = nodesNear(path, isVector(matrix.rows)) ?? nodesNear(path, spreads);
    const t = timesNear(path, isVector(matrix.width)) ?? (x && timesNear(path, isLike));
    const nodes = x && columnsOf(turned(x.matrix));
    const times = t && (t.matrix.width > 1 ? columnOf(transposed(turned(t.matrix), file), 0) : columnOf(t.matrix, 0));
    const isNamed = x !== undefined && dimensions?.[Number(isTurned)] === x.path;
    const suits = placementsFor(matrix.rows, options).length > 0;
    const first = [nodes?.[0] ?? placedNodes(matrix.rows, options), columnOf(matrix, 0)] as const;
    const misfit = Math.min(
      ...[0, times?.[0] ?? options.times[0]].map((time) => misfitOf(options, ...first, time)),
      1e9,
    );
    return { matrix, x, t, nodes, times, misfit, weight: 8 * Number(isNamed) + (x ? 4 : Number(suits)) + (t ? 2 : 0) };
  });
  const [{ matrix, x, t, nodes, times }] = views.sort((a, b) => b.weight - a.weight || a.misfit - b.misfit);
  const name = `"${path}" (${shapeOf(stored)})`;
  if (!x && !t) {
    const inner = tableReading(variable, file, options, notices);
    return { ...inner, layout: `${name}, with ${inner.layout}` };
  }
  const values = columnsOf(matrix).map((u, i) => ({ name: `column ${i + 1}`, u, t: times?.[i] }));
  checkReal(matrix, values, `${file}, ${path}`, notices);
  const { placeOf } = x?.matrix ?? matrix;
  const frames =
    nodes && nodes.length > 1
      ? values.flatMap((each, i) => framesOf({ x: nodes[i], values: [each], placeOf }, file))
      : framesOf({ x: nodes?.[0], values, placeOf }, file);
  return {
    frames,
    precision: { x: x ? precisionOf(x.matrix) : DOUBLE, u: precisionOf(matrix) },
    layout: layoutOf(name, x, t),
  };
}
