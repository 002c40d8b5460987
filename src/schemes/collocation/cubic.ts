/**
 * What the collocation schemes on cubic splines share. Their papers hold u at each end and collocate there too. That
 * leaves U_xx at an end to an equation of its own, whose free mode changes like exp(± a h t / (2√3 mu)) and which von
 * Neumann's analysis does not see. It grows at the outflow end, and under the leapfrog rule at both, from whatever
 * reaches them. It spoils U_x near that end first, and then U through the nonlinear term.
 */
import { maxAbs } from '../../numerics/vectors.js';
import { type Claims, type Demand, needsDispersion, needsZero, type Stepper } from '../scheme.js';
import { type SplineMethod, splineStepper } from '../spline/stepper.js';

/** A cubic spline has only two derivatives at its nodes, so collocation there cannot take u_xxx or u_xxxxt. */
export function beyondCubics(demand: Demand): string | undefined {
  return needsZero(demand.equation, 'b', 'c') ?? needsDispersion(demand);
}

export const END_MODE: Claims['endMode'] = {
  origin: 'paper',
  statement: 'collocation at an end where u is held leaves U_xx there a mode that grows like exp(|a| h t / (2√3 mu))',
  rate: ({ a, mu }, h) => (Math.abs(a) * h) / (2 * Math.sqrt(3) * mu),
};

/** The ratio of h² |U_xx| to max |u| that marks the mode. A jump at an end gives about 6, a resolved wave far less. */
const OUTGROWN = 20;
/** The mode falls by 2 + √3 from one coefficient to the next, so it is negligible this far in. */
const ENDS_REACH = 6;

/** A spline stepper that tells the user when the end mode has outgrown the solution. */
export function cubicStepper(method: SplineMethod): Stepper {
  const { level, problem } = method.space;
  const { u0, boundary, dt, grid } = problem;
  if (grid.periodic) return splineStepper(method);
  const notices: string[] = [];
  let size = Math.max(maxAbs(u0), Math.abs(boundary.left), Math.abs(boundary.right));

  function watch(first: number, side: string, count: number): void {
    const bend = Math.abs(level[first] - 2 * level[first + 1] + level[first + 2]);
    if (!(bend > OUTGROWN * size)) return;
    // The solution itself may have grown, from a source or an unstable step.
    size = Math.max(size, maxAbs(level.subarray(ENDS_REACH, -ENDS_REACH)));
    if (!(bend > OUTGROWN * size)) return;
    notices.push(
      `By t = ${Number(((count + 1) * dt).toPrecision(3))} a mode of the end conditions had outgrown the solution at ` +
        `the ${side} end, so later results are unreliable. It grows like exp(|a| h t / (2√3 mu)): use a smaller h.`,
    );
  }

  const stepper = splineStepper({
    ...method,
    step(count) {
      method.step(count);
      if (notices.length === 0) watch(0, 'left', count);
      if (notices.length === 0) watch(level.length - 3, 'right', count);
    },
  });
  return { ...stepper, notices: () => notices };
}
