import { store } from '../../numerics/loops/pass.js';
import { at, stencil } from '../../numerics/loops/sequence.js';
import type { Stepper } from '../scheme.js';
import type { EndConditions } from './ends.js';
import type { SplineSpace } from './space.js';

export interface SplineMethod {
  /** Its level holds the fit of the initial data. */
  readonly space: SplineSpace;
  /** Whether the end conditions are imposed just before the first step, so the sample at t = 0 still shows the plain fit. */
  readonly closeFirst?: boolean;
  /** The end conditions at time t that set the ghosts when u and its derivatives are read. The steps do not see them. */
  readWith?(t: number): EndConditions;
  /** Takes step number `count` (from 0). The closure is already that of the step's end. */
  step(count: number): void;
  solves(): number;
}

/** Counts the steps of a spline method, moves its ends, and reads u and its derivatives from its level. */
export function splineStepper(
  method: SplineMethod,
): Required<Pick<Stepper, 'step' | 'values' | 'derivative' | 'solves'>> {
  const { space, readWith } = method;
  const { workspace, level, basis } = space;
  const { grid, dt, u0 } = space.problem;
  const shown = readWith ? space.zeros() : level;
  const sampled = workspace.zeros(grid.x.length);
  const readers: { sample(): void; nodal: Float64Array }[] = [];
  let count = 0;

  function read(order: number): Float64Array {
    readers[order] ??= {
      sample: workspace.loop(sampled.length, store(at(sampled), stencil(basis.nodal(order), shown))),
      nodal: order === 0 ? u0 : new Float64Array(sampled.length),
    };
    if (readWith) {
      shown.set(level);
      space.closureBy(readWith(count * dt)).impose(shown);
    }
    const { sample, nodal } = readers[order];
    sample();
    nodal.set(sampled);
    return nodal;
  }

  return {
    step() {
      if (count === 0 && method.closeFirst) space.closure.impose(level);
      space.moveEnds((count + 1) * dt);
      method.step(count++);
    },
    values: () => read(0),
    derivative: read,
    solves: () => method.solves(),
  };
}
