/**
 * Tells the computed solution from an exact one and an error that were saved beside it. It is found by what it is not:
 * the column that fits best is the one that must never be judged.
 */
import { maxAbs } from '../numerics/vectors.js';
import { InputError } from '../support/errors.js';
import { halfUnit } from '../support/precision.js';
import type { Frame, Reading, Values } from './frames.js';
import { distance, misfitOf, type ReadOptions } from './options.js';
import { evenGrid, placedNodes } from './placement.js';

type Precisions = Reading['precision'];

/** As a share of the height: how far two programs' values of one formula may differ. */
const ROUND_OFF = 1e-13;
/** A frame that is off by more fails under any reading. */
const GROSS = 0.05;

function nodesOf({ x, u }: Frame, precision: Precisions, options: ReadOptions): Float64Array {
  return x ? (evenGrid(x, precision.x, options.domain)?.x ?? x) : placedNodes(u.length, options);
}

/** What printing and round-off leave open about values of this size. */
function slackOf(u: Float64Array, precision: Precisions): number {
  return 4 * halfUnit(precision.u, maxAbs(u)) + ROUND_OFF * maxAbs(u);
}

export function isExact(frame: Frame, t: number, precision: Precisions, options: ReadOptions): boolean {
  const solutions = options.solutionsAt?.(nodesOf(frame, precision, options), t) ?? [];
  return solutions.some((known) => distance(frame.u, known) <= slackOf(known, precision));
}

/** The columns that are neither the exact solution at t nor the error of another. */
function unexplained(frame: Frame, t: number, precision: Precisions, options: ReadOptions): Values[] {
  const columns = [frame, ...(frame.rivals ?? [])];
  const solutions = options.solutionsAt?.(nodesOf(frame, precision, options), t) ?? [];
  const inexact = columns.filter(({ u }) => !isExact({ ...frame, u }, t, precision, options));
  const isErrorOf = ({ u: error }: Values, { u }: Values): boolean =>
    solutions.some(
      (known) =>
        distance(
          error.map(Math.abs),
          u.map((value, i) => Math.abs(value - known[i])),
        ) <=
        slackOf(known, precision) + slackOf(u, precision),
    );
  // Where u and its error explain each other, the earlier is u.
  const isError = (column: Values): boolean =>
    columns
      .slice(0, columns.indexOf(column))
      .some((other) => (inexact.includes(other) || columns.length > 2) && isErrorOf(column, other));
  return inexact.filter((column) => !isError(column));
}

/** The frames with their computed column alone. */
export function computedOnly<Timed extends Frame & { t: number }>(
  frames: readonly Timed[],
  file: string,
  precision: Precisions,
  options: ReadOptions,
  notices: string[],
): readonly Timed[] {
  const [first] = frames;
  if (!first.rivals?.length) return frames;
  const names = [first, ...first.rivals].map(({ name }) => name);
  const left = new Set(
    frames.flatMap((frame) => unexplained(frame, frame.t, precision, options).map(({ name }) => name)),
  );
  if (left.size > 1) throw whichColumn(file, names, 'any of them may be the computed solution');
  const [name = names[0]] = left;
  notices.push(
    `u is ${name}, since beside it the file holds the exact solution or the error; --columns says otherwise.`,
  );
  return frames.map((frame) => ({ ...frame, u: frame.rivals?.find((rival) => rival.name === name)?.u ?? frame.u }));
}

function whichColumn(file: string, names: readonly string[], doubt: string): InputError {
  return new InputError(
    `${file}: of ${names.join(', ')}, ${doubt}. Name the columns with --columns, as in --columns x,u,ignore or --columns x,t=0,t=10.`,
  );
}

/** Two or three columns without times may be so many times, or x, computed, exact and error at one: then it is that frame. */
export function asOneTime({ frames, precision, title }: Reading, file: string, options: ReadOptions): Frame[] {
  const [first, ...rivals] = frames;
  const isOpen = frames.every(
    ({ t, suffix, x, name }, i) =>
      t === undefined && suffix === undefined && x === first.x && (i === 0 || name !== first.name),
  );
  if (!isOpen || frames.length < 2 || frames.length > 3 || !options.solutionsAt) return frames;
  const t = title ?? Math.max(...options.times);
  const x = nodesOf(first, precision, options);
  const names = frames.map(({ name }) => name);
  const folded = { ...first, t, rivals };
  const left = unexplained(folded, t, precision, options);
  const ownTimes = [0, ...options.times.filter((time) => time > 0)].slice(-frames.length);
  const areTimes = frames.length === ownTimes.length && frames.length >= options.times.length;
  const misfit = (u: Float64Array, time: number): number => misfitOf(options, x, u, time);
  const doubt = 'the first may be an earlier time, or one may be the exact solution';
  if (left.length > 1) {
    const gap = distance(first.u, rivals[0].u) / maxAbs(first.u);
    const isUnknown = options.solutionsAt(x, t).length === 0;
    if (isUnknown && areTimes && ownTimes[0] === 0 && gap > 0 && 20 * gap < misfit(first.u, 0))
      throw whichColumn(file, names, doubt);
    return frames;
  }
  if (!areTimes) return title === undefined && options.times.length > 1 && left.length === 0 ? frames : [folded];
  if (frames.every((frame, i) => isExact(frame, ownTimes[i], precision, options))) return frames;
  // Copies of the last frame are also what a program saves that keeps one array for all times.
  if (distance(first.u, rivals[0].u) === 0 && left.length === 0) throw whichColumn(file, names, doubt);
  const own = misfit(first.u, ownTimes[0]);
  if (misfit(first.u, t) < own) return [folded];
  // No solver is exact to the last digit at the end, and far less so before.
  const isSuspect = own < GROSS && own * maxAbs(first.u) > 100 * slackOf(first.u, precision);
  if (isSuspect && left[0]?.name === first.name) throw whichColumn(file, names, doubt);
  return frames;
}
