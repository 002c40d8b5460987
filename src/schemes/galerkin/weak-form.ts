/**
 * The linear part of the family's weak form, with the splines themselves as weights W:
 *   S δ′ + L δ + ∫ eps W U^p U_x = load,
 *   S = ∫ W U + mu W_x U_x + c W_xx U_xx   (inertia),
 *   L = ∫ a W U_x − b W_x U_xx + d W_xx U_xxx + nu W_x U_x   (transport).
 * Each end condition takes the place of the outermost equation that is left.
 */
import type { Equation } from '../../equations/family.js';
import { at, plus, type Sequence, times } from '../../numerics/loops/sequence.js';
import { accurateSum } from '../../numerics/vectors.js';
import type { DiscreteInvariant, Problem } from '../scheme.js';
import { SplineSpace } from '../spline/space.js';
import type { Element, Term } from './element.js';

const present = (...terms: Term[]): Term[] => terms.filter(([factor]) => factor !== 0);

export function inertiaTerms({ mu, c }: Equation): Term[] {
  return present([1, 0, 0], [mu, 1, 1], [c, 2, 2]);
}

export function transportTerms({ a, b, d, nu }: Equation): Term[] {
  return present([a, 0, 1], [-b, 1, 2], [d, 2, 3], [nu, 1, 1]);
}

/** W = 1 is among the weights, and the integral of a spline is h times the sum of its nodal values. */
export const NODAL_MASS: DiscreteInvariant = { name: 'I1', value: (u, { grid }) => grid.h * accurateSum(u) };

/** The row that an element matrix gives to a spline that is shape i in each of these elements. */
function assembled(local: Float64Array, degree: number, shapes: readonly number[]): Float64Array {
  const weights = new Float64Array(2 * degree + 1);
  for (const i of shapes) for (let j = 0; j <= degree; j++) weights[degree + j - i] += local[i * (degree + 1) + j];
  return weights;
}

const allShapes = (degree: number): number[] => Array.from({ length: degree + 1 }, (_, i) => i);

export class GalerkinSpace extends SplineSpace {
  /** The rows at each end whose spline is cut off by it. */
  readonly edge: number;

  constructor(
    problem: Problem,
    readonly element: Element,
    held: readonly number[],
  ) {
    super(problem, element.basis, element.degree, held);
    this.edge = element.degree - this.ghosts;
  }

  /** The spline of that row (or of any inner row) is shape i in the element i places before its coefficient, for these i. */
  shapesOf(row?: number): number[] {
    const shapes = allShapes(this.element.degree);
    if (row === undefined) return shapes;
    return shapes.filter((i) => row + this.ghosts >= i && row + this.ghosts - i < this.problem.grid.cells);
  }

  /** A row with these entries, times the coefficients. */
  rowTimes(entries: readonly Sequence[], coefficients: Float64Array): Sequence {
    return plus(...entries.map((entry, k) => times(entry, at(coefficients, k - this.edge))));
  }

  /** The rows of the matrix of these terms. */
  matrix(terms: readonly Term[]): (row?: number) => Float64Array {
    const local = this.element.matrix(terms);
    return (row) => assembled(local, this.element.degree, this.shapesOf(row));
  }
}

/** A Fourier mode changes like exp(−(damping + i frequency) t). */
export interface Rate {
  readonly damping: number;
  readonly frequency: number;
}

const WAVENUMBERS = 4096;

/** The modes of S δ′ + L δ = 0 that limit a step: without nu, the fastest alone. */
export function limitingRates(element: Element, equation: Equation): Rate[] {
  const { degree } = element;
  const [inertia, transport] = [inertiaTerms, transportTerms].map((terms) =>
    assembled(element.matrix(terms(equation)), degree, allShapes(degree)),
  );
  const rates: Rate[] = [];
  for (let mode = 1; mode <= WAVENUMBERS; mode++) {
    // Crowded towards long waves, where the peak lies on a fine grid.
    const kh = Math.PI * (mode / WAVENUMBERS) ** 2;
    let mass = inertia[degree];
    let even = transport[degree];
    let odd = 0;
    for (let k = 1; k <= degree; k++) {
      const cosine = Math.cos(k * kh);
      mass += (inertia[degree + k] + inertia[degree - k]) * cosine;
      even += (transport[degree + k] + transport[degree - k]) * cosine;
      odd += (transport[degree + k] - transport[degree - k]) * Math.sin(k * kh);
    }
    rates.push({ damping: equation.nu === 0 ? 0 : Math.max(0, even / mass), frequency: Math.abs(odd / mass) });
  }
  return equation.nu === 0 ? [rates.reduce((most, rate) => (rate.frequency > most.frequency ? rate : most))] : rates;
}
