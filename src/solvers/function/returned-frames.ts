/** Finds the frames in what a function returned. Errors are worded to complete "the solver ...". */
import { maxAbs } from '../../numerics/vectors.js';
import { RunError } from '../../support/errors.js';
import { NotFinite } from '../answer.js';
import { type Part, unpacked } from './wire.js';

export interface Expected {
  /** How many values a frame may have, the likeliest first. */
  readonly sizes: readonly number[];
  readonly u0: Float64Array;
  readonly h: number;
  readonly dt: number;
  /** Which of so many frames are wanted, given their times if those were returned; undefined if they do not fit. */
  choose(count: number, times?: Float64Array): number[] | undefined;
}

interface Block {
  readonly name: string;
  readonly rows: Float64Array[];
  readonly imaginary: number;
}

const SOLUTION = /^(u|y|sol|frames|snap|hist|eta)/i;
/** As a share of the real part. A complex FFT leaves a little in its last mode, which users drop too. */
const MOST_IMAGINARY = 0.1;

function blockOf({ name, shape, values, imaginary }: Part): Block {
  const all = unpacked(values);
  const width = shape.findLast((size) => size > 1) ?? 1;
  const rows = Array.from({ length: all.length / width }, (_, i) => all.subarray(i * width, (i + 1) * width));
  return { name: name ?? '', rows, imaginary: imaginary ? maxAbs(unpacked(imaginary)) : 0 };
}

function transposed(rows: Float64Array[]): Float64Array[] {
  return Array.from(rows[0], (_, j) => Float64Array.from(rows, (row) => row[j]));
}

const stepOf = (row: Float64Array): number => (row[row.length - 1] - row[0]) / (row.length - 1);

/** As a grid is, and as no wave is. */
function isEven(row: Float64Array): boolean {
  const step = stepOf(row);
  return step > 0 && row.every((value, i) => Math.abs(value - row[0] - i * step) < 0.01 * step);
}

/** The ways to read a block as frames. If it is square, the one that starts nearer u0 comes first. */
function readings({ rows }: Block, { sizes, u0 }: Expected): Float64Array[][] {
  if (rows.length === 0) return [];
  const gap = ([first]: Float64Array[]): number => maxAbs(first.map((value, i) => value - (u0[i] ?? value)));
  const both = [
    ...(sizes.includes(rows[0].length) ? [rows] : []),
    ...(sizes.includes(rows.length) ? [transposed(rows)] : []),
  ];
  return both.sort((first, second) => gap(first) - gap(second));
}

function checkGrid(x: Float64Array, { h }: Expected): void {
  if (Math.abs(stepOf(x) - h) * x.length > 0.1 * h) {
    throw new RunError(
      `returned a grid of spacing ${stepOf(x).toPrecision(6)}, where the case has ${h.toPrecision(6)}`,
    );
  }
}

export function framesOf(parts: readonly Part[], expected: Expected): Float64Array[] {
  const { sizes, dt, h, choose } = expected;
  const all = parts.map(blockOf);
  const vectors = all.filter(({ rows }) => rows.length === 1);
  const isClock = ({ name, rows: [row] }: Block): boolean =>
    /^t/i.test(name) ||
    (!/^x/i.test(name) && Math.abs(stepOf(row) - dt) < Math.abs(stepOf(row) - h) && row[0] >= 0 && row[0] <= dt);
  const grid = vectors.find((each) => sizes.includes(each.rows[0].length) && isEven(each.rows[0]) && !isClock(each));
  const others = all.filter((each) => !(vectors.includes(each) && isEven(each.rows[0])));
  const named = others.toSorted(
    (first, second) => Number(SOLUTION.test(second.name)) - Number(SOLUTION.test(first.name)),
  );
  const loose = others.filter(({ rows }) => rows.length === 1 && sizes.includes(rows[0].length));
  const stacked = {
    name: '',
    rows: loose.map(({ rows }) => rows[0]),
    imaginary: Math.max(0, ...loose.map((each) => each.imaginary)),
  };

  for (const block of [...named, stacked]) {
    for (const rows of readings(block, expected)) {
      const frames = isEven(rows[0]) ? rows.slice(1) : rows;
      const isMeshgrid =
        frames.length > 0 &&
        (isEven(frames[0]) ||
          (block !== named.at(-1) &&
            named.length > 2 &&
            frames.every((row) => row.every((value) => value === row[0]))));
      const isTimes = (row: Float64Array): boolean =>
        row.length === frames.length && row.every((t, i) => i === 0 || t > row[i - 1]);
      const times = vectors.find((each) => each !== grid && isTimes(each.rows[0]))?.rows[0];
      const chosen = frames.length > 0 && !isMeshgrid && choose(frames.length, times)?.map((i) => frames[i]);
      if (!chosen) continue;
      const x = frames === rows ? grid?.rows[0] : rows[0];
      if (x) checkGrid(x, expected);
      if (block.imaginary > MOST_IMAGINARY * Math.max(...chosen.map(maxAbs))) {
        throw new NotFinite(`gave complex values, with imaginary parts up to ${block.imaginary.toPrecision(2)}`);
      }
      return chosen;
    }
  }
  const shapes = parts.map(({ shape }) => shape.join(' × ') || 'one number').join(' and ');
  throw new RunError(
    `returned ${shapes ? `arrays of shape ${shapes}` : 'no array'}, not u at ${sizes[0]} nodes for each time`,
  );
}
