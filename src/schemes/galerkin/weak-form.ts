/**
 * The linear part of the family's weak form, with the splines themselves as weights W and no boundary terms:
 *   S δ′ + L δ + ∫ eps W U^p U_x = ∫ W source,
 *   S = ∫ W U + mu W_x U_x + c W_xx U_xx   (inertia),   L = ∫ a W U_x − b W_x U_xx   (transport).
 * Each end condition takes the place of the outermost equation that is left.
 */
import type { Equation } from '../../equations/family.js';
import { applyStencil } from '../../numerics/stencil.js';
import { accurateSum } from '../../numerics/vectors.js';
import type { Workspace } from '../../numerics/wasm/workspace.js';
import type { DiscreteInvariant, Problem } from '../scheme.js';
import type { Element, Term } from './element.js';

export function inertiaTerms({ mu, c }: Equation): Term[] {
  return [
    [1, 0, 0],
    [mu, 1, 1],
    [c, 2, 2],
  ];
}

export function transportTerms({ a, b }: Equation): Term[] {
  return [
    [a, 0, 1],
    [-b, 1, 2],
  ];
}

/** W = 1 is among the weights, and the integral of a spline is h times the sum of its nodal values. */
export const NODAL_MASS: DiscreteInvariant = { name: 'I1', value: (u, { grid }) => grid.h * accurateSum(u) };

/** An assembled matrix without its first and last `ghosts` rows, laid out as the entries of a ClosedSystem. */
export class Assembled {
  readonly entries: Float64Array;
  /** The row that all have but those near the ends. */
  readonly stencil: Float64Array;
  private readonly degree: number;
  private readonly inner: Float64Array;

  constructor(
    element: Element,
    terms: readonly Term[],
    cells: number,
    private readonly ghosts: number,
    workspace?: Workspace,
  ) {
    const { degree } = element;
    const local = element.matrix(terms);
    const width = 2 * degree + 1;
    const all = new Float64Array((cells + degree) * width);
    const zeros = (length: number): Float64Array => workspace?.zeros(length) ?? new Float64Array(length);
    this.stencil = zeros(width);
    for (let i = 0; i <= degree; i++) {
      for (let j = 0; j <= degree; j++) {
        const entry = local[i * (degree + 1) + j];
        this.stencil[degree + j - i] += entry;
        for (let cell = 0; cell < cells; cell++) all[(cell + i) * width + degree + j - i] += entry;
      }
    }
    this.degree = degree;
    this.entries = all.subarray(ghosts * width, all.length - ghosts * width);
    this.inner = zeros(Math.max(0, cells - degree));
  }

  multiply(coefficients: Float64Array, out: Float64Array): void {
    const { degree, ghosts, inner } = this;
    const edge = degree - ghosts;
    applyStencil(this.stencil, coefficients, inner);
    out.set(inner, edge);
    for (let row = 0; row < edge; row++) out[row] = this.rowTimes(row, coefficients);
    for (let row = edge + inner.length; row < out.length; row++) out[row] = this.rowTimes(row, coefficients);
  }

  private rowTimes(row: number, coefficients: Float64Array): number {
    const width = this.stencil.length;
    const first = row + this.ghosts - this.degree;
    let sum = 0;
    for (let k = Math.max(0, -first); k < Math.min(width, coefficients.length - first); k++) {
      sum += this.entries[row * width + k] * coefficients[first + k];
    }
    return sum;
  }
}

/** Returns a function that adds factor · ∫ W source(x, t) to each row, if the problem has a source. */
export function sourceLoad(
  { source, grid }: Problem,
  element: Element,
  ghosts: number,
): ((t: number, factor: number, rows: Float64Array) => void) | undefined {
  if (!source) return undefined;
  const { degree, points, weights } = element;
  const shapes = element.sampled(0);
  return (t, factor, rows) => {
    for (let cell = 0; cell < grid.cells; cell++) {
      for (let q = 0; q < points.length; q++) {
        const share = factor * weights[q] * source(grid.x[cell] + points[q] * grid.h, t);
        for (let i = Math.max(0, ghosts - cell); i <= degree && cell + i - ghosts < rows.length; i++) {
          rows[cell + i - ghosts] += share * shapes[q * (degree + 1) + i];
        }
      }
    }
  };
}

const WAVENUMBERS = 4096;

/** The largest |ω| among the Fourier modes of S δ′ + L δ = 0. */
export function highestFrequency(element: Element, equation: Equation): number {
  const [inertia, transport] = [inertiaTerms, transportTerms].map(
    (terms) => new Assembled(element, terms(equation), 1, 0).stencil,
  );
  const symbol = (stencil: Float64Array, wave: (angle: number) => number, kh: number): number =>
    stencil.reduce((sum, weight, k) => sum + weight * wave((k - element.degree) * kh), 0);
  let highest = 0;
  for (let mode = 1; mode < WAVENUMBERS; mode++) {
    // Crowded towards long waves, where the peak lies on a fine grid.
    const kh = Math.PI * (mode / WAVENUMBERS) ** 2;
    highest = Math.max(highest, Math.abs(symbol(transport, Math.sin, kh) / symbol(inertia, Math.cos, kh)));
  }
  return highest;
}
