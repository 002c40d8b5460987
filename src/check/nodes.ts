/** Recognises the grid that a file's nodes were printed from. */

import { EVEN, evenGrid } from '../snapshots/placement.js';
import { InputError } from '../support/errors.js';
import type { Precision } from '../support/precision.js';

export type GridKind = 'bounded' | 'periodic';

export interface Nodes {
  /** Without the last, if that repeats the first of a periodic grid. */
  readonly x: Float64Array;
  /** The spacing, where it is even. */
  readonly h?: number;
  readonly period?: number;
  /** The precision of x, where its rounding could not be undone. */
  readonly rounding?: Precision;
  /** Whether the domain can be the period of these nodes. */
  readonly mayWrap?: boolean;
}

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
  const mayWrap = open || Math.abs(seam) <= 0.01;
  if ((kind ?? (open ? 'periodic' : 'bounded')) === 'bounded') return { x, h, rounding, mayWrap };
  if (!mayWrap) {
    throw new InputError(
      `nodes from ${x[0]} to ${x[last]} do not have the period ${length}; give the period's ends with --domain`,
    );
  }
  return { x: open ? x : x.subarray(0, last), h, period: length, rounding, mayWrap };
}

/** Stretches of equal spacing show that the nodes are exact, however few digits they need. */
function isPiecewiseEven(x: Float64Array): boolean {
  let changes = 0;
  for (let i = 2; i < x.length; i++) {
    if (Math.abs((x[i] - x[i - 1]) / (x[i - 1] - x[i - 2]) - 1) > EVEN) changes++;
  }
  return changes <= Math.max(2, x.length / 50);
}
