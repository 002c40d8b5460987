/**
 * Whether an outside solver counts the cells between its ends rightly. At equal h, a wave far from the ends must not
 * notice how far they are. A miscount stretches x by 1/N, which a greater error in h² can hide from the order laws.
 */
import type { Case } from '../../equations/case.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import { roundOff } from '../noise.js';
import { brief } from '../number-format.js';
import type { Subject } from '../subject.js';
import { distance } from '../true-solution.js';
import type { Failure } from '../verify-result.js';
import { farFromSeam, waveCase } from './probes.js';

/** In cells: the least miscount that is looked for. One of 1/N halves with h, within the slack. */
const MISCOUNT = { least: 0.05, slack: 0.3 };

/** By how much the middle of the interval changes when the interval is doubled; 0 if not clearly. */
async function changeOnDoubling(subject: Subject, own: Case, refinement: number): Promise<number> {
  const [left, right] = own.domain;
  const level: Case = own.boundary === 'periodic' ? own : { ...own, boundary: { left: 0, right: 0 } };
  // As wide and as high as the case's own wave, so that it moves enough for single precision to show the change.
  const width = 2 / (surveyOf(own).wavenumber * own.h) || 0;
  const shape = { cells: Math.max(4, Math.min(width, cellsOf(own) / 16)), height: 1 };
  const spec = waveCase(subject, level, farFromSeam(own).centre, refinement, shape);
  const solution = await subject.solve(spec);
  const doubled = await subject.solve({ ...spec, domain: [left, 2 * right - left] }, true);
  if (solution.diverged || doubled.diverged) return 0;
  const cells = cellsOf(spec);
  const middle = (u: Float64Array): Float64Array => u.subarray(Math.floor(cells / 4), Math.ceil((3 * cells) / 4));
  const [start, , end] = solution.snapshots;
  const change = distance(middle(end.u), middle(doubled.snapshots[2].u));
  const floor = roundOff(surveyOf(own), { ...spec, solution }, end.t);
  return change > floor + (MISCOUNT.least / cells) * distance(start.u, end.u) ? change : 0;
}

export async function stretchFault(subject: Subject, own: Case): Promise<Failure | undefined> {
  const { traits } = subject;
  if (!traits || traits.fixedGrid || traits.fixedInterval) return undefined;
  const changes: number[] = [];
  for (const refinement of [1, 2]) {
    changes.push(await changeOnDoubling(subject, own, refinement));
    if (changes.includes(0)) return undefined;
  }
  if (Math.abs(changes[0] / changes[1] - 2) > MISCOUNT.slack) return undefined;
  return {
    expected: 'the same wave, at the same h, on an interval twice as long',
    measured: `doubling the interval at the same h changes a wave by ${changes.map((change) => brief(change, 2)).join(', and at h/2 by ')}`,
    cause: 'Its h or its period is taken from a count of cells that is off by about one, which stretches x.',
    diagnosis: { kind: 'period' },
  };
}
