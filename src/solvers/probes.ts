/** Short runs that show what a solver takes: it takes a thing if its answer changes with it. */
import { advection, type Equation, frequency } from '../equations/family.js';
import { maxAbs } from '../numerics/vectors.js';
import { RunError } from '../support/errors.js';
import type { SolverAnswer } from './answer.js';
import type { Ability, Ask } from './connection.js';
import type { SolverRequest } from './request.js';

export const PROBE_STEPS = 4;
/** Of the change over a probe: a smaller difference between two answers is noise. */
const NOISE = 1e-4;

export function distance(first: Float64Array, second: Float64Array): number {
  return maxAbs(first.map((value, i) => value - second[i]));
}

/** A few steps from a smooth bump on the case's own grid, so short that even a faulty solver gets through them. */
export function probeOf({ equation, x, u0, dt, periodic }: SolverRequest): SolverRequest {
  const cells = x.length - 1;
  const height = maxAbs(u0) || 1;
  const turn = Math.abs(frequency(equation, 1 / (x[1] - x[0]), height)) * dt;
  // A power of two, so that a running sum of steps is exact.
  const step = 2 ** Math.floor(Math.log2(dt / Math.max(1, 2 * turn)));
  const bump = x.map((_, i) => height * Math.sin((Math.PI * i) / cells) ** 16);
  return { equation, x, u0: bump, dt: step, times: [PROBE_STEPS * step], boundary: { left: 0, right: 0 }, periodic };
}

/** A solver that refuses a request, or crashes on it, does not take it. */
export function unlessRefused<T>(attempt: Promise<T>): Promise<T | undefined> {
  return attempt.catch((error: unknown) => {
    if (!(error instanceof RunError)) throw error;
    return undefined;
  });
}

function changed(equation: Equation, name: keyof Equation, h: number, height: number): Equation {
  if (name === 'p' || name === 'p2') return { ...equation, [name]: equation[name] + 1 };
  const speed = Math.abs(advection(equation, height)) || 1;
  const scales = { a: speed, b: speed * h ** 2, d: speed * h ** 4, nu: speed * h, mu: h ** 2, c: h ** 4 };
  const scale =
    name === 'eps' || name === 'eps2' ? speed / height ** equation[name === 'eps' ? 'p' : 'p2'] : scales[name];
  return { ...equation, [name]: equation[name] === 0 ? scale / 4 : equation[name] / 2 };
}

function varied(probe: SolverRequest, ability: Exclude<Ability, 'periodic' | 'domain' | 'grid'>): SolverRequest {
  const height = maxAbs(probe.u0);
  const pace = (0.01 * height) / probe.times[0];
  if (ability === 'source') return { ...probe, source: () => pace };
  if (ability === 'moving-ends') {
    return { ...probe, periodic: false, endValues: (t) => ({ left: pace * t, right: pace * t }) };
  }
  return { ...probe, equation: changed(probe.equation, ability, probe.x[1] - probe.x[0], height) };
}

/** A periodic solver gives the shifted answer for shifted data, whatever its equation and its method. */
export async function wrapsRound(ask: Ask, probe: SolverRequest, plain: SolverAnswer): Promise<boolean> {
  const cells = probe.x.length - 1;
  const shift = 2 * Math.round(0.23 * cells);
  const rolled = (u: Float64Array): Float64Array => u.map((_, i) => u[(i + shift) % cells]);
  const answer = await unlessRefused(ask({ ...probe, u0: rolled(probe.u0) }));
  const [u] = plain.columns;
  return !!answer && distance(answer.columns[0], rolled(u)) <= NOISE * distance(u, probe.u0) + 30 * plain.resolution;
}

/** Measures abilities, each once. */
export function abilitiesOf(ask: Ask, own: SolverRequest): (ability: Ability) => Promise<boolean> {
  const probe = probeOf(own);
  const found = new Map<Ability, Promise<boolean>>();
  let first: Promise<SolverAnswer> | undefined;

  async function measure(ability: Ability): Promise<boolean> {
    if (ability === 'domain' || ability === 'grid') return true;
    first ??= ask(probe);
    const plain = await first;
    if (ability === 'periodic') return wrapsRound(ask, probe, plain);
    const answer = await unlessRefused(ask(varied(probe, ability)));
    return !!answer && distance(answer.columns[0], plain.columns[0]) > 30 * plain.resolution;
  }

  return (ability) => {
    const result = found.get(ability) ?? measure(ability);
    found.set(ability, result);
    return result;
  };
}
