/**
 * The letters of the coefficients differ between authors: mu stands before u_xxx in many papers on KdV, and c is often
 * a speed. So a parameter whose coefficient is 0 in the case may mean one that has no parameter, or none at all.
 */
import { advection, type Equation, TERMS } from '../../equations/family.js';
import { nodalDerivative } from '../../numerics/differences.js';
import { maxAbs } from '../../numerics/vectors.js';
import type { SolverAnswer } from '../answer.js';
import { probeOf, unlessRefused } from '../probes.js';
import type { SolverRequest } from '../request.js';
import type { Role, Roles } from './parameter-names.js';
import type { Parameter } from './wire.js';

/** Another reading must fit the equation so many times better than the literal one. */
const BETTER = 4;

const COEFFICIENTS = Object.keys(TERMS) as (keyof typeof TERMS)[];

/** How badly the probe's answer misses the equation. */
function missOf({ equation, x, u0, times }: SolverRequest, answer?: SolverAnswer): number {
  if (!answer) return Number.POSITIVE_INFINITY;
  const [end] = answer.columns;
  const u = end.map((value, i) => (value + u0[i]) / 2);
  const rate = end.map((value, i) => (value - u0[i]) / times[0]);
  const { b, c, d, mu, nu } = equation;
  const terms: [number, Float64Array, number][] = [
    [b, u, 3],
    [d, u, 5],
    [-nu, u, 2],
    [-mu, rate, 2],
    [c, rate, 4],
  ];
  const first = nodalDerivative(x, u, 1).map((slope, i) => rate[i] + advection(equation, u[i]) * slope);
  const residual = terms.reduce(
    (sum, [factor, values, order]) => nodalDerivative(x, values, order).map((value, i) => sum[i] + factor * value),
    first,
  );
  return maxAbs(residual.subarray(x.length / 4, (3 * x.length) / 4));
}

function otherReadings(roles: Roles, parameters: readonly Parameter[], equation: Equation): Roles[] {
  const unnamed = COEFFICIENTS.filter((role) => equation[role] !== 0 && ![...roles.values()].includes(role));
  const isIdle = (role?: Role): boolean => COEFFICIENTS.some((each) => each === role && equation[each] === 0);
  return parameters
    .filter(({ name }) => unnamed.length > 0 && isIdle(roles.get(name)))
    .flatMap(({ name, optional }) => [
      ...unnamed.map((role) => new Map(roles).set(name, role)),
      ...(optional ? [new Map([...roles].filter(([each]) => each !== name))] : []),
    ]);
}

/** `open` are the parameters whose roles the user has not stated. */
export async function withLettersRead(
  roles: Roles,
  open: readonly Parameter[],
  own: SolverRequest,
  trial: (roles: Roles, request: SolverRequest) => Promise<SolverAnswer>,
): Promise<Roles> {
  const others = otherReadings(roles, open, own.equation);
  if (others.length === 0) return roles;
  const probe = probeOf(own);
  const missUnder = async (reading: Roles): Promise<number> =>
    missOf(probe, await unlessRefused(trial(reading, probe)));
  let best = { roles, miss: (await missUnder(roles)) / BETTER };
  for (const reading of others) {
    const miss = await missUnder(reading);
    if (miss < 0.99 * best.miss) best = { roles: reading, miss };
  }
  return best.roles;
}
