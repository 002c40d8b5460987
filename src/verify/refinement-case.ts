/**
 * Makes a case fit for refinement. Papers cut their waves off at 1e-5 or so, which would hide the order, and run for
 * longer than a law needs. A stage keeps the equation and the data, and takes its interval, its length of time and
 * its coarsest steps from the data's own scales.
 */
import type { Case, InitialData, SumData } from '../equations/case.js';
import type { Equation } from '../equations/family.js';
import { buildModel, type Model } from '../equations/model.js';
import { maxAbs } from '../numerics/vectors.js';
import { referenceSolution } from '../simulation/reference.js';
import { buildGrid } from '../simulation/setup/grid.js';
import { RunError } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import { frozen, groupSpeeds, highestFrequency, powerOfTwoAbove, reach, skirt } from './equation-scales.js';

export interface Truth {
  at(x: Float64Array, t: number): Float64Array;
  readonly error: number;
}

export interface RefinementCase {
  /** The case as it was given, whose h and dt are known to suit an outside solver. */
  readonly given: Case;
  readonly spec: Case;
  readonly model: Model;
  readonly height: number;
  /** The equation frozen at the lowest and at the highest u. */
  readonly linear: Equation[];
  /** Of the coarsest grid: a power of two, which suits every FFT. */
  readonly cells: number;
  /** Whether a Gaussian stands in for data that do not settle to the boundary values. */
  readonly substituted: boolean;
  truth(): Truth;
}

export const SUBSTITUTED = ', with a Gaussian in place of data that do not settle at the ends';

/** As shares of the height: where the data end, and where their body, which sheds waves, ends. */
const TAIL = 1e-13;
const BODY = 1e-3;
/** How many times the width of the case's interval is searched for the end of a tail, on either side. */
const SEARCH = 4;
const SURVEY_CELLS = 2048;
/** In units of `reach`: how far the ends are kept from all that the body sheds. */
const CLEARANCE = 24;
/** The most that the data's wavenumber times h is on the coarsest grid. */
const COARSEST = 1.2;
/** The shortest waves that matter, as a multiple of the data's wavenumber. */
const SHORTEST = 4.5;
/** A run ends when the data's own modes have turned by this many radians, or with the case. */
const TURN = 5;
/** Nodes × steps: ample for smooth data, and it keeps a kink from drawing the reference out to 1e5 modes. */
const REFERENCE_BUDGET = 2e6;

interface Extents {
  tail: [number, number];
  body: [number, number];
}

function extentsOf({ profile, boundary }: Model, [left, right]: Case['domain'], height: number): Extents | undefined {
  const margin = SEARCH * (right - left);
  const { x } = buildGrid([left - margin, right + margin], 2 * SURVEY_CELLS, false);
  const u = x.map((at) => profile(at, 0));
  const [tail, body] = [TAIL, BODY].map((share): [number, number] => [
    x[u.findIndex((value) => !(Math.abs(value - boundary.left) <= share * height)) - 1],
    x[u.findLastIndex((value) => !(Math.abs(value - boundary.right) <= share * height)) + 1],
  ]);
  return tail[0] < tail[1] && body[0] < body[1] ? { tail, body } : undefined;
}

/** Rounded down to one digit, so that the steps read well. */
function roundedDown(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return toDigits(unit * Math.floor(value / unit), 1);
}

export function refinementCaseOf(given: Case): RefinementCase {
  const model = buildModel(given);
  const { equation, profile } = model;
  const { x } = buildGrid(given.domain, SURVEY_CELLS, false);
  const [u, second, third] = [0, 2, 3].map((order) => x.map((at) => profile(at, 0, order)));
  const levels = [Math.min(...u), Math.max(...u)];
  const height = levels[1] - levels[0];
  const wavenumber = Math.hypot(...third) / Math.hypot(...second);
  const extents = wavenumber > 0 ? extentsOf(model, given.domain, height) : undefined;
  if (!extents) return { ...refinementCaseOf(withGaussian(given, maxAbs(u))), given, substituted: true };

  const linear = levels.map((level) => frozen(equation, level));
  const rate = Math.max(...linear.map((each) => highestFrequency(each, wavenumber)));
  const span = Math.min(rate > 0 ? roundedDown(TURN / rate) : 1, Math.max(given.dt, ...given.times));
  const speeds = linear.flatMap((each) => groupSpeeds(each, SHORTEST * wavenumber));
  const [left, right] = [-1, 1].map((sign, side) => {
    const travel = span * Math.max(0, ...speeds.map((speed) => sign * speed));
    const shed = sign * extents.body[side] + skirt(reach(equation), CLEARANCE, travel);
    return sign * (Math.max(sign * extents.tail[side], shed) + travel);
  });
  const unit = roundedDown((right - left) / 20);
  const domain: Case['domain'] = [unit * Math.floor(left / unit), unit * Math.ceil(right / unit)];
  const spec = { ...given, domain, times: [span / 2, span] };
  const cells = powerOfTwoAbove(((domain[1] - domain[0]) * wavenumber) / COARSEST);
  let truth: Truth | undefined;
  return {
    given,
    spec,
    model,
    height,
    linear,
    cells,
    substituted: false,
    truth() {
      truth ??= truthOf(spec, model, wavenumber);
      return truth;
    },
  };
}

function withGaussian({ equation, domain, h, dt, times }: Case, amplitude: number): Case {
  const [x0, width] = [(domain[0] + domain[1]) / 2, (domain[1] - domain[0]) / 10];
  const initial: InitialData = { kind: 'gaussian', amplitude: amplitude > 0 ? amplitude : 1, x0, width };
  return { equation, initial, domain, h, dt, times };
}

function truthOf(spec: Case, { motion, profile, boundary }: Model, wavenumber: number): Truth {
  if (motion === 'exact') return { at: (x, t) => x.map((point) => profile(point, t)), error: 0 };
  const periodic = boundary.left === boundary.right ? spec : levelled(spec, boundary, wavenumber);
  const reference = referenceSolution(periodic, { budget: REFERENCE_BUDGET });
  if ('refusal' in reference) throw new RunError(`there is no reference solution: ${reference.refusal}`);
  return reference;
}

/** The reference solver is periodic, so a bore gets a second front, too far to the left to be felt. */
function levelled(spec: Case, { left, right }: Model['boundary'], wavenumber: number): Case {
  const { initial, domain } = spec;
  const length = domain[1] - domain[0];
  const terms = (initial.kind === 'sum' ? initial.terms : [initial]) as SumData['terms'];
  const front = { kind: 'bore', amplitude: right - left, x0: domain[0] - length, width: 2 / wavenumber } as const;
  return {
    ...spec,
    initial: { kind: 'sum', terms: [...terms, front] },
    boundary: { left: right, right },
    domain: [domain[0] - 2 * length, domain[1]],
  };
}
