/** What the laws need to know of a case's initial data: their size, their scales, and where they end. */
import type { Case } from '../equations/case.js';
import { advection, type Equation, inertia } from '../equations/family.js';
import { buildModel, type Model } from '../equations/model.js';
import { maxAbs } from '../numerics/vectors.js';
import { buildGrid } from '../simulation/setup/grid.js';
import { fastestRate, frozen } from './equation-scales.js';

export interface Survey {
  readonly model: Model;
  /** From the lowest u to the highest, and the largest |u|. */
  readonly height: number;
  readonly size: number;
  /** Not positive if the data are flat. */
  readonly wavenumber: number;
  /** The equation frozen at the lowest and at the highest u, and where a second nonlinear term turns the speed. */
  readonly linear: Equation[];
  /** How fast the data's own modes turn or decay, and how fast the nonlinear term steepens them. */
  readonly rate: number;
  readonly steepening: number;
  /** Whether the data join smoothly from one end of the domain to the other. */
  readonly repeats: boolean;
}

export interface Extents {
  tail: [number, number];
  body: [number, number];
}

const CELLS = 2048;
/** As shares of the height: where the data end, and where their body, which sheds waves, ends. */
const TAIL = 1e-13;
const BODY = 1e-3;
/** How many times the width of the case's interval is searched for the end of a tail, on either side. */
const SEARCH = 4;
/** As a share of the height: what a period typed to ten digits leaves at the seam. */
const JUMP = 1e-8;

const surveys = new WeakMap<Case, Survey>();

export function surveyOf(spec: Case): Survey {
  const survey = surveys.get(spec) ?? measured(spec);
  surveys.set(spec, survey);
  return survey;
}

function measured(spec: Case): Survey {
  const model = buildModel(spec);
  const { equation, profile } = model;
  const { x, h } = buildGrid(spec.domain, CELLS, false);
  const [u, second, third] = [0, 2, 3].map((order) => x.map((at) => profile(at, 0, order)));
  const [lowest, highest] = [Math.min(...u), Math.max(...u)];
  const height = highest - lowest;
  const wavenumber = Math.hypot(...third) / Math.hypot(...second);
  const speeds = u.map((level) => advection(equation, level));
  const turning = [Math.min(...speeds), Math.max(...speeds)].map((speed) => u[speeds.indexOf(speed)]);
  const linear = [lowest, highest, ...(equation.eps2 === 0 ? [] : turning)].map((level) => frozen(equation, level));
  // Just inside the right end, since the end of a period is its start again.
  const [left, right] = [x[0], x[CELLS] - 1e-10 * h];
  const jump = (order: number): number => Math.abs(profile(left, 0, order) - profile(right, 0, order));
  return {
    model,
    height,
    size: maxAbs(u),
    wavenumber,
    linear,
    rate: Math.max(...linear.map((each) => fastestRate(each, wavenumber))),
    steepening: maxAbs(speeds.subarray(1).map((speed, i) => speed - speeds[i])) / h / inertia(equation, wavenumber),
    repeats: [0, 1, 2, 3].every((order) => jump(order) <= JUMP * height * wavenumber ** order),
  };
}

/** On the whole line. Undefined if the data do not settle to the boundary values. */
export function extentsOf(spec: Case, height: number): Extents | undefined {
  const { profile, boundary } = buildModel(spec.boundary === 'periodic' ? { ...spec, boundary: undefined } : spec);
  const [left, right] = spec.domain;
  const margin = SEARCH * (right - left);
  const { x } = buildGrid([left - margin, right + margin], 2 * CELLS, false);
  const u = x.map((at) => profile(at, 0));
  const [tail, body] = [TAIL, BODY].map((share): [number, number] => [
    x[u.findIndex((value) => !(Math.abs(value - boundary.left) <= share * height)) - 1],
    x[u.findLastIndex((value) => !(Math.abs(value - boundary.right) <= share * height)) + 1],
  ]);
  return tail[0] < tail[1] && body[0] < body[1] ? { tail, body } : undefined;
}
