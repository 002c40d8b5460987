/**
 * Exact algebra on sums of monomials E^s z^j t^l, for an envelope E(x) and a variable z(x) that are closed under d/dx:
 *   a solitary wave:  E = sech^q(k y),    z = tanh(k y),   E′ = −q k z E,   z′ = k (1 − z²);
 *   a Gaussian:       E = exp(−(k y)²),   z = k y,         E′ = −2 k z E,   z′ = k;          y = x − x0.
 */
import { integerPower } from '../../../numerics/vectors.js';

export interface Shape {
  readonly kind: 'sech' | 'gaussian';
  readonly x0: number;
  readonly k: number;
  /** The q of E′ = −q k z E. */
  readonly q: number;
}

/** The coefficients, by the key s · ENVELOPE + j · VARIABLE + l. Keys add when monomials multiply; l < 32, j < 256. */
export type Polynomial = Map<number, number>;

const VARIABLE = 2 ** 5;
const ENVELOPE = 2 ** 13;

const timePower = (key: number): number => key % VARIABLE;
const variablePower = (key: number): number => Math.floor((key % ENVELOPE) / VARIABLE);
const envelopePower = (key: number): number => Math.floor(key / ENVELOPE);

function accumulate(to: Polynomial, key: number, value: number): void {
  if (value !== 0) to.set(key, (to.get(key) ?? 0) + value);
}

export function envelope(amplitude: number): Polynomial {
  return new Map([[ENVELOPE, amplitude]]);
}

export function combine(...terms: [factor: number, polynomial: Polynomial][]): Polynomial {
  const sum: Polynomial = new Map();
  for (const [factor, polynomial] of terms) for (const [key, value] of polynomial) accumulate(sum, key, factor * value);
  return sum;
}

/** Σ first[i] · second[n − i]: term n of the product of two series. */
export function productTerm(first: readonly Polynomial[], second: readonly Polynomial[], n: number): Polynomial {
  const sum: Polynomial = new Map();
  for (let i = 0; i <= n; i++) {
    for (const [key, value] of first[i]) {
      for (const [otherKey, other] of second[n - i]) accumulate(sum, key + otherKey, value * other);
    }
  }
  return sum;
}

export function derivative(shape: Shape, polynomial: Polynomial, order = 1): Polynomial {
  const { kind, k, q } = shape;
  const result: Polynomial = new Map();
  for (const [key, value] of order > 1 ? derivative(shape, polynomial, order - 1) : polynomial) {
    const j = variablePower(key);
    accumulate(result, key - VARIABLE, k * j * value);
    accumulate(result, key + VARIABLE, -k * (q * envelopePower(key) + (kind === 'sech' ? j : 0)) * value);
  }
  return result;
}

/** From 0 to t. */
export function timeIntegral(polynomial: Polynomial): Polynomial {
  return new Map([...polynomial].map(([key, value]) => [key + 1, value / (timePower(key) + 1)]));
}

/** Samples the polynomial at the points, and returns the function that gives its values there at a time t. */
export function sample(shape: Shape, polynomial: Polynomial, points: Float64Array): (t: number) => Float64Array {
  const scaled = points.map((x) => shape.k * (x - shape.x0));
  const e = scaled.map((y) => (shape.kind === 'sech' ? Math.cosh(y) ** -shape.q : Math.exp(-y * y)));
  const z = shape.kind === 'sech' ? scaled.map(Math.tanh) : scaled;
  const byPower: (Float64Array | undefined)[] = [];
  for (const [key, value] of polynomial) {
    const [s, j, l] = [envelopePower(key), variablePower(key), timePower(key)];
    const column = byPower[l] ?? new Float64Array(points.length);
    byPower[l] = column;
    // Where a Gaussian has underflowed, z^j may overflow.
    for (let i = 0; i < e.length; i++) if (e[i] > 0) column[i] += value * integerPower(e[i], s) * integerPower(z[i], j);
  }
  const values = new Float64Array(points.length);
  return (t) => {
    values.fill(0);
    for (let l = byPower.length - 1; l >= 0; l--) {
      const column = byPower[l];
      for (let i = 0; i < values.length; i++) values[i] = values[i] * t + (column ? column[i] : 0);
    }
    return values;
  };
}
