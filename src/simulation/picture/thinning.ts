/** Reduces a solution to the size of a picture without losing a narrow crest. */
import { toDigits } from '../../support/numbers.js';
import type { Profile, Raster } from './picture.js';

const PROFILE_BUCKETS = 160;

export function rounded(value: number, digits = 3): number {
  return toDigits(value, digits);
}

/** Rounds to a power of ten that divides `span` into at least a thousand parts. */
export function rounderFor(span: number): (value: number) => number {
  const unit = span > 0 ? 10 ** Math.floor(Math.log10(span) - 3) : 1;
  return (value) => rounded(Math.round(value / unit) * unit, 12);
}

function extent(lines: readonly Float64Array[]): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const line of lines) {
    for (const value of line) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return [low, high];
}

/** Keeps the ends and the lowest and highest node of each bucket, but not the inside of a flat stretch. */
export function thinProfile(t: number, x: Float64Array, u: Float64Array): Profile {
  const last = x.length - 1;
  const size = Math.ceil(x.length / PROFILE_BUCKETS);
  const chosen = new Set([0]);
  for (let start = 0; start <= last; start += size) {
    let [lowest, highest] = [start, start];
    for (let i = start; i < start + size && i <= last; i++) {
      if (u[i] < u[lowest]) lowest = i;
      if (u[i] > u[highest]) highest = i;
    }
    chosen.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  const [low, high] = extent([u]);
  const [roundX, roundU] = [rounderFor(x[last] - x[0]), rounderFor(high - low || Math.abs(high))];
  const points = [...chosen.add(last)].map((i) => [roundX(x[i]), roundU(u[i])]);
  const kept = points.filter(([, value], i) => value !== points[i - 1]?.[1] || value !== points[i + 1]?.[1]);
  return { t, x: kept.map(([at]) => at), u: kept.map(([, value]) => value) };
}

/** u in equal pixels across the domain: the node of largest size in each, or else the value between two nodes. */
export function pixelsOf(x: Float64Array, u: Float64Array, [left, right]: number[], count: number): Float64Array {
  const width = (right - left) / count;
  const pixels = new Float64Array(count);
  for (let pixel = 0, i = 0; pixel < count; pixel++) {
    const centre = left + (pixel + 0.5) * width;
    while (i < x.length - 2 && x[i + 1] < centre) i++;
    pixels[pixel] = u[i] + Math.min(1, (centre - x[i]) / (x[i + 1] - x[i])) * (u[i + 1] - u[i]);
  }
  for (let i = 0; i < x.length; i++) {
    const pixel = Math.max(0, Math.min(count - 1, Math.floor((x[i] - left) / width)));
    if (Math.abs(u[i]) > Math.abs(pixels[pixel])) pixels[pixel] = u[i];
  }
  return pixels;
}

export function rasterOf(rows: readonly Float64Array[]): Raster {
  const columns = rows[0].length;
  const [low, high] = extent(rows);
  const size = Math.max(-low, high) || 1;
  const levels = new Int8Array(rows.length * columns);
  for (const [j, row] of rows.entries()) {
    for (let i = 0; i < columns; i++) {
      levels[j * columns + i] = Math.sign(row[i]) * Math.round(127 * Math.sqrt(Math.abs(row[i]) / size));
    }
  }
  const encoded = Buffer.from(levels.buffer).toString('base64');
  return { columns, rows: rows.length, low: rounded(low), high: rounded(high), levels: encoded };
}
