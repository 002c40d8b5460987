/** Whether dt sets an outside solver's steps. It does not if a whole period of the motion serves as dt. */
import type { Case } from '../../equations/case.js';
import { maxAbs } from '../../numerics/vectors.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import { powerOfTwoAbove, powerOfTwoBelow } from '../equation-scales.js';
import { onSteps } from '../own-steps.js';
import { TURN } from '../refinement-case.js';
import type { Subject } from '../subject.js';
import { distance } from '../true-solution.js';

export type Stepping = 'fixed' | 'guarded' | 'ignores-dt' | 'adaptive' | 'still';

/** As a share of the motion, or of what damping has left: two runs that differ by more have not resolved it. */
const RESOLVED = 0.02;
/** The least by which halving a fixed step cuts the error. */
const CONVERGING = 1.7;
/** One step that gets the nonlinear motion to this share is of so high an order that two halvings gain at least this. */
const FINE = { share: 2e-3, fall: 40 };
/** The data's wavenumber times h. On a fine grid an explicit adaptive solver would take long. */
const COARSE = 1;

export async function steppingOf(solve: Subject['solve'], spec: Case, fixedGrid: boolean): Promise<Stepping> {
  const { rate, steepening, wavenumber, size } = surveyOf(spec);
  if (!(rate > 0)) return 'fixed';
  const span = 2 * powerOfTwoBelow(TURN / rate);
  const enough = Math.max(32, powerOfTwoAbove(((spec.domain[1] - spec.domain[0]) * wavenumber) / COARSE));
  const cells = fixedGrid ? cellsOf(spec) : Math.min(enough, cellsOf(spec));
  const changes: number[] = [];
  let before: Float64Array | undefined;
  let nonlinear = 0;
  for (const steps of [1, 2, 4, 8]) {
    const { snapshots, diverged, crashed, resolution } = await solve(onSteps(spec, cells, span / steps, [steps]), true);
    if (diverged) return crashed ? 'guarded' : 'fixed';
    const [start, end] = snapshots.map(({ u }) => u);
    if (before) {
      const [change, motion] = [distance(end, before), distance(end, start)];
      if (change > RESOLVED * Math.min(motion, maxAbs(end)) + 3 * resolution) return 'fixed';
      if (motion <= resolution) return 'still';
      if (change <= Math.max(3 * resolution, 1e-13 * size) && steps === 2) return 'ignores-dt';
      changes.push(change);
      nonlinear = motion * Math.min(1, steepening * span);
    }
    before = end;
  }
  // Where the first output time sets the first step, as in LSODA, the changes fall too, but slowly for their size.
  if (changes[0] < FINE.share * nonlinear && changes[0] < FINE.fall * changes[2]) return 'adaptive';
  return changes.slice(1).every((change, i) => changes[i] >= CONVERGING * change) ? 'fixed' : 'adaptive';
}
