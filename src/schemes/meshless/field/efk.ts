/**
 * Extended Fisher–Kolmogorov, as the pair  v = Δu,  u_t = v − gamma Δv + u − u³ + source,  with u and v given on the
 * boundary. The linear part is diagonal in the Laplacian's eigenbasis, and an exponential method takes it exactly.
 * Its order in time is 4, and about 3 where the boundary values change with time.
 */
import type { EfkField } from '../../../equations/field-case.js';
import { added, type Complex, multiplied } from '../../../numerics/loops/complex.js';
import { store } from '../../../numerics/loops/pass.js';
import { at, minus, power, times } from '../../../numerics/loops/sequence.js';
import { exponentialRk4 } from '../../../numerics/tensor/exponential.js';
import { InputError } from '../../../support/errors.js';
import type { FieldProblem, FieldStepper } from '../../scheme.js';
import { differencesOn, type RbfOptions } from '../options.js';
import { Region } from './region.js';

export function efkStepper(problem: FieldProblem, { gamma }: EfkField, options: RbfOptions): FieldStepper {
  if (options.ends !== 'imposed') throw new InputError(`ends = ${options.ends} is for RLW only`);
  const { axis, dt, u0: u, boundary } = problem;
  const differences = differencesOn(axis, options);
  const region = new Region(problem, differences, 1);
  const { workspace, free, edge, basis } = region;
  const [linear, state, edgeShare] = [0, 1, 2].map(() => basis.zeros());
  const laplacian = basis.read(basis.eigenvalues);
  const smoothing: Complex = [minus(1, times(gamma, laplacian[0])), times(-gamma, laplacian[1])];
  workspace.loop(free.length, ...basis.write(linear, multiplied(laplacian, smoothing)))();
  const source = problem.source && region.sample(problem.source, free);
  const [held, heldLaplacian] = [boundary.u, boundary.laplacian].map((field) => region.sample(field, edge));
  const onEdge = new Float64Array(u.length);
  const [values, given] = [workspace.zeros(free.length), workspace.zeros(free.length)];
  region.gather(u, free, values);
  basis.toModes(values, state)();
  const [takeEdge, takeState] = [basis.toModes(values, edgeShare), basis.toValues(state, values)];
  const react = workspace.loop(
    free.length,
    store(at(values), minus(at(values), minus(power(at(values), 3), at(given)))),
  );

  function addEdgeShare(onBoundary: Float64Array, factor: number): void {
    region.scatter(onBoundary, edge, onEdge);
    region.addEdgeShare(onEdge, factor, values);
  }

  let edgeTime: number | undefined;
  const advance = exponentialRk4(basis, state, dt, linear, (stage, out) => {
    const [toValues, toModes] = [basis.toValues(stage, values), basis.toModes(values, out)];
    const total = added(basis.read(out), multiplied(smoothing, basis.read(edgeShare)));
    const addEdge = workspace.loop(free.length, ...basis.write(out, total));
    return (t) => {
      if (t !== edgeTime) {
        values.fill(0);
        addEdgeShare(held(t), 1);
        takeEdge();
        if (source) given.set(source(t));
        edgeTime = t;
      }
      toValues();
      react();
      if (gamma !== 0) addEdgeShare(heldLaplacian(t), -gamma);
      toModes();
      addEdge();
    };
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
      takeState();
      region.scatter(values, free, u);
      region.scatter(held(t), edge, u);
      return u;
    },
    solves: () => 4 * steps,
    notices: () => [...differences.notices, ...(growth > 0 ? [warning] : [])],
  };
}
