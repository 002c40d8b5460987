/** Short runs that show what a solver takes: it takes a thing if its answer changes with it. */
import { advection, type Equation, frequency } from '../equations/family.js';
import { maxAbs } from '../numerics/vectors.js';
import { buildGrid } from '../simulation/setup/grid.js';
import { RunError } from '../support/errors.js';
import { NotFinite, type SolverAnswer } from './answer.js';
import type { Ability, Ask, Connection } from './connection.js';
import { Stopped } from './failures.js';
import type { SolverRequest } from './request.js';

const PROBE_STEPS = 4;
/** Of the change over a probe: a smaller difference between two answers is noise. */
const NOISE = 1e-4;

export function distance(first: Float64Array, second: Float64Array): number {
  return maxAbs(first.map((value, i) => value - second[i]));
}

/** A few steps from a smooth bump on the case's own grid, so short that even a faulty solver gets through them. */
export function probeOf({ equation, x, u0, dt, periodic }: SolverRequest): SolverRequest {
  const [start, length] = [x[0], x[x.length - 1] - x[0]];
  const height = maxAbs(u0) || 1;
  const turn = Math.abs(frequency(equation, 1 / (x[1] - x[0]), height)) * dt;
  // A power of two, so that a running sum of steps is exact.
  const step = 2 ** Math.floor(Math.log2(dt / Math.max(1, 2 * turn)));
  // Some four cells wide: smooth, yet the highest derivative still shows in single precision.
  const power = 2 * Math.max(8, Math.round((x.length / 12) ** 2 / 2));
  const initial = (at: number): number => height * Math.sin((Math.PI * (at - start)) / length) ** power;
  const boundary = { left: 0, right: 0 };
  return { equation, x, u0: x.map(initial), initial, dt: step, times: [PROBE_STEPS * step], boundary, periodic };
}

/** For a solver so unstable that it overflows even in a probe. */
export const calmer = (request: SolverRequest): SolverRequest => ({ ...request, dt: request.dt / 2 ** 16 });

export function resampled(probe: SolverRequest, domain: [number, number], cells: number): SolverRequest {
  const { x } = buildGrid(domain, cells, false);
  return { ...probe, x, u0: x.map((at) => probe.initial?.(at) ?? 0) };
}

/** A solver that refuses a request, or crashes on it, does not take it. */
export function unlessRefused<T>(attempt: Promise<T>): Promise<T | undefined> {
  return attempt.catch((error: unknown) => {
    if (!(error instanceof RunError) || error instanceof Stopped) throw error;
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

function varied(probe: SolverRequest, ability: Exclude<Ability, 'periodic' | 'grid'>): SolverRequest {
  const height = maxAbs(probe.u0);
  const pace = (0.01 * height) / probe.times[0];
  if (ability === 'domain') {
    const { x, initial } = probe;
    return { ...probe, x: x.map((at) => 2 * at), initial: initial && ((at) => initial(at / 2)) };
  }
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
  const initial = (at: number): number => probe.initial?.(at + probe.x[shift] - probe.x[0]) ?? 0;
  const answer = await unlessRefused(ask({ ...probe, u0: rolled(probe.u0), initial }));
  const [u] = plain.columns;
  return !!answer && distance(answer.columns[0], rolled(u)) <= NOISE * distance(u, probe.u0) + 30 * plain.resolution;
}

/** On twice the nodes it must run; and if its spacing could be built in, u must also change about as much. */
async function refines({ ask, mayFixSpacing }: Connection, probe: SolverRequest): Promise<boolean> {
  const { x } = probe;
  const coarse = { ...probe, dt: probe.dt / 32 };
  const fine = resampled(coarse, [x[0], x[x.length - 1]], 2 * (x.length - 1));
  const answer = await unlessRefused(ask(fine));
  if (!answer || !mayFixSpacing) return !!answer;
  const ratio = distance(answer.columns[0], fine.u0) / distance((await ask(coarse)).columns[0], coarse.u0);
  return !(Math.abs(Math.log2(ratio)) > 0.5);
}

/** Measures abilities, each once. */
export function abilitiesOf(connection: Connection, own: SolverRequest): (ability: Ability) => Promise<boolean> {
  const { ask, known } = connection;
  const found = new Map<Ability, Promise<boolean>>();
  let first: Promise<[SolverRequest, SolverAnswer] | []> | undefined;

  async function firstFinite(): Promise<[SolverRequest, SolverAnswer] | []> {
    for (const probe of [own, calmer(own)].map(probeOf)) {
      try {
        return [probe, await ask(probe)];
      } catch (error) {
        if (!(error instanceof NotFinite)) throw error;
      }
    }
    return [];
  }

  async function measure(ability: Ability): Promise<boolean> {
    if (known[ability] !== undefined) return known[ability];
    first ??= firstFinite();
    const [probe, plain] = await first;
    // Nothing is withheld from a solver that gives only NaN, so that it fails for that.
    if (!probe || !plain) return ability !== 'periodic';
    if (ability === 'grid') return refines(connection, probe);
    if (ability === 'periodic') return wrapsRound(ask, probe, plain);
    const answer = await unlessRefused(ask(varied(probe, ability)));
    return !!answer && distance(answer.columns[0], plain.columns[0]) > 3 * plain.resolution;
  }

  return (ability) => {
    const result = found.get(ability) ?? measure(ability);
    found.set(ability, result);
    return result;
  };
}
