/**
 * Extended Fisher–Kolmogorov, as the pair  v = Δu,  u_t = v − gamma Δv + u − u³ + source,  with u and v given on the
 * boundary. The linear part is diagonal in the Laplacian's eigenbasis, and an exponential method takes it exactly.
 * Its order in time is 4, and about 3 where the boundary values change with time.
 */
import type { EfkField } from '../../../equations/field-case.js';
import { exponentialRk4 } from '../../../numerics/tensor/exponential.js';
import { mapModes, multiplyModes, times, zeroModes } from '../../../numerics/tensor/modes.js';
import { InputError } from '../../../support/errors.js';
import type { FieldProblem, FieldStepper } from '../../scheme.js';
import { differencesOn, type RbfOptions } from '../options.js';
import { Region } from './region.js';

export function efkStepper(problem: FieldProblem, { gamma }: EfkField, options: RbfOptions): FieldStepper {
  if (options.ends !== 'imposed') throw new InputError(`ends = ${options.ends} is for RLW only`);
  const { axis, dt, u0: u, boundary } = problem;
  const differences = differencesOn(axis, options);
  const region = new Region(problem, differences, 1);
  const { free, edge, basis } = region;
  const smoothing = mapModes(basis.eigenvalues, ([re, im]) => [1 - gamma * re, -gamma * im]);
  const linear = mapModes(basis.eigenvalues, ([re, im]) => times([re, im], [1 - gamma * re, -gamma * im]));
  const source = problem.source && region.sample(problem.source, free);
  const [held, heldLaplacian] = [boundary.u, boundary.laplacian].map((field) => region.sample(field, edge));
  const onEdge = new Float64Array(u.length);
  const values = new Float64Array(free).map((node) => u[node]);
  const [state, edgeShare] = [zeroModes(free.length), zeroModes(free.length)];
  basis.toModes(values, state);

  function addEdgeShare(given: Float64Array, factor: number): void {
    region.scatter(given, edge, onEdge);
    region.addEdgeShare(onEdge, factor, values);
  }

  let edgeTime: number | undefined;
  const advance = exponentialRk4(state, dt, linear, (stage, t, out) => {
    if (t !== edgeTime) {
      values.fill(0);
      addEdgeShare(held(t), 1);
      basis.toModes(values, edgeShare);
      edgeTime = t;
    }
    basis.toValues(stage, values);
    const given = source?.(t);
    for (let i = 0; i < values.length; i++) values[i] += (given ? given[i] : 0) - values[i] * values[i] * values[i];
    if (gamma !== 0) addEdgeShare(heldLaplacian(t), -gamma);
    basis.toModes(values, out);
    multiplyModes(smoothing, edgeShare, out, out);
  });

  // The true Δ − gamma Δ² damps every mode.
  const growth = linear.re.reduce((fastest, rate) => Math.max(fastest, rate), 0);
  const warning = `These differences have a spurious mode that grows at the rate ${growth.toPrecision(2)}. Lower stencil or raise shape.`;
  let t = 0;
  let steps = 0;
  return {
    step() {
      advance(t);
      // Summed, so that the last stage's samples serve the next step's first.
      t += dt;
      steps++;
    },
    values() {
      if (steps === 0) return u;
      basis.toValues(state, values);
      region.scatter(values, free, u);
      region.scatter(held(t), edge, u);
      return u;
    },
    solves: () => 4 * steps,
    notices: () => [...differences.notices, ...(growth > 0 ? [warning] : [])],
  };
}
