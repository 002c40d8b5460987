/** What a file's values are compared with: the exact solution, or else the reference solver's. */
import type { Case } from '../equations/case.js';
import { type Equation, type InvariantName, nonlinearFlux } from '../equations/family.js';
import type { Model } from '../equations/model.js';
import { referenceSolution } from '../simulation/reference.js';

export type TruthSource =
  | { kind: 'exact' }
  /** `error` bounds the reference solution's own L∞ error. */
  | { kind: 'reference'; error: number }
  | { kind: 'none'; reason: string };

export type Solution = (x: Float64Array, t: number) => Float64Array;

export interface Truth {
  source: TruthSource;
  /** At t = 0 and at the times that it was made for; an exact solution at any. */
  at?: Solution;
}

export function truthOf(spec: Case, model: Model, times: readonly number[]): Truth {
  const profile: Solution = (x, t) => x.map((at) => model.profile(at, t));
  if (model.motion === 'exact') return { source: { kind: 'exact' }, at: profile };
  const reference = referenceSolution(spec, { times });
  if ('refusal' in reference) {
    const reason = `the case has no exact solution, and there is no reference solution: ${reference.refusal}`;
    return { source: { kind: 'none', reason } };
  }
  return {
    source: { kind: 'reference', error: reference.error },
    at: (x, t) => (t === 0 ? profile(x, 0) : reference.at(x, t)),
  };
}

/** The rates at which the invariants flow in where u is held at different values at the two ends, as behind a bore. */
export function inflowRates({ equation, boundary }: Model): Record<InvariantName, number> {
  const [left, right] = [boundary.left, boundary.right].map((u) => fluxes(equation, u));
  return { I1: left.I1 - right.I1, I2: left.I2 - right.I2, I3: left.I3 - right.I3 };
}

function fluxes(equation: Equation, u: number): Record<InvariantName, number> {
  const { a, eps, p, eps2, p2 } = equation;
  const mass = a * u + nonlinearFlux(equation, u);
  const I2 = a * u * u + (2 * eps * u ** (p + 2)) / (p + 2) + (2 * eps2 * u ** (p2 + 2)) / (p2 + 2);
  return { I1: mass, I2, I3: (mass * mass) / 2 };
}
