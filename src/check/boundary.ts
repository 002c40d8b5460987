/** The boundary that a file is judged under: the case's, or where the case states none, the one that the file shows. */
import type { Case } from '../equations/case.js';
import { buildModel, type Model } from '../equations/model.js';
import { maxAbs } from '../numerics/vectors.js';
import { TOUCHING } from '../simulation/setup/notices.js';
import { distance, thinned } from '../snapshots/options.js';
import type { FileSnapshot } from '../snapshots/read.js';
import { InputError } from '../support/errors.js';
import type { GridKind, Nodes } from './nodes.js';

/** The case's own model, and its periodic form where the case leaves that open and its data join across the ends. */
export interface Models {
  own: Model;
  periodic?: Model;
}

/** As a share of the height: the step between the two ends that periodic initial data may have. */
const JOINS = 0.02;
/** The most snapshots by which two exact solutions are compared. */
const COMPARED = 16;
const OPEN = 'its grid lacks an end node';

/** --grid says what the boundary is, as --boundary does. */
export function withGrid(spec: Case, grid?: GridKind): Case {
  if (grid === 'periodic') return { ...spec, boundary: 'periodic' };
  return grid === 'bounded' && (spec.boundary ?? 'periodic') === 'periodic' ? { ...spec, boundary: 'held' } : spec;
}

export function modelsOf(spec: Case): Models {
  const own = buildModel(spec);
  if (spec.boundary !== undefined) return { own };
  try {
    const periodic = buildModel({ ...spec, boundary: 'periodic' });
    const [left, right] = spec.domain;
    const u = new Float64Array(1024).map((_, i) =>
      periodic.profile(left + ((i + 1e-6) * (right - left)) / (1023 + 2e-6), 0),
    );
    return Math.abs(u[0] - u[1023]) <= JOINS * maxAbs(u) ? { own, periodic } : { own };
  } catch (error) {
    if (error instanceof InputError) return { own };
    throw error;
  }
}

/** The initial data, and later the exact solution, under each boundary. */
export function solutionsOf({ own, periodic }: Models, spec: Case): (x: Float64Array, t: number) => Float64Array[] {
  // A periodic program, too, may start from the formula on the line, and save that beside its solution.
  const line = own.ends === 'periodic' ? buildModel({ ...spec, boundary: 'held' }) : own;
  const models = [line, periodic ?? (line !== own && own)].filter((model) => model !== false);
  return (x, t) =>
    t === 0 || line.motion === 'exact' ? models.map(({ profile }) => x.map((at) => profile(at, t))) : [];
}

/** Why the file is periodic, or undefined if it is not. */
export function periodicSign(
  { own, periodic }: Models,
  snapshots: readonly FileSnapshot[],
  grids: readonly Nodes[],
): string | undefined {
  if (!periodic) return undefined;
  const isOpen = grids[0].period !== undefined;
  const sign = signAtEnds(own, snapshots, isOpen);
  if (own.motion !== 'exact') return sign;
  const { onLine, wrapped, apart, height, share } = imagesIn(snapshots, grids, own, periodic);
  if (2 * wrapped < onLine) return 'its wave comes back in at the other end';
  // A periodic program that loses its wave at the seam must not pass for one with open ends.
  if (apart > JOINS * height) return isOpen ? OPEN : 2 * onLine < wrapped ? undefined : sign;
  // Where it makes no difference, the closed form is the better truth.
  return Math.abs(share) < 0.1 || (periodic.motion !== 'exact' && 100 * apart < onLine) ? undefined : sign;
}

/** The distances between the file, the exact wave on the line and the wrapped one, and the share of the images in the file. */
function imagesIn(
  snapshots: readonly FileSnapshot[],
  grids: readonly Nodes[],
  line: Model,
  periodic: Model,
): Record<'onLine' | 'wrapped' | 'apart' | 'height' | 'share', number> {
  const found = { onLine: 0, wrapped: 0, apart: 0, height: 0 };
  let [product, squares] = [0, 0];
  for (let i = snapshots.length - 1; i >= 0; i -= Math.ceil(snapshots.length / COMPARED)) {
    const { t } = snapshots[i];
    const [nodes, u] = [grids[i].x, snapshots[i].u].map((values) => thinned(values, grids[i].x.length));
    const [a, b] = [line, periodic].map(({ profile }) => nodes.map((x) => profile(x, t)));
    found.onLine = Math.max(found.onLine, distance(a, u));
    found.wrapped = Math.max(found.wrapped, distance(b, u));
    found.apart = Math.max(found.apart, distance(a, b));
    found.height = Math.max(found.height, maxAbs(b));
    for (let k = 0; k < a.length; k++) {
      product += (u[k] - a[k]) * (b[k] - a[k]);
      squares += (b[k] - a[k]) ** 2;
    }
  }
  return { ...found, share: product / squares };
}

function signAtEnds(
  { boundary, profile }: Model,
  snapshots: readonly FileSnapshot[],
  isOpen: boolean,
): string | undefined {
  const frames = snapshots.filter(({ t, u }) => t > 0 && Number.isFinite(maxAbs(u))).map(({ u }) => u);
  const small = TOUCHING * frames.reduce((most, u) => Math.max(most, maxAbs(u)), 0);
  const step = (u: Float64Array, i: number): number => Math.abs(u[i] - (u.at(i - 1) as number));
  const nearby = (u: Float64Array): number =>
    Math.max(step(u, 1), step(u, 2), step(u, u.length - 1), step(u, u.length - 2));
  if (frames.some((u) => step(u, 0) > small + 3 * nearby(u))) return undefined;
  const isHeld = frames.every((u) => u[0] === boundary.left) || frames.every((u) => u.at(-1) === boundary.right);
  // A zero that a sine keeps on an open grid is no sign of a held end.
  const isFlat = Math.abs(profile(snapshots[0].x[1], 0) - boundary.left) <= small;
  if (isHeld && frames.length > 0 && (isFlat || !isOpen)) return undefined;
  if (isOpen) return OPEN;
  if (frames.length > 0 && frames.every((u) => step(u, 0) <= 1e-9 * Math.abs(u[0])))
    return 'its two ends have the same values';
  return frames.some((u) => Math.abs(u[0] - boundary.left) > 30 * small) ? 'its two ends move together' : undefined;
}
