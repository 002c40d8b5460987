/** What an outside solver is asked, and its two written forms. */

import type { Boundary, Case } from '../equations/case.js';
import { type Equation, FURTHER_TERMS, statedEquation } from '../equations/family.js';
import { buildModel } from '../equations/model.js';
import { stepsTo } from '../simulation/march/clock.js';
import { buildGrid } from '../simulation/setup/grid.js';
import { cellsOf } from '../simulation/setup/prepare.js';
import { RunError } from '../support/errors.js';
import type { RequestForm } from './request-forms.js';

export interface SolverRequest {
  readonly equation: Equation;
  /** Evenly spaced, with both ends. */
  readonly x: Float64Array;
  readonly u0: Float64Array;
  /** The same between the nodes. */
  readonly initial?: (x: number) => number;
  readonly dt: number;
  /** Increasing multiples of dt. */
  readonly times: readonly number[];
  /** u at the ends at t = 0. */
  readonly boundary: Boundary;
  readonly periodic?: boolean;
  /** Where the ends move. */
  readonly endValues?: (t: number) => Boundary;
  readonly source?: (x: number, t: number) => number;
}

const MOST_SAMPLES = 1e7;

export function requestOf(spec: Case): SolverRequest {
  const { equation, boundary, ends, endValues, source, profile } = buildModel(spec);
  const { x } = buildGrid(spec.domain, cellsOf(spec), false);
  const initial = (at: number): number => profile(at, 0);
  const u0 = x.map(initial);
  const periodic = ends === 'periodic';
  if (periodic) u0[u0.length - 1] = u0[0];
  const { dt, times } = spec;
  return { equation, x, u0, initial, dt, times, boundary, periodic, source, ...(ends === 'exact' && { endValues }) };
}

/** Every half step, which serves the trapezoidal and midpoint rules and classical Runge-Kutta. */
export function sampleTimes({ dt, times }: SolverRequest): number[] {
  return Array.from({ length: 2 * stepsTo(times[times.length - 1], dt) + 1 }, (_, half) => (half * dt) / 2);
}

/** A row of the nodes for each of the sample times. */
export function sourceSamples(request: SolverRequest): number[][] {
  const { x, source = () => 0 } = request;
  const times = sampleTimes(request);
  if (times.length * x.length > MOST_SAMPLES)
    throw new RunError(`would need over ${MOST_SAMPLES} samples of the source`);
  return times.map((t) => Array.from(x, (at) => source(at, t)));
}

/** What only some cases have is written only for those, so that a solver for the others need not know of it. */
export function requestText(request: SolverRequest, form: RequestForm): string {
  const { equation, x, u0, dt, times, boundary, periodic, endValues } = request;
  const ends =
    endValues &&
    sampleTimes(request)
      .map(endValues)
      .map(({ left, right }) => [left, right]);
  const source = request.source && sourceSamples(request);
  if (form === 'json') {
    const stated = { ...boundary, periodic: periodic || undefined, values: ends };
    const fields = { equation: statedEquation(equation), x: [...x], u0: [...u0], dt, times, boundary: stated, source };
    return `${JSON.stringify(fields)}\n`;
  }
  // Numbers alone, each count before its list, so that Fortran's read(*,*) and MATLAB's fscanf take them as they come.
  const { a, b, c, mu, eps, p, d, nu, eps2, p2 } = equation;
  const head = [[a, b, c, mu, eps, p], [boundary.left, boundary.right], [dt], [times.length], times, [x.length]];
  const hasMore = periodic || ends || source || FURTHER_TERMS.some((term) => equation[term] !== 0);
  const counts = [periodic ? 1 : 0, ends?.length ?? 0, source?.length ?? 0];
  const more = hasMore ? [[d, nu, eps2, p2], counts, ...(ends ?? []), ...(source ?? [])] : [];
  return [...head, ...Array.from(x, (at, i) => [at, u0[i]]), ...more].map((line) => `${line.join(' ')}\n`).join('');
}
