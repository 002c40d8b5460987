/** Gives each frame its time. */
import { InputError } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import type { Frame } from './frames.js';
import { distance, misfitOf, type ReadOptions } from './options.js';

import { placedNodes } from './placement.js';

export type TimedFrame = Frame & { t: number };

/** A program that adds up dt prints 9.9999999 for 10. */
export const isSameTime = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.abs(b);

function listed(times: readonly number[]): string {
  return times.length > 8 ? `${times.slice(0, 7).join(', ')}, ..., ${times.at(-1)}` : times.join(', ');
}

/** Whether these numbers, each times `unit`, are times of the case or run to its last. */
function reach(numbers: readonly number[], unit: number, { times }: ReadOptions): boolean {
  const isListed = (number: number): boolean => number === 0 || times.some((t) => isSameTime(number * unit, t));
  return numbers.every(isListed) || isSameTime(Math.max(...numbers) * unit, Math.max(...times));
}

export function areSteps(numbers: readonly number[], options: ReadOptions): boolean {
  const { dt } = options;
  return (
    dt !== undefined && numbers.every(Number.isInteger) && !reach(numbers, 1, options) && reach(numbers, dt, options)
  );
}

/** The time that was meant by one in single precision, or by one of the case's that was printed with few digits. */
function meant(t: number, { times, dt = 0 }: ReadOptions): number {
  const decimal = Math.fround(t) === t && Math.fround(toDigits(t, 7)) === t ? toDigits(t, 7) : t;
  const digits = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12].find((count) => toDigits(decimal, count) === decimal) ?? 13;
  const isWholeSteps = digits < 13 && Math.abs(decimal / dt - Math.round(decimal / dt)) < 1e-9;
  const rounds = (time: number): boolean =>
    toDigits(time, digits) === toDigits(decimal, digits) && Math.abs(time - t) < dt / 2;
  return isWholeSteps ? decimal : (times.find(rounds) ?? decimal);
}

/** In order of time, and without a frame that was written twice. */
export function inTime(frames: readonly Frame[], file: string, options: ReadOptions, notices: string[]): TimedFrame[] {
  const own = frames.flatMap(({ t }) => (t === undefined ? [] : [meant(t, options)]));
  const times = own.length === 0 ? timesFromCase(frames, file, options, notices) : own;
  if (times.length < frames.length) {
    throw new InputError(
      `${file}: only ${own.length} of the ${frames.length} blocks have a line such as "# t = 10" above them`,
    );
  }
  const missing = options.times.filter((time) => !times.some((t) => isSameTime(t, time)));
  if (missing.length > 0 && options.timesStated) {
    throw new InputError(`${file}: --times asks for t = ${listed(missing)}, but the file has t = ${listed(times)}`);
  }
  const last = Math.max(...missing);
  if (times.every((t) => t < last)) notices.push(`The file ends before the case's last time, t = ${last}.`);
  const sorted = frames.map((frame, i) => ({ ...frame, t: times[i] })).sort((a, b) => a.t - b.t);
  return sorted.filter((frame, i) => {
    const { t } = frame;
    if (!(t >= 0 && Number.isFinite(t)))
      throw new InputError(`${file}: t = ${t} is not a time from the initial data on`);
    if (t !== sorted[i - 1]?.t) return true;
    if (!isCopy(frame, sorted[i - 1])) {
      throw new InputError(
        `${file}: t = ${t} is given twice, with different values. Print t with more digits, or name the columns with --columns.`,
      );
    }
    notices.push(`t = ${t} is written twice, and is read once.`);
    return false;
  });
}

function isCopy({ u }: Frame, other: Frame | undefined): boolean {
  return u.length === other?.u.length && u.every((value, i) => value === other.u[i] || Object.is(value, other.u[i]));
}

function timesFromCase(
  frames: readonly Frame[],
  file: string,
  options: ReadOptions,
  notices: string[],
): readonly number[] {
  const { times, timesStated, dt = Number.NaN } = options;
  const [count, last] = [frames.length, Math.max(...times)];
  const fromStart = times.includes(0) ? times : [0, ...times];
  const [{ x, u }] = frames;
  const isStarted = misfitOf(options, x ?? placedNodes(u.length, options), u, 0) < 0.01;
  // Frames that are all alike come from a program that kept one array for all of them.
  const endsTwice = count > 2 && isCopy(frames[count - 1], frames[count - 2]) && distance(u, frames[count - 1].u) > 0;
  const everyStep = isStarted && isSameTime((count - 1) * dt, last) && !timesStated;
  const choices = [
    times,
    ...(endsTwice && !isStarted ? [[...times, last]] : []),
    fromStart,
    ...(endsTwice ? [[...fromStart, last]] : []),
    ...(everyStep ? [frames.map((_, i) => toDigits(i * dt, 14))] : []),
  ];
  const taken = choices.find(({ length }) => length === count);

  const suffixes = frames.flatMap(({ suffix }) => suffix ?? []);
  const counts = suffixes.every((suffix, i) => suffix === suffixes[0] + i && (suffixes[0] <= 1 || isStarted));
  if (suffixes.length === count && !(taken && (counts || timesStated))) {
    const unit = areSteps(suffixes, options) ? dt : 1;
    if (reach(suffixes, unit, options) || (!counts && !suffixes.every(Number.isInteger))) {
      notices.push(
        `The numbers ${listed(suffixes)} in the names are taken as ${unit === 1 ? 'times' : `steps of dt = ${dt}`}.`,
      );
      return suffixes.map((suffix) => meant(toDigits(suffix * unit, 14), options));
    }
    if (!counts) {
      throw new InputError(
        `${file}: the numbers ${listed(suffixes)} in the names may be times or steps. Give the times with --times.`,
      );
    }
  }
  if (!taken) {
    const example = count === 1 ? last : `0:${toDigits(last / (count - 1), 10)}:${last}`;
    throw new InputError(
      `${file}: the file gives no times for its ${count === 1 ? 'one snapshot' : `${count} snapshots`}, and ` +
        `${timesStated ? '--times' : 'the case'} has ${times.length} (${listed(times)}). Give one for each, as in --times ${example}.`,
    );
  }
  if (!timesStated || taken !== times)
    notices.push(`The file gives no times, so they are taken as t = ${listed(taken)}; --times sets them.`);
  return taken;
}
