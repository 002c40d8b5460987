/**
 * Makes a case fit for refinement. Papers cut their waves off at 1e-5 or so, which would hide the order, and run for
 * longer than a law needs. The equation and the data are kept; the interval, the length of time and the coarsest steps
 * come from the data's own scales. A period, and ends that follow the solution, keep their interval.
 */
import type { Case, InitialData } from '../equations/case.js';
import { buildModel } from '../equations/model.js';
import type { Refusal } from '../simulation/reference.js';
import { gapAtEnds } from '../simulation/setup/data-scales.js';
import { RunError } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import { type Extents, extentsOf, type Survey, surveyOf } from './data-survey.js';
import { groupSpeeds, powerOfTwoAbove, powerOfTwoBelow, reach, skirt } from './equation-scales.js';
import { END_EFFECT, type Truth, truthOf } from './true-solution.js';

export interface RefinementCase extends Survey {
  /** An h and a dt that are known to suit an outside solver. */
  readonly trusted: Pick<Case, 'h' | 'dt'>;
  readonly spec: Case;
  /** Of the coarsest grid: a power of two, which suits every FFT. */
  readonly cells: number;
  /** How often the coarsest grid is doubled before a verdict. */
  readonly doublings: number;
  /** Below this, differences may come from an inner tolerance, from round-off, or from a wave cut off at an end. */
  readonly floor: number;
  /** Whether a Gaussian stands in for data that do not settle to the boundary values. */
  readonly substituted: boolean;
  truth(): Truth;
}

/** How an outside solver is suited. Its lengths and times are binary fractions, which no clock or float32 can round. */
export interface Tailoring {
  readonly longest: number;
  readonly fixedInterval: boolean;
}

export const SUBSTITUTED = ', with a Gaussian in place of data that do not settle at the ends';

/** As a share of the height. */
export const FLOOR = 1e-8;
/** In units of `reach`: how far the ends are kept from all that the body sheds. */
const CLEARANCE = 24;
/** The most that the data's wavenumber times h is on the coarsest grid. */
const COARSEST = 1.2;
const FEWEST_CELLS = 16;
/** The shortest waves that matter, as a multiple of the data's wavenumber. */
const SHORTEST = 4.5;
/** A run ends when the data's own modes have turned by this many radians, or with the case. */
export const TURN = 5;
/** The share of the time to breaking for which data keep to their own scales. */
const UNBROKEN = 0.5;
/** Nodes × steps: ample for smooth data, and it keeps a kink from drawing the reference out to 1e5 modes. */
const REFERENCE_BUDGET = 2e6;

/** Rounded down to one digit, so that the steps read well. */
function roundedDown(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return toDigits(unit * Math.floor(value / unit), 1);
}

function widened(survey: Survey, extents: Extents, span: number, round: typeof roundedDown): Case['domain'] {
  const { equation } = survey.model;
  const speeds = survey.linear.flatMap((each) => groupSpeeds(each, SHORTEST * survey.wavenumber));
  const diffusion = 2 * Math.sqrt(CLEARANCE * Math.abs(equation.nu) * span);
  const [left, right] = [-1, 1].map((sign, side) => {
    const travel = span * Math.max(0, ...speeds.map((speed) => sign * speed));
    const shed = sign * extents.body[side] + skirt(reach(equation), CLEARANCE, travel);
    return sign * (Math.max(sign * extents.tail[side], shed) + travel + diffusion);
  });
  const unit = round((right - left) / 20);
  return [unit * Math.floor(left / unit), unit * Math.ceil(right / unit)];
}

/** Where the data end, 'own' if they are to stay on their interval, or undefined if they will not do. */
function placeOf(given: Case, survey: Survey, tailoring?: Tailoring): Extents | 'own' | undefined {
  const { model, wavenumber, repeats, height } = survey;
  if (!(wavenumber > 0)) return undefined;
  if (model.ends === 'exact' || (model.ends === 'periodic' && repeats)) return 'own';
  const extents = extentsOf(given, height);
  if (!tailoring) return extents;
  if (extents) return tailoring.fixedInterval ? 'own' : extents;
  const meetsEnds = model.ends === 'held' && gapAtEnds(model, given.domain, [0, ...given.times]) <= FLOOR * height;
  return model.motion === 'exact' && meetsEnds ? 'own' : undefined;
}

export function refinementCaseOf(given: Case, tailoring?: Tailoring): RefinementCase {
  const survey = surveyOf(given);
  const place = placeOf(given, survey, tailoring);
  if (!place) return { ...refinementCaseOf(withGaussian(given, survey.size), tailoring), substituted: true };

  const { rate, steepening, wavenumber, height } = survey;
  const round = tailoring ? powerOfTwoBelow : roundedDown;
  const mayBreak = survey.model.motion !== 'exact' && (tailoring || place === 'own') && steepening > 0;
  const limits = [rate > 0 ? TURN / rate : 1, ...(mayBreak ? [UNBROKEN / steepening] : [])];
  const longest = Math.min(tailoring?.longest ?? Number.POSITIVE_INFINITY, Math.max(given.dt, ...given.times));
  const span = Math.min(round(Math.min(...limits)), tailoring ? round(longest) : longest);
  const domain = place === 'own' ? given.domain : widened(survey, place, span, round);
  const spec = { ...given, domain, times: [span / 2, span] };
  const truth = lazyTruth(spec, wavenumber);
  return {
    ...survey,
    model: buildModel(spec),
    trusted: given,
    spec,
    cells: Math.max(FEWEST_CELLS, powerOfTwoAbove(((domain[1] - domain[0]) * wavenumber) / COARSEST)),
    doublings: 4,
    floor: FLOOR * height + (place === 'own' && survey.model.ends === 'held' ? END_EFFECT * truth().gap(span) : 0),
    substituted: false,
    truth,
  };
}

function lazyTruth(spec: Case, wavenumber: number): () => Truth {
  let found: Truth | Refusal | undefined;
  return () => {
    found ??= truthOf(spec, wavenumber, REFERENCE_BUDGET);
    if ('refusal' in found) throw new RunError(`there is no reference solution: ${found.refusal}`);
    return found;
  };
}

/** The same for a share of its time. */
export function cutShort(problem: RefinementCase, share: number): RefinementCase {
  const spec = { ...problem.spec, times: problem.spec.times.map((t) => share * t) };
  return { ...problem, spec, truth: lazyTruth(spec, problem.wavenumber) };
}

export function withGaussian({ equation, boundary, domain, h, dt, times }: Case, amplitude: number): Case {
  const [x0, width] = [(domain[0] + domain[1]) / 2, (domain[1] - domain[0]) / 10];
  const initial: InitialData = { kind: 'gaussian', amplitude: amplitude > 0 ? amplitude : 1, x0, width };
  return { equation, initial, ...(boundary === 'periodic' && { boundary }), domain, h, dt, times };
}
