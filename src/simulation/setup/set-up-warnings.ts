/** Faults of a case that make any scheme's numbers worthless, found before the run. */
import type { Case } from '../../equations/case.js';
import type { Model } from '../../equations/model.js';
import { samplePoints } from '../../equations/residual.js';
import { maxAbs } from '../../numerics/vectors.js';
import { toDigits } from '../../support/numbers.js';
import { gapAtEnds } from './data-scales.js';

/** As shares of the solution's height: what may be cut off at an end, or lie unseen between the nodes. */
export const GROSS = { atEnds: 0.1, betweenNodes: 0.1 } as const;
/** The share between the nodes at which a suggested h aims. */
const RESOLVED = 1e-3;
const MOST_CELLS = 65_536;
const MOMENTS = 512;

const percent = (share: number): string => `${toDigits(100 * share, 2)} %`;

function endOf({ times }: Case): number {
  return times.reduce((latest, t) => Math.max(latest, t), 0);
}

/** The largest |u| of the data, and of an exact solution at some times of the run. */
export function heightOf(spec: Case, { profile, motion }: Model): number {
  const points = samplePoints(spec);
  const times = motion === 'exact' ? [0, 0.382, 1].map((share) => share * endOf(spec)) : [0];
  return Math.max(...times.map((t) => maxAbs(points.map((x) => profile(x, t)))));
}

/** When the known solution first lies far from the value of a held end. Between the samples too, as a wave can pass. */
export function timeAtEnds(spec: Case, model: Model): number | undefined {
  if (model.ends !== 'held') return undefined;
  const limit = GROSS.atEnds * heightOf(spec, model);
  const count = model.motion === 'none' ? 1 : MOMENTS + 1;
  const times = Array.from({ length: count }, (_, i) => (i * endOf(spec)) / MOMENTS);
  return times.find((t) => gapAtEnds(model, spec.domain, [t]) > limit);
}

export function endWarnings(spec: Case, model: Model): string[] {
  const t = timeAtEnds(spec, model);
  if (t === undefined) return model.ends === 'periodic' ? seamWarnings(spec, model) : [];
  const follow = model.motion === 'exact' ? ', or "boundary": "exact" to have the ends follow the solution' : '';
  const cure = `Say "boundary": "periodic" if the domain is a period${follow}; otherwise widen the domain`;
  if (t > 0 && !model.source) {
    return [
      `The wave reaches an end at t = ${toDigits(t, 3)} and then leaves the interval, while the ends are held. Errors ` +
        `and invariants after that time say nothing of the scheme. ${cure} or stop earlier.`,
    ];
  }
  const { left, right } = model.boundary;
  const gap = toDigits(gapAtEnds(model, spec.domain, [t]), 2);
  return [
    `The ends are held at ${left} and ${right}, but at t = ${toDigits(t, 3)} the solution is ${gap} from that at an ` +
      `end, so the run solves another problem. ${cure}.`,
  ];
}

function seamWarnings(spec: Case, model: Model): string[] {
  const [left, right] = spec.domain;
  const jump = Math.abs(model.profile(right - 1e-9 * (right - left), 0) - model.profile(left, 0));
  if (!(jump > GROSS.atEnds * heightOf(spec, model))) return [];
  return [
    `The initial data jump by ${toDigits(jump, 2)} across the seam of the period, which no grid resolves. Check that ` +
      'the domain is one whole period.',
  ];
}

/** The largest distance of the data from the cubics through their values at the nodes. */
function unseen({ profile }: Model, [left, right]: Case['domain'], cells: number): number {
  const h = (right - left) / cells;
  const u = new Float64Array(cells + 1).map((_, i) => profile(left + Math.min(i, cells - 1e-9) * h, 0));
  const parts = Math.max(2, Math.min(16, Math.round(4096 / cells)));
  let most = 0;
  for (let cell = 0; cell < cells; cell++) {
    const first = Math.max(0, Math.min(cells - 3, cell - 1));
    for (let part = 1; part < parts; part++) {
      const s = cell - first + part / parts;
      const cubic =
        ((s - 1) * (s - 2) * (s * u[first + 3] - (s - 3) * u[first])) / 6 +
        (s * (s - 3) * ((s - 2) * u[first + 1] - (s - 1) * u[first + 2])) / 2;
      most = Math.max(most, Math.abs(profile(left + (first + s) * h, 0) - cubic));
    }
  }
  return most;
}

export function gridWarnings(spec: Case, model: Model, cells: number): string[] {
  if (cells > MOST_CELLS) return [];
  const height = heightOf(spec, model);
  const share = unseen(model, spec.domain, cells) / height;
  if (!(share > GROSS.betweenNodes)) return [];
  let finer = 2 * cells;
  while (finer <= MOST_CELLS && unseen(model, spec.domain, finer) > RESOLVED * height) finer *= 2;
  const h = toDigits((spec.domain[1] - spec.domain[0]) / finer, 3);
  return [
    `The grid cannot hold the wave: at h = ${toDigits(spec.h, 3)}, ${percent(share)} of its height is lost between ` +
      `the nodes. ${finer > MOST_CELLS ? 'Smooth the data, or lower h a long way' : `Lower h to about ${h}`}.`,
  ];
}
