/** Gives each column or block of a snapshot file its time. */
import { InputError } from '../support/errors.js';

export interface TimeOptions {
  /** The case's times, for a file that gives none. */
  times: readonly number[];
  /** Whether the user gave these times for this file, so that it must hold each of them. */
  timesStated?: boolean;
}

/** A program that adds up dt prints 9.9999999 for 10. */
const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.abs(b);

function listed(times: readonly number[]): string {
  return times.length > 8 ? `${times.slice(0, 7).join(', ')}, ..., ${times.at(-1)}` : times.join(', ');
}

export function timesOf(
  parts: readonly { t?: number; suffix?: number }[],
  file: string,
  options: TimeOptions,
  notices: string[],
): readonly number[] {
  const own = parts.flatMap(({ t }) => t ?? []);
  if (own.length === 0) return timesFromCase(parts, file, options, notices);
  if (own.length < parts.length) {
    throw new InputError(
      `${file}: only ${own.length} of the ${parts.length} blocks have a line such as "# t = 10" above them`,
    );
  }
  const missing = options.times.filter((time) => !own.some((t) => isSame(t, time)));
  if (missing.length > 0 && options.timesStated) {
    throw new InputError(`${file}: --times asks for t = ${listed(missing)}, but the file has t = ${listed(own)}`);
  }
  const last = Math.max(...missing);
  if (own.every((t) => t < last)) notices.push(`The file ends before the case's last time, t = ${last}.`);
  return own;
}

function timesFromCase(
  parts: readonly { suffix?: number }[],
  file: string,
  options: TimeOptions,
  notices: string[],
): readonly number[] {
  const { times, timesStated } = options;
  const suffixes = parts.flatMap(({ suffix }) => suffix ?? []);
  const counts = suffixes.every((suffix, i) => suffix === suffixes[0] + i && suffixes[0] <= 1);
  if (suffixes.length === parts.length && !counts && !timesStated) {
    if (suffixes.every((suffix) => suffix === 0 || times.includes(suffix))) return suffixes;
    throw new InputError(
      `${file}: the numbers ${listed(suffixes)} in the headings may be times or steps. Give the times with --times.`,
    );
  }
  const taken = parts.length === times.length + 1 && !times.includes(0) ? [0, ...times] : times;
  if (taken.length !== parts.length) {
    throw new InputError(
      `${file}: the file gives no times for its ${parts.length === 1 ? 'one snapshot' : `${parts.length} snapshots`}, and ` +
        `${timesStated ? '--times' : 'the case'} has ${times.length} (${listed(times)}). Give one for each with --times.`,
    );
  }
  if (!timesStated || taken !== times)
    notices.push(`The file gives no times, so they are taken as t = ${listed(taken)}; --times sets them.`);
  return taken;
}
