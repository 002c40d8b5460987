/**
 * Closed-form solitary waves  u = A sech^q(k (x − x0 − v t)).  With κ = c v − d, the equation integrated once is
 *   (a − v) u + (b + mu v) u″ − κ u⁗ + eps u^(p+1)/(p+1) = 0.
 *
 * c = d = 0: q = 2/p, and every speed with (v − a)/(b + mu v) > 0 has a wave.
 * Otherwise q = 4/p, and equating powers of sech leaves one wave (rarely two). With z = k² and s = q² + (q+2)²,
 *   b + mu v = κ s z,   v − a = κ z² q² (q+2)²,   A^p = (p+1) κ z² q (q+1)(q+2)(q+3) / eps.
 */
import { InputError } from '../support/errors.js';
import type { SolitaryData } from './case.js';
import type { Equation } from './family.js';

export interface SolitaryWave {
  readonly amplitude: number;
  readonly wavenumber: number;
  readonly speed: number;
  /** The power q of sech. */
  readonly power: number;
  readonly x0: number;
}

/** A speed or an amplitude typed to nine digits names the wave. */
const SAME = 1e-8;

function agrees(given: number | undefined, value: number): boolean {
  return given === undefined || Math.abs(given - value) <= SAME * Math.abs(value);
}

function isFourthOrder({ c, d }: Equation): boolean {
  return c !== 0 || d !== 0;
}

/** Whether the data give a speed alone, and one whose wave has no closed form. */
export function lacksClosedForm(equation: Equation, data: SolitaryData): data is SolitaryData & { speed: number } {
  if (!isFourthOrder(equation) || equation.eps2 !== 0 || equation.eps === 0) return false;
  if (data.speed === undefined || data.amplitude !== undefined) return false;
  return !fourthOrderWaves(equation, data).some(({ speed }) => agrees(data.speed, speed));
}

/** The wave of the equation without nu. */
export function solitaryWave(equation: Equation, data: SolitaryData): SolitaryWave {
  if (equation.eps2 !== 0) throw new InputError('with eps2, a solitary wave is no power of sech');
  if (equation.eps === 0) throw new InputError('a linear equation (eps = 0) has no solitary wave');
  const waves = isFourthOrder(equation) ? fourthOrderWaves(equation, data) : [secondOrderWave(equation, data)];
  const wave = waves.find(({ speed, amplitude }) => agrees(data.speed, speed) && agrees(data.amplitude, amplitude));
  if (wave) return wave;
  const other = isFourthOrder(equation) ? '. Give a "speed" alone to have the wave of that speed computed' : '';
  if (waves.length === 0) throw new InputError(`this equation has no solitary wave in closed form${other}`);
  const known = waves.map(({ speed, amplitude }) => `speed ${speed} and amplitude ${amplitude}`).join(', or ');
  throw new InputError(`the solitary wave in closed form has ${known}; leave out the value that differs${other}`);
}

/** The real p-th root; of the two for an even p, the one with the sign of the amplitude asked for. */
function amplitudeFrom(power: number, p: number, data: SolitaryData): number {
  if (p % 2 === 1) return Math.sign(power) * Math.abs(power) ** (1 / p);
  return Math.sign(data.amplitude ?? 1) * power ** (1 / p);
}

function secondOrderWave({ a, b, mu, eps, p }: Equation, data: SolitaryData): SolitaryWave {
  if (data.speed === undefined && data.amplitude === undefined) {
    throw new InputError('a solitary wave needs its "speed" or "amplitude"');
  }
  const factor = ((p + 1) * (p + 2)) / (2 * eps);
  const excess = data.speed === undefined ? (data.amplitude as number) ** p / factor : data.speed - a;
  const speed = data.speed ?? a + excess;
  const wavenumber = (p / 2) * Math.sqrt(excess / (b + mu * speed));
  const amplitude = amplitudeFrom(factor * excess, p, data);
  if (!(wavenumber > 0 && Number.isFinite(wavenumber * amplitude))) {
    throw new InputError(
      `this equation has no solitary wave of speed ${speed}: (speed − a)/(b + mu·speed) must be positive, ` +
        'and for an even p so must (speed − a)/eps. "speed" is the full speed of the wave.',
    );
  }
  return { amplitude, wavenumber, speed, power: 2 / p, x0: data.x0 ?? 0 };
}

function fourthOrderWaves({ a, b, c, d, mu, eps, p }: Equation, data: SolitaryData): SolitaryWave[] {
  const q = 4 / p;
  const s = q * q + (q + 2) ** 2;
  const r = (q * (q + 2)) ** 2;
  return quadraticRoots(b * (c * r) + mu * d * r, (a * c - d) * s, -(a * mu + b))
    .map((z) => {
      // Each of the first two relations gives the speed, unless its factor of v vanishes.
      const [first, second] = [c * s * z - mu, 1 - c * r * z * z];
      const speed =
        (b === 0 && d === 0) || Math.abs(first) < SAME ? (a - d * r * z * z) / second : (b + d * s * z) / first;
      const power = ((p + 1) * (c * speed - d) * z * z * q * (q + 1) * (q + 2) * (q + 3)) / eps;
      return { amplitude: amplitudeFrom(power, p, data), wavenumber: Math.sqrt(z), speed, power: q, x0: data.x0 ?? 0 };
    })
    .filter(({ wavenumber, amplitude }) => wavenumber > 0 && Number.isFinite(amplitude) && amplitude !== 0);
}

/** In the form that avoids cancellation. A root that does not exist is NaN or infinite. */
function quadraticRoots(square: number, linear: number, constant: number): number[] {
  const half = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(linear * linear - 4 * square * constant)) / 2;
  return [constant / half, half / square];
}
