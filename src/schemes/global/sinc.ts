/**
 * Sinc collocation: u = Σ U_j sinc((x − x_j)/h), whose derivatives at the nodes are the Toeplitz matrices D1 to D4.
 * The step is θ-weighted, with the nonlinear term expanded once about level n. For the change δ = U^{n+1} − U^n,
 *   (1 − mu D2 + c D4) δ + θ dt ((a + eps U^p) D1 + b D3 + eps p U^(p−1) D1 U) δ = dt (source − F(U)),
 * where F(U) = (a + eps U^p) D1 U + b D3 U. The first and the last row set U = 0.
 *
 * The matrix is dense but is never formed: GMRES solves the system to round-off, with products by FFT and the
 * inverse of the constant part's symbol as preconditioner, so a step costs O(N log N).
 *
 * Al-Khaled and Jafer, "Two Reliable Computational Techniques for Solving the MRLW Equation",
 * doi:10.3390/axioms12020174, eqs. (16) and (22), for p = 2 and b = c = 0.
 */
import { inertia } from '../../equations/family.js';
import { gmres } from '../../numerics/gmres.js';
import { Toeplitz, type ToeplitzMatrix } from '../../numerics/toeplitz.js';
import { integerPower } from '../../numerics/vectors.js';
import { Breakdown } from '../../support/errors.js';
import { defineScheme, needsDispersion } from '../scheme.js';

const TOLERANCE = 1e-13;
const MOST_ITERATIONS = 300;

/** The derivative of sinc at the integer m: the mean of (ik)^order exp(ikm) over |k| < π, integrated by parts. */
function sincDerivative(order: number, m: number): number {
  const odd = order % 2 === 1;
  if (m === 0) return odd ? 0 : (-(Math.PI ** 2)) ** (order / 2) / (order + 1);
  if (order === 0) return 0;
  const edge = odd ? integerPower(-(Math.PI ** 2), (order - 1) / 2) * (m % 2 ? -1 : 1) : 0;
  return (edge - order * sincDerivative(order - 1, m)) / m;
}

export const sincCollocation = defineScheme({
  id: 'sinc-collocation',
  title: 'Sinc collocation with a linearised θ-method',
  papers: ['alkhaled-sinc'],
  options: {
    theta: {
      summary: 'the weight θ of the new level; 1/2 is second order, and less is unstable',
      default: 0.5,
      range: { min: 0, max: 1, phrase: 'θ = #', tries: [1] },
    },
  },
  claims: { order: { space: 'spectral', time: 2 }, stability: { kind: 'unconditional' } },
  refuses: (demand) =>
    demand.boundary.left === 0 && demand.boundary.right === 0
      ? needsDispersion(demand)
      : 'a sinc expansion needs a solution that falls to zero at both ends',
  stepCost: (nodes) => 550 * nodes,

  create({ equation, grid: { h, x, cells }, dt, source, u0: u }, { theta }) {
    const { a, b, c, mu, eps, p } = equation;
    const size = cells + 1;
    const weight = theta * dt;
    const toeplitz = new Toeplitz(size);
    /** The matrix Σ coefficients[n] · Dn. */
    function operator(...coefficients: number[]): ToeplitzMatrix {
      const terms = coefficients.flatMap((of, n) => (of === 0 ? [] : [{ n, factor: of / h ** n }]));
      return toeplitz.fromDiagonals((m) =>
        terms.reduce((sum, { n, factor }) => sum + factor * sincDerivative(n, m), 0),
      );
    }
    const derivatives = { 1: operator(0, 1), 2: operator(0, 0, 1) };
    const transport = operator(0, a, 0, b);
    const constantPart = operator(1, weight * a, -mu, weight * b, c);
    const preconditioner = toeplitz.fromSymbol((angle) => {
      const k = angle / h;
      const [re, im] = [inertia(equation, k), weight * (a * k - b * k ** 3)];
      return [re / (re * re + im * im), -im / (re * re + im * im)];
    });
    const solve = gmres(size, MOST_ITERATIONS);
    const [slope, speed, steepening, change, trial] = [0, 1, 2, 3, 4].map(() => new Float64Array(size));
    let count = 0;

    /** The ends of the change are known, so the iteration leaves them at zero. */
    function precondition(vector: Float64Array): void {
      toeplitz.load(vector);
      preconditioner(trial);
      trial[0] = 0;
      trial[cells] = 0;
    }

    /** The left-hand side at the inner nodes, for the change in `trial`. */
    function leftSide(out: Float64Array): void {
      toeplitz.load(trial);
      derivatives[1](slope);
      constantPart(out);
      for (let i = 1; i < cells; i++) out[i] += weight * (speed[i] * slope[i] + steepening[i] * trial[i]);
      out[0] = 0;
      out[cells] = 0;
    }

    function preconditioned(vector: Float64Array, out: Float64Array): void {
      precondition(vector);
      leftSide(out);
    }

    /** Sets the ends of u to zero, which they are after the first step, and moves that change to the right. */
    function releaseEnds(): void {
      trial.fill(0);
      for (const end of [0, cells]) [trial[end], u[end]] = [u[end], 0];
      const known = new Float64Array(size);
      leftSide(known);
      for (let i = 1; i < cells; i++) change[i] += known[i];
    }

    return {
      step() {
        toeplitz.load(u);
        derivatives[1](slope);
        transport(trial);
        for (let i = 1; i < cells; i++) {
          const power = eps * integerPower(u[i], p - 1);
          speed[i] = power * u[i];
          steepening[i] = p * power * slope[i];
          change[i] = dt * ((source ? source(x[i], (count + theta) * dt) : 0) - trial[i] - speed[i] * slope[i]);
        }
        if (count++ === 0) releaseEnds();
        if (!solve(preconditioned, change, TOLERANCE)) {
          throw new Breakdown('the linear system of the step could not be solved; try a smaller dt');
        }
        precondition(change);
        for (let i = 1; i < cells; i++) u[i] += trial[i];
      },
      values: () => u,
      derivative(order) {
        const out = new Float64Array(size);
        toeplitz.load(u);
        derivatives[order](out);
        return out;
      },
      solves: () => count,
    };
  },
});
