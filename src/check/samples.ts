/** Measures each snapshot of a file: its errors, its invariants and their drift. */
import type { Case } from '../equations/case.js';
import { maxAbs } from '../numerics/vectors.js';
import type { Norm } from '../simulation/measure/quantities.js';
import { nodeWeights } from '../simulation/measure/sums.js';
import { buildGrid } from '../simulation/setup/grid.js';
import type { SnapshotFile } from '../snapshots/read.js';
import { within } from '../support/errors.js';
import { halfUnit, type Precision } from '../support/precision.js';
import { HIGHER, slopeOf } from './calculus.js';
import type { CheckedSample } from './check-result.js';
import type { Comparison } from './comparison.js';
import { eachInvariant, type Integrals, type Integrator, integratorFor } from './invariants.js';
import { type GridKind, type Nodes, nodesOf } from './nodes.js';
import { inflowRates } from './truth.js';

/** The fewest cells on which the initial data are integrated, where the file's nodes may not suit them. */
const START_CELLS = 8192;

/** The nodes of each snapshot. Fails before any costly work if they do not fit the case. */
export function gridsOf({ snapshots, precision }: SnapshotFile, { domain }: Case, kind?: GridKind): Nodes[] {
  const grids: Nodes[] = [];
  for (const [i, { t, x }] of snapshots.entries()) {
    grids.push(
      x === snapshots[i - 1]?.x ? grids[i - 1] : within(`at t = ${t}`, () => nodesOf(x, precision.x, domain, kind)),
    );
  }
  return grids;
}

/** For each node, the most by which printing changed u; a rounded x counts as the change that it makes in u. */
function roundingOf({ x, rounding }: Nodes, u: Float64Array, precision: Precision): Float64Array {
  const halves = new Float64Array(u.length);
  for (let i = 0; i < u.length; i++) {
    halves[i] = halfUnit(precision, u[i]);
    if (rounding === undefined) continue;
    const before = Math.max(i - 1, 0);
    const after = Math.min(i + 1, u.length - 1);
    const slope = Math.abs((u[after] - u[before]) / (x[after] - x[before]));
    // Twice, since this slope is rough.
    halves[i] += 2 * slope * halfUnit(rounding, x[i]);
  }
  return halves;
}

/** Both norms of `values` less `offset`, in one pass that allocates nothing. */
function normsOf(weights: Float64Array, values: Float64Array, offset: Float64Array | number): Record<Norm, number> {
  let squares = 0;
  let largest = 0;
  for (let i = 0; i < weights.length; i++) {
    const distance = Math.abs(values[i] - (typeof offset === 'number' ? offset : offset[i]));
    squares += weights[i] * distance * distance;
    largest = Math.max(largest, distance);
  }
  return { L2: Math.sqrt(squares), Linf: largest };
}

/** The rate 2 nu ∫ u_x² at which I2 decays. */
function dissipationOf(nu: number, nodes: Nodes, u: Float64Array): number {
  const weights = nodeWeights({ ...nodes, t: 0, u }, 'trapezoid');
  return 2 * nu * slopeOf(nodes, u, HIGHER, 1).reduce((sum, slope, i) => sum + weights[i] * slope * slope, 0);
}

export function measureFile({ file, grids, spec, model, truth }: Comparison): {
  start: Integrals;
  samples: CheckedSample[];
} {
  const { snapshots, precision } = file;
  const { nu } = model.equation;
  const integratorOn = integratorFor(model.equation);
  let latest: { nodes: Nodes; integrate: Integrator } | undefined;
  const integrals = (nodes: Nodes, u: Float64Array, rounding: Float64Array = new Float64Array(u.length)): Integrals => {
    if (latest?.nodes !== nodes) latest = { nodes, integrate: integratorOn(nodes) };
    return latest.integrate(u, rounding);
  };
  // A mesh that follows the wave has moved away from the initial data.
  const first: Nodes =
    grids[0].h === undefined ? buildGrid(spec.domain, Math.max(START_CELLS, grids[0].x.length), false) : grids[0];
  const u0 = first.x.map((x) => model.profile(x, 0));
  const initial = integrals(first, u0);
  const rates = inflowRates(model);
  const floor = truth.source.kind === 'reference' ? truth.source.error : 0;
  // Where the invariants change, the true solution says by how much.
  const follows = model.source !== undefined || nu !== 0 || model.ends === 'exact';
  // Without one, the decay of I2 is summed over the file's own times; a rate that is monotone between them bounds the sum.
  const decay = { t: 0, rate: nu !== 0 && !truth.at ? dissipationOf(nu, first, u0) : 0, total: 0, open: 0 };
  let start = initial;
  let weights: Float64Array;

  const samples = snapshots.map(({ t, u: printed }, i): CheckedSample => {
    const nodes = grids[i];
    const u = printed.subarray(0, nodes.x.length);
    const rounding = roundingOf(nodes, u, precision.u);
    const now = integrals(nodes, u, rounding);
    if (t === 0) start = now;
    const known = truth.at?.(nodes.x, t);
    const forced = follows && known ? integrals(nodes, known) : undefined;
    if (nu !== 0 && !known) {
      const rate = dissipationOf(nu, nodes, u);
      decay.total += ((t - decay.t) * (rate + decay.rate)) / 2;
      decay.open += ((t - decay.t) * Math.abs(rate - decay.rate)) / 2;
      Object.assign(decay, { t, rate });
    }
    const size = eachInvariant(
      (name) => Math.max(start[name].size, forced?.[name].size ?? Math.abs(rates[name] * t)) || 1,
    );
    const due = eachInvariant((name) =>
      forced ? forced[name].value - initial[name].value : rates[name] * t - (name === 'I2' ? decay.total : 0),
    );
    const open = eachInvariant((name) =>
      forced && known
        ? forced[name].uncertainty + (2 * floor * forced[name].size) / (maxAbs(known) || 1)
        : name === 'I2'
          ? decay.open
          : 0,
    );
    if (nodes !== grids[i - 1]) weights = nodeWeights({ ...nodes, t, u }, 'all-nodes');
    const errors = known ? normsOf(weights, u, known) : { L2: null, Linf: null };
    // The repeated end of a periodic grid is in no sum, but must be right too.
    if (known && printed.length > u.length)
      errors.Linf = Math.max(errors.Linf as number, Math.abs(printed[u.length] - known[0]));
    return {
      t,
      ...errors,
      ...eachInvariant((name) => now[name].value),
      drift: eachInvariant((name) => (t === 0 ? 0 : (now[name].value - start[name].value - due[name]) / size[name])),
      uncertainty: {
        ...normsOf(weights, rounding, -floor),
        ...eachInvariant((name) =>
          t === 0 ? 0 : (now[name].uncertainty + start[name].uncertainty + open[name]) / size[name],
        ),
      },
    };
  });
  return { start, samples };
}
