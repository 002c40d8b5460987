/** What an outside solver is asked, and its two written forms. */
import type { Boundary } from '../equations/case.js';
import { type Equation, statedEquation } from '../equations/family.js';

export interface SolverRequest {
  readonly equation: Equation;
  /** Evenly spaced, with both ends. */
  readonly x: Float64Array;
  readonly u0: Float64Array;
  readonly dt: number;
  /** Increasing multiples of dt. */
  readonly times: readonly number[];
  readonly boundary: Boundary;
}

export const REQUEST_FORMS = ['json', 'text'] as const;
export type RequestForm = (typeof REQUEST_FORMS)[number];

export function requestText({ equation, x, u0, dt, times, boundary }: SolverRequest, form: RequestForm): string {
  if (form === 'json')
    return `${JSON.stringify({ equation: statedEquation(equation), x: [...x], u0: [...u0], dt, times, boundary })}\n`;
  // Numbers alone, each count before its list, so that Fortran's read(*,*) and MATLAB's fscanf take them as they come.
  const { a, b, c, mu, eps, p } = equation;
  const head = [[a, b, c, mu, eps, p], [boundary.left, boundary.right], [dt], [times.length], times, [x.length]];
  return [...head, ...Array.from(x, (at, i) => [at, u0[i]])].map((line) => `${line.join(' ')}\n`).join('');
}
