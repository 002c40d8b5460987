/**
 * The boundary law. On a period, a wave fares on the seam as it does anywhere else. Otherwise the ends keep to their
 * values while a wave presses on them. A method that imposes either only weakly must converge to it.
 */
import { type Case, endsOf } from '../equations/case.js';
import { surveyOf } from './data-survey.js';
import { atHeldEnds, atSeam, isAffordable, type Probe } from './end-probes.js';
import { divergence } from './ladder.js';
import { brief } from './number-format.js';
import { ownSteps } from './own-steps.js';
import type { Subject } from './subject.js';
import { ownTruth } from './true-solution.js';
import { type Failure, Inapplicable, type Verdict } from './verify-result.js';

/** The order at which a gap must close. A wrong index is an error of one cell, and so of order 1 at best. */
const ORDER = { wanted: 1.5, hopeless: 0.5 };

function staysClearOfEnds(spec: Case): boolean {
  const own = ownSteps(spec);
  const known = ownTruth(own);
  return !('refusal' in known) && known.times.at(-1) === own.times.at(-1);
}

/** A case that only names the level far from its wave, or not even that, asks nothing of a solver's ends. */
function excuseOf(subject: Subject, spec: Case, joined: boolean): string | undefined {
  const { left, right } = surveyOf(spec).model.boundary;
  const isOpen = spec.boundary === undefined || (joined && typeof spec.boundary === 'object');
  if (!isOpen || left !== right || subject.isBuiltIn || !staysClearOfEnds(spec)) return undefined;
  const kind = joined ? 'is periodic' : 'neither holds its ends nor has the interval as its period';
  return `it ${kind}, but the wave stays clear of the ends; say "boundary": "held" or "periodic" to have them judged`;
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

export async function boundaryLaw(whole: Subject, given: Case): Promise<Verdict> {
  const heldWith = endsOf(given) === 'held' ? whole.claims?.heldWith : undefined;
  const subject = whole.variant?.({ options: heldWith }) ?? whole;
  const form = Object.entries(heldWith ?? {}).map(
    ([name, value]) => `, with ${name}=${value}; its default ends are not held`,
  );
  const { equation, domain, h, dt, times } = given;
  // A scheme on a periodic grid takes every domain as a period.
  const spec: Case = subject.periodic
    ? {
        equation,
        initial:
          given.boundary === 'periodic'
            ? given.initial
            : {
                kind: 'gaussian',
                amplitude: surveyOf(given).size,
                x0: (domain[0] + domain[1]) / 2,
                width: (domain[1] - domain[0]) / 10,
              },
        boundary: 'periodic',
        domain,
        h,
        dt,
        times,
      }
    : given;
  const ends = endsOf(spec);
  const probe = (refinement: number): Promise<Probe & { joined?: boolean }> =>
    ends === 'periodic' ? atSeam(subject, spec, refinement) : atHeldEnds(subject, spec, refinement);
  const probes = [await probe(1)];
  const { joined = false, gap, allowed } = probes[0];
  const evidence = (): Verdict['boundary'] => ({ ends, grids: probes.map(({ solution, joined, ...grid }) => grid) });
  const what = {
    periodic: 'a wave crosses the seam unchanged',
    held: 'the ends are held',
    exact: 'the ends follow the solution',
  }[ends];
  if (gap <= allowed)
    return { summary: `${what}, to ${brief(Math.max(gap, 1e-16), 2)}${form.join('')}`, boundary: evidence() };

  for (const refinement of joined || subject.traits?.fixedGrid ? [] : [2, 4]) {
    if (!Number.isFinite(probes[probes.length - 1].gap) || !isAffordable(subject, spec, refinement)) break;
    probes.push(await probe(refinement));
    const [coarse, fine] = probes.slice(-2);
    const order = Math.log2(coarse.gap / fine.gap);
    if (order >= ORDER.wanted) {
      const summary = `${what}, but for ${brief(gap, 2)} that falls at order ${order.toFixed(1)}`;
      return { summary, boundary: evidence() };
    }
    if (!(order >= ORDER.hopeless)) break;
  }
  const excuse = excuseOf(subject, spec, joined);
  if (excuse) throw new Inapplicable(excuse);
  const failure = failureOf(spec, probes, joined);
  return { summary: failure.measured, failure, boundary: evidence() };
}
