/** The invariants of nodal values, with what the grid and the printed digits leave open about them. */
import { type Equation, INVARIANTS, type InvariantName } from '../equations/family.js';
import { accurateSum, integerPower } from '../numerics/vectors.js';
import { type Accuracy, aliasingOf, HIGHER, LOWER, quadratureWeights, slopeOf } from './calculus.js';
import type { Nodes } from './nodes.js';

export interface Integral {
  value: number;
  /** The integral of the density's modulus, which stays a scale where the value cancels to 0. */
  size: number;
  uncertainty: number;
}

export type Integrals = Record<InvariantName, Integral>;

/** `rounding` holds, for each node, the most by which printing changed u. */
export type Integrator = (u: Float64Array, rounding: Float64Array) => Integrals;

export function eachInvariant<T>(make: (name: InvariantName) => T): Record<InvariantName, T> {
  return { I1: make('I1'), I2: make('I2'), I3: make('I3') };
}

/** The fewest nodes that a difference may be taken over. */
const FEWEST = 32;
/** The distance between two orders understates the error where the nodes are few and irregular. */
const SAFETY = { even: 2, uneven: 6 };

/** The family's densities by their coefficients of u, u², u^(p+2), u^(p2+2), u_x² and u_xx²: a formula costs several times more. */
type Density = readonly [
  linear: number,
  square: number,
  power: number,
  power2: number,
  slope: number,
  curvature: number,
];

function coefficientsOf({ a, b, c, d, mu, eps, p, eps2, p2 }: Equation): Record<InvariantName, Density> {
  return {
    I1: [1, 0, 0, 0, 0, 0],
    I2: [0, 1, 0, 0, mu, c],
    I3: [0, a / 2, eps / ((p + 1) * (p + 2)), eps2 / ((p2 + 1) * (p2 + 2)), -b / 2, d / 2],
  };
}

/** Writes each node's share of the integral, and returns the sum of their moduli. */
function fillTerms(
  terms: Float64Array,
  [linear, square, power, power2, slope, curvature]: Density,
  { p, p2 }: Equation,
  weights: Float64Array,
  [u, ux, uxx]: readonly Float64Array[],
): number {
  let size = 0;
  for (let i = 0; i < terms.length; i++) {
    const ofU = u[i] * (linear + u[i] * (square + power * integerPower(u[i], p) + power2 * integerPower(u[i], p2)));
    terms[i] = weights[i] * (ofU + slope * ux[i] * ux[i] + curvature * uxx[i] * uxx[i]);
    size += Math.abs(terms[i]);
  }
  return size;
}

/** Writes the variational derivative: how the integral answers a change of u at each node. */
function fillResponse(
  response: Float64Array,
  [linear, square, power, power2, slope, curvature]: Density,
  { p, p2 }: Equation,
  [u, uxx, uxxxx]: readonly Float64Array[],
): void {
  for (let i = 0; i < response.length; i++) {
    const ofU =
      linear +
      u[i] * (2 * square + (p + 2) * power * integerPower(u[i], p) + (p2 + 2) * power2 * integerPower(u[i], p2));
    response[i] = ofU - 2 * slope * uxx[i] + 2 * curvature * uxxxx[i];
  }
}

interface Estimate {
  integrals: Integrals;
  /** The uncertainty of the integrals that have derivatives, and the part of it that a finer stride may remove. */
  doubt: number;
  ofStride: number;
}

export function integratorFor(equation: Equation): (nodes: Nodes) => Integrator {
  const hasCurvature = equation.c !== 0 || equation.d !== 0;
  const densities = coefficientsOf(equation);
  return (nodes) => {
    const weights = quadratureWeights(nodes, HIGHER);
    const lowerWeights = nodes.h === undefined ? quadratureWeights(nodes, LOWER) : weights;
    const [terms, response] = [0, 1].map(() => new Float64Array(weights.length));

    function atStride(u: Float64Array, rounding: Float64Array, stride: number, noise: Noise): Estimate {
      const slope = (values: Float64Array, accuracy: Accuracy = HIGHER): Float64Array =>
        slopeOf(nodes, values, accuracy, stride);
      const ux = slope(u);
      const uxx = slope(ux);
      const lowerUx = slope(u, LOWER);
      // Otherwise these two are multiplied by 0.
      const uxxxx = hasCurvature ? slope(slope(uxx)) : uxx;
      const lowerUxx = hasCurvature ? slope(lowerUx, LOWER) : uxx;
      const bias = biasOf(equation, noise, stride);
      let ofStride = 0;
      const integrals = eachInvariant((name) => {
        fillTerms(terms, densities[name], equation, lowerWeights, [u, lowerUx, lowerUxx]);
        const lower = accurateSum(terms);
        const size = fillTerms(terms, densities[name], equation, weights, [u, ux, uxx]);
        const value = accurateSum(terms);
        const ofOrder = SAFETY[nodes.h === undefined ? 'uneven' : 'even'] * Math.abs(value - lower);
        const grid = ofOrder + aliasingOf(terms, size);
        if (name !== 'I1') ofStride += ofOrder;
        fillResponse(response, densities[name], equation, [u, uxx, uxxxx]);
        const printing = roundingEffect(u, rounding, weights, response);
        return { value, size, uncertainty: grid + printing + bias[name] + 4 * Number.EPSILON * size };
      });
      return { integrals, ofStride, doubt: integrals.I2.uncertainty + integrals.I3.uncertainty };
    }

    return (u, rounding) => {
      const noise = noiseOf(rounding, weights);
      const unavoidable = 2 * roundingEffect(u, rounding, weights, u);
      const matters = (stride: number): boolean =>
        INVARIANTS.some((name) => biasOf(equation, noise, stride)[name] > unavoidable / 4);
      let stride = 1;
      while (matters(stride) && 2 * stride * FEWEST <= u.length) stride *= 2;
      // That stride silences the rounding, but may be too coarse for the wave.
      let best = atStride(u, rounding, stride, noise);
      for (stride /= 2; stride >= 1 && best.ofStride > best.doubt / 10; stride /= 2) {
        const bias = biasOf(equation, noise, stride);
        if (bias.I2 + bias.I3 >= best.doubt) break;
        const finer = atStride(u, rounding, stride, noise);
        if (finer.doubt < best.doubt) best = finer;
      }
      return best.integrals;
    };
  };
}

/** The most that rounding adds to ∫u_x² and to ∫u_xx², at a stride of 1. */
interface Noise {
  slope: number;
  curvature: number;
}

function noiseOf(rounding: Float64Array, weights: Float64Array): Noise {
  const noise = { slope: 0, curvature: 0 };
  for (let i = 1; i < weights.length - 1; i++) {
    const spacing = (Math.abs(weights[i - 1]) + Math.abs(weights[i]) + Math.abs(weights[i + 1])) / 3;
    // The means of (kh)² and (kh)⁴ over white noise are π²/3 and π⁴/5.
    noise.slope += ((Math.PI ** 2 / 3) * rounding[i] ** 2) / spacing;
    noise.curvature += ((Math.PI ** 4 / 5) * rounding[i] ** 2) / (spacing * spacing * spacing);
  }
  return noise;
}

function biasOf({ b, c, d, mu }: Equation, { slope, curvature }: Noise, stride: number): Record<InvariantName, number> {
  const ofSlope = slope / stride ** 2;
  return {
    I1: 0,
    I2: Math.abs(mu) * ofSlope + (Math.abs(c) * curvature) / stride ** 4,
    I3: (Math.abs(b) / 2) * ofSlope + ((Math.abs(d) / 2) * curvature) / stride ** 4,
  };
}

/**
 * Where u changes by more than a printed unit from node to node, the roundings are independent: four standard
 * deviations. Where it is flatter they may all have one sign, so they count in full.
 */
function roundingEffect(
  u: Float64Array,
  rounding: Float64Array,
  weights: Float64Array,
  response: Float64Array,
): number {
  let aligned = 0;
  let variance = 0;
  for (let i = 0; i < u.length; i++) {
    const effect = Math.abs(weights[i] * response[i]) * rounding[i];
    if (Math.abs(u[i] - u[i === 0 ? 1 : i - 1]) < 3 * rounding[i]) aligned += effect;
    else variance += (effect * effect) / 3;
  }
  return aligned + 4 * Math.sqrt(variance);
}
