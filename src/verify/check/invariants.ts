/** The invariants of nodal values, with what the grid and the printed digits leave open about them. */
import { type Equation, INVARIANTS, type InvariantName } from '../../equations/family.js';
import { compile } from '../../numerics/formula/compile.js';
import { accurateSum, integerPower } from '../../numerics/vectors.js';
import { densityOf } from '../../simulation/measure.js';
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

export function integratorFor(equation: Equation): (nodes: Nodes) => Integrator {
  const { a, b, c, mu, eps, p } = equation;
  const densities = eachInvariant((name) => compile(densityOf(equation, name), ['u', 'ux', 'uxx']));
  return (nodes) => {
    const weights = quadratureWeights(nodes, HIGHER);
    const lowerWeights = nodes.h === undefined ? quadratureWeights(nodes, LOWER) : weights;
    const terms = new Float64Array(weights.length);

    function atStride(u: Float64Array, rounding: Float64Array, stride: number, noise: Noise): Integrals {
      const slope = (values: Float64Array, accuracy: Accuracy = HIGHER): Float64Array =>
        slopeOf(nodes, values, accuracy, stride);
      const ux = slope(u);
      const uxx = slope(ux);
      const uxxxx = c === 0 ? undefined : slope(slope(uxx));
      const lowerUx = slope(u, LOWER);
      const lowerUxx = c === 0 ? uxx : slope(lowerUx, LOWER);
      // The variational derivatives: how each invariant answers a change of u at a node.
      const response = {
        I1: () => 1,
        I2: (i: number) => 2 * (u[i] - mu * uxx[i] + c * (uxxxx?.[i] ?? 0)),
        I3: (i: number) => a * u[i] + b * uxx[i] + (eps * integerPower(u[i], p + 1)) / (p + 1),
      };
      const bias = biasOf(equation, noise, stride);
      return eachInvariant((name) => {
        const density = densities[name];
        for (let i = 0; i < u.length; i++) terms[i] = lowerWeights[i] * density(u[i], lowerUx[i], lowerUxx[i]);
        const lower = accurateSum(terms);
        let size = 0;
        for (let i = 0; i < u.length; i++) {
          terms[i] = weights[i] * density(u[i], ux[i], uxx[i]);
          size += Math.abs(terms[i]);
        }
        const value = accurateSum(terms);
        const grid =
          SAFETY[nodes.h === undefined ? 'uneven' : 'even'] * Math.abs(value - lower) + aliasingOf(terms, size);
        const printing = roundingEffect(u, rounding, weights, response[name]);
        return {
          value,
          size,
          uncertainty: grid + printing + bias[name] + 4 * Number.EPSILON * size,
        };
      });
    }

    return (u, rounding) => {
      const noise = noiseOf(rounding, weights);
      const unavoidable = roundingEffect(u, rounding, weights, (i) => 2 * u[i]);
      const matters = (stride: number): boolean =>
        INVARIANTS.some((name) => biasOf(equation, noise, stride)[name] > unavoidable / 4);
      let stride = 1;
      while (matters(stride) && 2 * stride * FEWEST <= u.length) stride *= 2;
      // That stride silences the rounding, but may be too coarse for the wave.
      let best = atStride(u, rounding, stride, noise);
      const doubt = ({ I2, I3 }: Integrals): number => I2.uncertainty + I3.uncertainty;
      for (stride /= 2; stride >= 1; stride /= 2) {
        const bias = biasOf(equation, noise, stride);
        if (bias.I2 + bias.I3 >= doubt(best)) break;
        const finer = atStride(u, rounding, stride, noise);
        if (doubt(finer) < doubt(best)) best = finer;
      }
      return best;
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

function biasOf({ b, c, mu }: Equation, { slope, curvature }: Noise, stride: number): Record<InvariantName, number> {
  const ofSlope = slope / stride ** 2;
  return {
    I1: 0,
    I2: Math.abs(mu) * ofSlope + (Math.abs(c) * curvature) / stride ** 4,
    I3: (Math.abs(b) / 2) * ofSlope,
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
  response: (node: number) => number,
): number {
  let [aligned, variance] = [0, 0];
  for (let i = 0; i < u.length; i++) {
    const effect = Math.abs(weights[i] * response(i)) * rounding[i];
    if (Math.abs(u[i] - u[i === 0 ? 1 : i - 1]) < 3 * rounding[i]) aligned += effect;
    else variance += (effect * effect) / 3;
  }
  return aligned + 4 * Math.sqrt(variance);
}
