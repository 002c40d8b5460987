/**
 * Whether an outside solver is right next to a held end. Only an equation of second order in x, such as RLW, is fixed
 * by u at the ends alone, so only there can a solver be compared with another.
 */
import type { Case } from '../../equations/case.js';
import { completeEquation } from '../../equations/family.js';
import { maxAbs } from '../../numerics/vectors.js';
import { findScheme } from '../../schemes/registry.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { brief } from '../number-format.js';
import { countsOf, onSteps } from '../own-steps.js';
import { type Solution, type Subject, schemeSubject } from '../subject.js';
import { distance } from '../true-solution.js';
import type { Failure } from '../verify-result.js';
import { waveCase } from './probes.js';

/** How many times finer than the case's the grid and the steps of the comparison are. */
const FINER = { cells: 16, steps: 4 };
/** The least order of the error. Papers often hold u_x too, which is one condition too many and leaves order 1. */
const ORDER = { least: 0.6, full: 1.5 };
/** As a share of the motion: a smaller error is that of the comparison, or of a tolerance. */
const NEGLIGIBLE = 2e-3;

/** How many nodes from each end have not moved. */
function restingNodes({ snapshots }: Solution): number[] {
  const rests = [...snapshots[0].u].map((u, i) => Math.abs(snapshots[2].u[i] - u) <= 1e-12 * maxAbs(snapshots[0].u));
  const isHeld = (i: number, end: number): boolean => rests[i] || snapshots[2].u[i] === snapshots[2].u[end];
  const last = rests.length - 1;
  return [rests.findIndex((_, i) => !isHeld(i, 0)), rests.findIndex((_, i) => !isHeld(last - i, last))];
}

export async function faultNearEnds(subject: Subject, own: Case): Promise<Failure | undefined> {
  const equation = completeEquation(own.equation);
  const { b, c, d, mu } = equation;
  if (!subject.traits || subject.traits.fixedGrid || b !== 0 || c !== 0 || d !== 0 || !(mu > 0)) return undefined;
  const first = waveCase(subject, own, own.domain[0], 1);
  const counts = countsOf(first).map((count) => FINER.steps * count);
  const comparison = onSteps(first, FINER.cells * cellsOf(first), first.dt / FINER.steps, counts);
  const { snapshots: truth, diverged } = await schemeSubject(findScheme('central-fd')).solve(comparison);
  if (diverged) return undefined;

  const errors: number[] = [];
  for (const refinement of [1, 2, 4]) {
    const solution = await subject.solve(waveCase(subject, own, own.domain[0], refinement));
    if (solution.diverged) return undefined;
    const { u } = solution.snapshots[2];
    errors.push(
      distance(
        u,
        u.map((_, i) => truth[2].u[(i * FINER.cells) / refinement]),
      ),
    );
    const error = errors[errors.length - 1];
    const order = Math.log2(errors[errors.length - 2] / error);
    const floor = NEGLIGIBLE * distance(truth[2].u, truth[0].u) + 100 * solution.resolution;
    if (error <= floor || order >= ORDER.full) return undefined;
    if (refinement === 1) continue;
    const measured = `with a wave on the ends, L∞ is ${errors.map((each) => brief(each, 2)).join(', ')} as h is halved from ${brief(first.h)}`;
    const [left, right] = restingNodes(solution);
    if (left !== right && refinement === 4) {
      const [side, count] = left > right ? ['left', left] : ['right', right];
      const cause = `The ${count} nodes at the ${side} end stand still, and only ${Math.min(left, right)} at the other: check the bounds of a loop.`;
      return {
        expected: 'ends that are held at the ends of the interval',
        measured,
        cause,
        diagnosis: { kind: 'ends' },
      };
    }
    if (left === right && order >= ORDER.least) return undefined;
    const cause = 'Check the rows next to the ends, and the equation.';
    if (refinement === 4) return { expected: 'convergence to the solution with held ends', measured, cause };
  }
  return undefined;
}
