/**
 * The boundary law. On a period, a wave fares on the seam as it does anywhere else. Otherwise the ends keep to their
 * values while a wave presses on them. A method that imposes either only weakly must converge to it.
 */
import { type Case, type Ends, endsOf } from '../../equations/case.js';
import { TOUCHING } from '../../simulation/setup/notices.js';
import { surveyOf } from '../data-survey.js';
import { divergence } from '../ladder.js';
import { brief } from '../number-format.js';
import { ownSteps } from '../own-steps.js';
import { withGaussian } from '../refinement-case.js';
import type { Subject } from '../subject.js';
import { ownTruth } from '../true-solution.js';
import { type Failure, Inapplicable, type Verdict } from '../verify-result.js';
import { faultNearEnds } from './near-ends.js';
import { atHeldEnds, atSeam, isAffordable, type Probe } from './probes.js';
import { stretchFault } from './stretch.js';

/** The order at which a gap must close. A wrong index is an error of one cell, and so of order 1 at best. */
const ORDER = { wanted: 1.5, hopeless: 0.5 };

/** A case that only names the levels far from its wave, or not even those, does not, if the wave stays clear of them. */
async function asksForEnds(subject: Subject, spec: Case, joined: boolean): Promise<boolean> {
  const { model, height } = surveyOf(spec);
  const { left, right } = model.boundary;
  const isOpen = spec.boundary === undefined || (joined && typeof spec.boundary === 'object');
  if (!isOpen || subject.isBuiltIn) return true;
  const own = ownSteps(spec);
  if (left === right) {
    const known = ownTruth(own);
    return 'refusal' in known || known.times.at(-1) !== own.times.at(-1);
  }
  // A bore's truth is dear, and a wave that reaches one of its ends does not leave again.
  const { snapshots, diverged } = await subject.solve(own);
  const gaps = snapshots.flatMap(({ u }) => [u[0] - left, u[u.length - 1] - right]);
  return diverged !== undefined || gaps.some((gap) => Math.abs(gap) > TOUCHING * height);
}

function failureOf(spec: Case, probes: Probe[], joined: boolean): Failure {
  const last = probes[probes.length - 1];
  if (last.solution.diverged) return { ...divergence(last), expected: 'a bounded solution with a wave on the ends' };
  const gaps = probes.map(({ gap, h }) => `${brief(gap, 2)} at h = ${brief(h)}`).join(', ');
  if (spec.boundary === 'periodic') {
    return {
      expected: `a wave that fares on the seam as it does elsewhere, within ${brief(last.allowed, 2)}`,
      measured: `a wave on the seam differs from the same wave elsewhere by ${gaps}`,
      cause:
        'It does not wrap round at the seam: check the ghost cells, the corners of the matrix, and that the last node is the first.',
      diagnosis: { kind: 'seam' },
    };
  }
  const { left, right } = surveyOf(spec).model.boundary;
  const values = spec.boundary === 'exact' ? 'the exact solution' : `${left} and ${right}`;
  return {
    expected: `ends that keep to ${values}, within ${brief(last.allowed, 2)}`,
    measured: `the ends leave ${values} by ${gaps}`,
    cause: joined
      ? 'The solver is periodic, and the case has ends. If a period is meant, say "boundary": "periodic".'
      : 'It does not hold its ends at the values of the request.',
    diagnosis: { kind: 'ends' },
  };
}

const KEPT: Record<Ends, string> = {
  periodic: 'a wave crosses the seam unchanged',
  held: 'the ends are held',
  exact: 'the ends follow the solution',
};

/** Until the gap is negligible, closes at the order wanted, or shows that it will not. */
async function probesOf(subject: Subject, spec: Case): Promise<{ probes: Probe[]; kept?: string }> {
  const ends = endsOf(spec);
  const probes: Probe[] = [];
  for (const refinement of [1, 2, 4]) {
    if (refinement > 1 && (subject.traits?.fixedGrid || !isAffordable(subject, spec, refinement))) break;
    const probe = await (ends === 'periodic' ? atSeam : atHeldEnds)(subject, spec, refinement);
    const order = Math.log2((probes.at(-1)?.gap ?? Number.NaN) / probe.gap);
    probes.push(probe);
    const first = brief(Math.max(probes[0].gap, Number.EPSILON), 2);
    if (refinement === 1 && probe.gap <= probe.allowed) return { probes, kept: `${KEPT[ends]}, to ${first}` };
    if (order >= ORDER.wanted) {
      return { probes, kept: `${KEPT[ends]}, but for ${first} that falls at order ${order.toFixed(1)}` };
    }
    if (probe.joined || probe.solution.diverged || order < ORDER.hopeless) break;
  }
  return { probes };
}

export async function boundaryLaw(whole: Subject, given: Case): Promise<Verdict> {
  // A scheme on a periodic grid takes every domain as a period.
  const spec: Case =
    whole.periodic && given.boundary !== 'periodic'
      ? { ...withGaussian(given, surveyOf(given).size), boundary: 'periodic' }
      : given;
  const ends = endsOf(spec);
  const heldWith = ends === 'held' ? whole.claims?.heldWith : undefined;
  const subject = whole.variant?.({ options: heldWith }) ?? whole;
  const { probes, kept } = await probesOf(subject, spec);
  const boundary = { ends, grids: probes.map(({ h, dt, gap, allowed }) => ({ h, dt, gap, allowed })) };
  const joined = probes[0].joined ?? false;
  let fault = kept ? await stretchFault(subject, spec) : undefined;
  if (kept && ends === 'held') fault ??= await faultNearEnds(subject, spec);
  if (kept && !fault) {
    const form = Object.entries(heldWith ?? {}).map(
      ([name, value]) => `, with ${name}=${value}; by default they are not`,
    );
    return { summary: kept + form.join(''), boundary };
  }
  const failure = fault ?? failureOf(spec, probes, joined);
  if (!fault?.diagnosis && !(await asksForEnds(subject, spec, joined))) {
    throw new Inapplicable(
      `the wave stays clear of the ends, and the case does not ask for them; "boundary": "held" would fail, as ` +
        (joined ? 'the solver is periodic' : failure.measured),
    );
  }
  return { summary: failure.measured, failure, boundary };
}
