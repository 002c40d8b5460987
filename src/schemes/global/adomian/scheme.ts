/**
 * The Adomian decomposition u = u_0 + u_1 + …, on the whole line, with u_0 the initial data and
 *   u_{n+1} = −∫₀ᵗ (a u_n + b u_n,xx + eps C_n/(p + 1))_x dt + (mu ∂² − c ∂⁴)(u_n − u_n at t = 0),
 * where C_n is term n of (Σ u_i)^(p+1). The terms are exact polynomials, so h and dt only say where the sum is sampled.
 *
 * The recursion expands (1 − mu ∂² + c ∂⁴)⁻¹ in powers, which fails for short waves, so the series is asymptotic: its
 * terms fall to a smallest one and then grow. It serves broad waves over short times. The scheme gives notice of
 * growing terms, refuses a case on which the sum is worthless from the first step, and stops when it becomes so.
 *
 * Al-Khaled and Jafer, "Two Reliable Computational Techniques for Solving the MRLW Equation",
 * doi:10.3390/axioms12020174, eqs. (36) to (39), for b = c = 0.
 */
import type { Equation } from '../../../equations/family.js';
import { lacksClosedForm, solitaryWave } from '../../../equations/solitary.js';
import { maxAbs } from '../../../numerics/vectors.js';
import { Breakdown, InputError } from '../../../support/errors.js';
import { type Demand, defineScheme } from '../../scheme.js';
import {
  combine,
  derivative,
  envelope,
  type Polynomial,
  productTerm,
  type Shape,
  sample,
  timeIntegral,
} from './algebra.js';

/** Where the size of a term is measured, in widths 1/k from the centre. */
const PROBES = Float64Array.from({ length: 161 }, (_, i) => (i - 80) / 20);
/** A last term above this share of the wave's height is worth a notice, even while the terms fall. */
const ROUGH = 1e-3;

function pulseOf({ equation, initial }: Demand): { amplitude: number; shape: Shape } | undefined {
  if (initial.kind === 'gaussian') {
    const { amplitude = 1, x0 = 0, width = 1 } = initial;
    return { amplitude, shape: { kind: 'gaussian', x0, k: 1 / width, q: 2 } };
  }
  if (initial.kind !== 'solitary' || lacksClosedForm(equation, initial)) return undefined;
  const { amplitude, x0, wavenumber, power } = solitaryWave(equation, initial);
  return { amplitude, shape: { kind: 'sech', x0, k: wavenumber, q: power } };
}

function decompose({ a, b, c, mu, eps, p }: Equation, shape: Shape, first: Polynomial, count: number): Polynomial[] {
  const terms = [first];
  /** The series of u, u², …, u^(p+1). */
  const powers = [terms, ...Array.from({ length: p }, (): Polynomial[] => [])];
  for (let n = 0; n + 1 < count; n++) {
    for (let m = 1; m <= p; m++) powers[m].push(productTerm(powers[m - 1], terms, n));
    const curvature = derivative(shape, terms[n], 2);
    const flux = combine([a, terms[n]], [b, curvature], [eps / (p + 1), powers[p][n]]);
    // u_0 does not change with t, and the later terms vanish at t = 0.
    const dispersion = n === 0 ? combine() : combine([mu, curvature], [-c, derivative(shape, curvature, 2)]);
    terms.push(combine([-1, timeIntegral(derivative(shape, flux))], [1, dispersion]));
  }
  return terms;
}

const smallestOf = (sizes: number[]): number => sizes.indexOf(Math.min(...sizes));

/** Says that the terms, of these sizes, grow, or returns undefined if the last is the smallest. */
function growthOf(sizes: number[]): string | undefined {
  const [smallest, last] = [smallestOf(sizes), sizes.length - 1];
  if (!(sizes[last] > sizes[smallest])) return undefined;
  const term = (n: number): string => `u_${n} (${sizes[n].toExponential(1)})`;
  return `the terms grow from ${term(smallest)} to ${term(last)}: the Adomian series is in general only asymptotic`;
}

export const adomian = defineScheme({
  id: 'adomian',
  title: 'Adomian decomposition, in exact algebra',
  papers: ['alkhaled-sinc'],
  options: {
    terms: {
      summary: 'the number of terms, with u_0',
      default: 8,
      range: { min: 2, max: 16, integer: true, phrase: '# terms of the series', tries: [7, 9] },
    },
    growth: {
      summary: 'what to do when the last term exceeds the initial wave, or the first correction to it',
      default: 'stop',
      words: { stop: 'the series stopped once it is worthless', continue: 'the series summed however its terms grow' },
    },
  },
  claims: {
    order: { space: 'spectral', time: 'spectral' },
    stability: { kind: 'not-applicable', reason: 'it sums a series in t and takes no steps' },
    within: {
      statement: 'a very broad wave over a short time',
      case: {
        equation: { a: 0.8, mu: 1.5, eps: 6, p: 2 },
        initial: { kind: 'solitary', speed: 0.8002 },
        domain: [-1500, 1500],
        h: 5,
        dt: 1,
        times: [8],
      },
    },
  },
  refuses(demand) {
    if (demand.boundary.left !== 0 || demand.boundary.right !== 0) return 'its series has no place for end values';
    return pulseOf(demand) ? undefined : 'its exact algebra needs one solitary wave in closed form or one Gaussian';
  },
  stepCost: (_, { terms }) => 200 * terms * terms,

  create(problem, options) {
    const { grid, dt } = problem;
    const { amplitude, shape } = pulseOf(problem) as { amplitude: number; shape: Shape };
    const terms = decompose(problem.equation, shape, envelope(amplitude), options.terms);
    const total = combine(...terms.map((term): [number, Polynomial] => [1, term]));
    const valuesAt = sample(shape, total, grid.x);
    const probes = PROBES.map((y) => shape.x0 + y / shape.k);
    const termsAt = terms.map((term) => sample(shape, term, probes));
    const sizesAt = (t: number): number[] => termsAt.map((termAt) => maxAbs(termAt(t)));
    const last = terms.length - 1;
    const stops = options.growth === 'stop';
    const worthless = (sizes: number[]): boolean => sizes[last] > Math.min(sizes[0], sizes[1]);

    if (stops && worthless(sizesAt(dt))) {
      throw new InputError(
        `adomian: at the first step ${growthOf(sizesAt(dt))}. It needs a broader wave, a smaller mu or dt, or fewer ` +
          'terms; the option growth=continue sums it all the same.',
      );
    }
    let steps = 0;
    /** The last time at which the sum was of use. */
    let reached = 0;
    return {
      step() {
        const sizes = sizesAt(++steps * dt);
        if (stops && worthless(sizes)) {
          throw new Breakdown(`${growthOf(sizes)}; ask for earlier times, or set the option growth=continue`);
        }
        reached = steps * dt;
      },
      values: () => valuesAt(steps * dt),
      derivative: (order) => sample(shape, derivative(shape, total, order), grid.x)(steps * dt),
      notices() {
        const sizes = sizesAt(reached);
        const at = `At t = ${Number(reached.toPrecision(12))}`;
        const growth = growthOf(sizes);
        if (growth) return [`${at} ${growth}. More terms make the sum worse.`];
        if (sizes[last] <= ROUGH * sizes[0]) return [];
        return [
          `${at} the last term of the series is still ${sizes[last].toExponential(1)}; expect an error as large.`,
        ];
      },
    };
  },
});
