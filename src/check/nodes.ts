/** Recognises the grid that a file's nodes were printed from. */

import { InputError } from '../support/errors.js';
import { halfUnit, type Precision } from '../support/precision.js';

export type GridKind = 'bounded' | 'periodic';

export interface Nodes {
  /** Without the last, if that repeats the first of a periodic grid. */
  readonly x: Float64Array;
  /** The spacing, where it is even. */
  readonly h?: number;
  readonly period?: number;
  /** The precision of x, where its rounding could not be undone. */
  readonly rounding?: Precision;
}

/** How far the first and the last node of an even grid may be from the ends, in cells. */
const INSETS = [
  [0, 0],
  [0, 1],
  [1, 0],
  [0.5, 0.5],
  [1, 1],
] as const;

/** As a share of the spacing: the unevenness that adding up h in double precision leaves. */
const EVEN = 1e-7;

export function nodesOf(
  printed: Float64Array,
  precision: Precision,
  domain: readonly [number, number],
  kind?: GridKind,
): Nodes {
  const { x, h } = evenGrid(printed, precision, domain) ?? { x: printed, h: undefined };
  const last = x.length - 1;
  const length = domain[1] - domain[0];
  const gap = Math.max(x[1] - x[0], x[last] - x[last - 1]);
  const insets = [x[0] - domain[0], domain[1] - x[last]];
  if (insets.some((inset) => Math.abs(inset) > Math.max(1.5 * gap, 1e-3 * length))) {
    throw new InputError(
      `the nodes run from ${x[0]} to ${x[last]}, but the case's domain is [${domain.join(', ')}]. ` +
        'The file may be cut short; if it is whole, give its interval with --domain.',
    );
  }
  const seam = (insets[0] + insets[1]) / gap;
  const open = h === undefined ? Math.min(...insets) < 0.01 * gap && seam > 0.5 : Math.abs(seam - 1) < 0.01;
  const rounding = h === undefined && !isPiecewiseEven(x) ? precision : undefined;
  if ((kind ?? (open ? 'periodic' : 'bounded')) === 'bounded') return { x, h, rounding };
  if (!open && Math.abs(seam) > 0.01) {
    throw new InputError(
      `nodes from ${x[0]} to ${x[last]} do not have the period ${length}; give the period's ends with --domain`,
    );
  }
  return { x: open ? x : x.subarray(0, last), h, period: length, rounding };
}

/** The even grid that rounds to these nodes, if there is one. */
function evenGrid(x: Float64Array, precision: Precision, [left, right]: readonly [number, number]): Nodes | undefined {
  const gaps = x.length - 1;
  const own = { first: x[0], h: (x[gaps] - x[0]) / gaps };
  const ofDomain = INSETS.map(([before, after]) => {
    const h = (right - left) / (gaps + before + after);
    return { first: left + before * h, h };
  });
  const fits = ({ first, h }: typeof own, halves: number): boolean =>
    x.every((at, i) => Math.abs(at - first - i * h) <= EVEN * h + halves * Math.min(halfUnit(precision, at), h / 2));
  // The file's own ends are rounded too, which can double the distance.
  const grid = fits(own, 0)
    ? own
    : (ofDomain.find((candidate) => fits(candidate, 1)) ?? (fits(own, 2) ? own : undefined));
  return grid && { x: x.map((_, i) => grid.first + i * grid.h), h: grid.h };
}

/** Stretches of equal spacing show that the nodes are exact, however few digits they need. */
function isPiecewiseEven(x: Float64Array): boolean {
  let changes = 0;
  for (let i = 2; i < x.length; i++) {
    if (Math.abs((x[i] - x[i - 1]) / (x[i - 1] - x[i - 2]) - 1) > EVEN) changes++;
  }
  return changes <= Math.max(2, x.length / 50);
}
