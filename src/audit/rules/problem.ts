/** The problem that a cell's settings state, for the rules that need one. */
import { isFieldCase } from '../../equations/field-case.js';
import { buildModel, type Model, type Profile, profileOf } from '../../equations/model.js';
import { caseOf } from '../../literature/settings.js';
import type { Settings } from '../../manuscript/fixture.js';
import { parseFormula } from '../../numerics/formula/parse.js';

export interface Problem {
  /** Equal for equal equations, data, grids and steps. */
  readonly key: string;
  readonly model: Model;
  readonly domain: readonly [number, number];
  readonly h: number;
  readonly dt: number;
  /** The function from which errors are measured, if there is one. */
  readonly reference?: Profile;
}

/** Why a cell has no problem. */
export const NO_PROBLEM = {
  unnamed: 'no case was given',
  foreign: 'the equation is not of the one-dimensional family',
  incomplete: 'the set-up is not stated in full',
} as const;

export type NoProblem = (typeof NO_PROBLEM)[keyof typeof NO_PROBLEM];

/** Returns a function that builds each distinct problem once. */
export function problemFinder(): (settings: Settings) => Problem | NoProblem {
  const known = new Map<string, Problem | NoProblem>();
  return (settings) => {
    if (settings.case === undefined) return NO_PROBLEM.unnamed;
    if (settings.untested !== undefined) return NO_PROBLEM.incomplete;
    const { equation, initial, boundary, domain, h, cells, points, dt, scheme, reference } = settings;
    const key = JSON.stringify([
      [settings.case, equation, initial, boundary, reference],
      [domain, h, cells, points, dt, scheme],
    ]);
    const problem = known.get(key) ?? problemOf(settings);
    known.set(key, problem);
    return problem;
  };
}

function problemOf(settings: Settings): Problem | NoProblem {
  const spec = caseOf(settings);
  if (isFieldCase(spec)) return NO_PROBLEM.foreign;
  const model = buildModel(spec);
  const { domain, h, dt } = spec;
  const stated = settings.reference === undefined ? undefined : profileOf(parseFormula(settings.reference, ['x', 't']));
  return {
    key: JSON.stringify([model.equation, model.initial, model.ends, model.boundary, domain, h.toPrecision(9), dt]),
    model,
    domain,
    h,
    dt,
    reference: stated ?? (model.motion === 'none' ? undefined : model.profile),
  };
}

export function lengthOf({ domain }: Problem): number {
  return domain[1] - domain[0];
}

/** The errors at the two ends of a run that holds u there at its boundary values, or else at its initial values. Other ends have none. */
export function endErrors({ model, domain, reference }: Problem, t: number): { x: number; error: number }[] {
  if (!reference) return [];
  if (model.ends !== 'held') return [{ x: domain[0], error: 0 }];
  const held = [model.boundary.left, model.boundary.right];
  return [(end: number): number => held[end], (end: number): number => model.profile(domain[end], 0)].map((valueAt) => {
    const [left, right] = domain.map((x, end) => ({ x, error: Math.abs(reference(x, t) - valueAt(end)) }));
    return left.error > right.error ? left : right;
  });
}
