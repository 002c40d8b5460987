/**
 * Closed-form solitary waves  u = A sech^q(k (x − x0 − v t)).  Integrated once, the equation is
 *   (a − v) u + (b + mu v) u″ − c v u⁗ + eps u^(p+1)/(p+1) = 0.
 *
 * c = 0: q = 2/p, and every speed with (v − a)/(b + mu v) > 0 has a wave.
 * c ≠ 0: q = 4/p, and equating powers of sech leaves one wave (rarely two). With z = k² and s = q² + (q+2)²,
 *   b + mu v = c v s z,   v − a = c v z² q² (q+2)²,   A^p = (p+1) c v z² q (q+1)(q+2)(q+3) / eps.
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

/** Whether the data give a speed alone, and one whose wave has no closed form. */
export function lacksClosedForm(equation: Equation, data: SolitaryData): data is SolitaryData & { speed: number } {
  if (equation.c === 0 || equation.eps === 0 || data.speed === undefined || data.amplitude !== undefined) return false;
  return !fourthOrderWaves(equation, data).some(({ speed }) => agrees(data.speed, speed));
}

export function solitaryWave(equation: Equation, data: SolitaryData): SolitaryWave {
  if (equation.eps === 0) throw new InputError('a linear equation (eps = 0) has no solitary wave');
  const waves = equation.c === 0 ? [secondOrderWave(equation, data)] : fourthOrderWaves(equation, data);
  const wave = waves.find(({ speed, amplitude }) => agrees(data.speed, speed) && agrees(data.amplitude, amplitude));
  if (wave) return wave;
  const other = equation.c === 0 ? '' : '. Give a "speed" alone to have the wave of that speed computed';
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

function fourthOrderWaves({ a, b, c, mu, eps, p }: Equation, data: SolitaryData): SolitaryWave[] {
  const q = 4 / p;
  const s = q * q + (q + 2) ** 2;
  const r = c * (q * (q + 2)) ** 2;
  return quadraticRoots(b * r, a * c * s, -(a * mu + b))
    .map((z) => {
      const speed = b === 0 ? a / (1 - r * z * z) : b / (c * s * z - mu);
      const power = ((p + 1) * c * speed * z * z * q * (q + 1) * (q + 2) * (q + 3)) / eps;
      return { amplitude: amplitudeFrom(power, p, data), wavenumber: Math.sqrt(z), speed, power: q, x0: data.x0 ?? 0 };
    })
    .filter(({ wavenumber, amplitude }) => wavenumber > 0 && Number.isFinite(amplitude) && amplitude !== 0);
}

/** In the form that avoids cancellation. A root that does not exist is NaN or infinite. */
function quadraticRoots(square: number, linear: number, constant: number): number[] {
  const half = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(linear * linear - 4 * square * constant)) / 2;
  return [constant / half, half / square];
}
