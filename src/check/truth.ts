/** What a file's values are compared with: the exact solution, or else the reference solver's. */
import type { Case } from '../equations/case.js';
import type { Equation, InvariantName } from '../equations/family.js';
import type { Model } from '../equations/model.js';
import { solitaryWave } from '../equations/solitary.js';
import { maxAbs } from '../numerics/vectors.js';
import { referenceSolution } from '../simulation/reference.js';
import { TOUCHING } from '../simulation/setup/notices.js';
import type { Nodes } from './nodes.js';

export type TruthSource =
  | { kind: 'exact' }
  /** `error` bounds the reference solution's own L∞ error. */
  | { kind: 'reference'; error: number }
  | { kind: 'none'; reason: string };

export interface Truth {
  source: TruthSource;
  at?(nodes: Nodes, t: number): Float64Array;
}

export function truthOf(spec: Case, model: Model, times: readonly number[], notices: Set<string>): Truth {
  if (model.motion === 'exact')
    return { source: { kind: 'exact' }, at: (nodes, t) => exactAt(spec, model, nodes, t, notices) };
  const reference = referenceSolution(spec, { times });
  if ('refusal' in reference) {
    const reason = `the case has no exact solution, and there is no reference solution: ${reference.refusal}`;
    return { source: { kind: 'none', reason } };
  }
  return { source: { kind: 'reference', error: reference.error }, at: ({ x }, t) => reference.at(x, t) };
}

function exactAt(
  { domain }: Case,
  { equation, initial, profile }: Model,
  { x, period }: Nodes,
  t: number,
  notices: Set<string>,
): Float64Array {
  const values = x.map((at) => profile(at, t));
  const wave = initial.kind === 'sum' ? initial.terms[0] : initial;
  if (wave.kind !== 'solitary') return values;
  if (domain.every((end) => Math.abs(profile(end, t)) < TOUCHING * maxAbs(values))) return values;
  if (period === undefined) {
    notices.add(
      'The exact wave reaches an end of the domain, so errors and drift depend on the treatment of that end. If the code is periodic, give --grid periodic.',
    );
    return values;
  }
  notices.add('The exact wave reaches an end of the periodic domain, and is taken to come back in at the other.');
  const crest = (wave.x0 ?? 0) + (wave.speed ?? solitaryWave(equation, wave).speed) * t;
  const shift = period * Math.floor((crest - domain[0]) / period);
  return x.map((at) => profile(at + shift - period, t) + profile(at + shift, t) + profile(at + shift + period, t));
}

/** The rates at which the invariants flow in where u is held at different values at the two ends, as behind a bore. */
export function inflowRates({ equation, boundary }: Model): Record<InvariantName, number> {
  const [left, right] = [boundary.left, boundary.right].map((u) => fluxes(equation, u));
  return { I1: left.I1 - right.I1, I2: left.I2 - right.I2, I3: left.I3 - right.I3 };
}

function fluxes({ a, eps, p }: Equation, u: number): Record<InvariantName, number> {
  const mass = a * u + (eps * u ** (p + 1)) / (p + 1);
  return { I1: mass, I2: a * u * u + (2 * eps * u ** (p + 2)) / (p + 2), I3: (mass * mass) / 2 };
}
