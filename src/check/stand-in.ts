/**
 * Where the true solution is unknown, as behind a bore, a built-in scheme with held ends stands in for it. That gives no
 * errors to quote, but it shows a file that solves another problem.
 */
import { buildModel } from '../equations/model.js';
import { interpolateAt } from '../numerics/differences.js';
import { schemesFor } from '../schemes/registry.js';
import { simulate } from '../simulation/simulate.js';
import { distance } from '../snapshots/options.js';
import { InputError } from '../support/errors.js';
import type { Comparison } from './comparison.js';

/** Second-order schemes, so that the distance between two of their runs covers a sound file's own error. */
const PREFERRED = ['conservative-fd', 'central-fd', 'sbp-fd'];
/** Cells × steps of the coarser run. */
const BUDGET = 2e7;
/** The share of the nodes that counts as near each end. */
const NEAR = 0.02;

export interface StandIn {
  scheme: string;
  /** For each snapshot after t = 0: its distance from the finer run, and what the runs leave open about that. */
  readings: { t: number; value: number; uncertainty: number }[];
}

export function standInFor({ file: { snapshots }, grids, spec, model }: Comparison): StandIn | undefined {
  const [left, right] = spec.domain;
  const boundary =
    typeof spec.boundary === 'object'
      ? model.boundary
      : { left: model.profile(left, 0), right: model.profile(right, 0) };
  const offered = schemesFor(buildModel({ ...spec, boundary })).map(({ id }) => id);
  const scheme = PREFERRED.find((id) => offered.includes(id));
  const later = snapshots.flatMap(({ t, u }, i) => (t > 0 ? [{ t, u, x: grids[i].x }] : []));
  const cells = grids[0].x.length - 1;
  const end = later[later.length - 1].t;
  if (!scheme || (cells * end) / spec.dt > BUDGET) return undefined;
  const [coarse, fine] = [1, 2].map((refinement) => {
    const frames = new Map<number, Float64Array>();
    const dt = spec.dt / refinement;
    const nearest = (t: number): typeof later =>
      later.filter((frame) => Math.round(frame.t / dt) === Math.round(t / dt));
    try {
      simulate(
        { ...spec, boundary, h: (right - left) / (cells * refinement), dt, times: later.map(({ t }) => t) },
        scheme,
        {
          onSnapshot: ({ t, x, u }) => {
            for (const frame of nearest(t)) frames.set(frame.t, interpolateAt(x, u, frame.x));
          },
        },
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return frames;
  });
  if (coarse.size < later.length || fine.size < later.length) return undefined;
  const { b, c, d } = model.equation;
  let atEnds = 0;
  const readings = later.map(({ t, u }) => {
    const [rough, values] = [coarse.get(t), fine.get(t)] as Float64Array[];
    // Programs differ in the further end conditions that u_xxx and higher terms need, and some hold no end at all.
    const reach = b !== 0 || c !== 0 || d !== 0 ? Math.ceil(NEAR * cells) + 1 : 0;
    for (let k = 0; k < reach; k++)
      atEnds = Math.max(atEnds, Math.abs(values[k] - boundary.left), Math.abs(values[cells - k] - boundary.right));
    if (spec.boundary === undefined)
      atEnds = Math.max(atEnds, Math.abs(u[0] - values[0]), Math.abs(u[cells] - values[cells]));
    return { t, value: distance(values, u), uncertainty: 2 * distance(rough, values) + 2 * atEnds };
  });
  return { scheme, readings };
}
