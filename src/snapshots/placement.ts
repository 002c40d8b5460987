/** Where on the domain the values of an even grid lie: for rounded nodes, and for a file that gives none. */
import { InputError } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import { halfUnit, type Precision } from '../support/precision.js';
import { cellsOf, misfitOf, PLACEMENTS, type Placement, type ReadOptions } from './options.js';

/** How far the first and the last node are from the ends, in cells. */
const INSETS: Readonly<Record<Placement, readonly [number, number]>> = {
  'both-ends': [0, 0],
  'left-end': [0, 1],
  'right-end': [1, 0],
  centres: [0.5, 0.5],
  interior: [1, 1],
};

/** As a share of the spacing: the unevenness that adding up h in double precision leaves. */
export const EVEN = 1e-7;
/** A placement is shown by the initial data if it fits them this well, and this many times better than another. */
const SHOWN = { misfit: 0.02, margin: 4 };

type Domain = ReadOptions['domain'];

function spacingOf(count: number, [left, right]: Domain, placement: Placement): { first: number; h: number } {
  const [before, after] = INSETS[placement];
  const h = (right - left) / (count - 1 + before + after);
  return { first: left + before * h, h };
}

/** The even grid that rounds to these nodes, if there is one. */
export function evenGrid(
  x: Float64Array,
  precision: Precision,
  domain: Domain,
): { x: Float64Array; h: number } | undefined {
  const own = { first: x[0], h: (x[x.length - 1] - x[0]) / (x.length - 1) };
  const ofDomain = PLACEMENTS.map((placement) => spacingOf(x.length, domain, placement));
  const fits = ({ first, h }: typeof own, halves: number): boolean =>
    x.every((at, i) => Math.abs(at - first - i * h) <= EVEN * h + halves * Math.min(halfUnit(precision, at), h / 2));
  // The file's own ends are rounded too, which can double the distance.
  const grid = fits(own, 0)
    ? own
    : (ofDomain.find((candidate) => fits(candidate, 1)) ?? (fits(own, 2) ? own : undefined));
  return grid && { x: x.map((_, i) => grid.first + i * grid.h), h: grid.h };
}

/** The placements of so many values that have the case's spacing, the usual one first. */
export function placementsFor(count: number, options: ReadOptions): Placement[] {
  if (options.nodes) return [options.nodes];
  return PLACEMENTS.filter((placement) => count - 1 + INSETS[placement][0] + INSETS[placement][1] === cellsOf(options));
}

export function placedNodes(
  count: number,
  options: ReadOptions,
  placement: Placement = placementsFor(count, options)[0] ?? 'left-end',
): Float64Array {
  const { first, h } = spacingOf(count, options.domain, placement);
  return new Float64Array(count).map((_, i) => first + i * h);
}

/**
 * Only the snapshot at t = 0 may choose. A later one that fits half a cell away may as well be a wave that lags, so
 * without it the usual placement is taken, and the others are returned as `open`.
 */
export function placementOf(
  { t, u }: { t: number; u: Float64Array },
  file: string,
  options: ReadOptions,
): { x: Float64Array; says: string; open: Placement[] } {
  const [usual, ...others] = placementsFor(u.length, options);
  const tried = t === 0 && !options.nodes ? PLACEMENTS : [];
  const [best, ...rest] = tried
    .map((placement) => ({ placement, misfit: misfitOf(options, placedNodes(u.length, options, placement), u, 0) }))
    .sort((a, b) => a.misfit - b.misfit);
  const rival = usual ? rest.find(({ placement }) => placement === usual) : rest[0];
  const isShown = rival && best.misfit < SHOWN.misfit && SHOWN.margin * best.misfit + 1e-12 < rival.misfit;
  const placement = isShown ? best.placement : usual;
  if (!placement) {
    throw new InputError(
      `${file}: the file has no x, and its ${u.length} values a time do not suit the case's ${cellsOf(options)} cells. ` +
        `Say where they lie with --nodes (${PLACEMENTS.join(', ')}), or give the grid with --domain and --h.`,
    );
  }
  const { first, h } = spacingOf(u.length, options.domain, placement);
  return {
    x: placedNodes(u.length, options, placement),
    says:
      `The file has no x, so its values are taken from ${toDigits(first, 10)} in steps of ${toDigits(h, 10)} ` +
      `(--nodes ${placement})${isShown ? ', where they fit the initial data' : ''}.`,
    open: t === 0 ? [] : others,
  };
}
