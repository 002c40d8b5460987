/**
 * Solitary waves with no closed form, by Petviashvili's iteration. In Fourier space a wave of speed v satisfies
 *
 *   L(k) û = F(eps u^(p+1)/(p+1)) =: f̂,   L(k) = v − a + (b + mu v) k² + (c v − d) k⁴.
 *
 * Plain iteration of û = f̂/L runs away along the wave's own height; the factor S^((p+1)/p), with
 * S = Σ L û² / Σ û f̂, removes that one mode and tends to 1. A wave exists where L has no real zero. Its tails fall like
 * exp(−λ|x|) with L(iλ) = 0, and they oscillate where λ is complex.
 */
import { realFft } from '../numerics/fft/real-fft.js';
import { fourierSeries, tailOf } from '../numerics/fft/series.js';
import { InputError } from '../support/errors.js';
import type { SolitaryData } from './case.js';
import type { Equation } from './family.js';

/** A wave centred on 0, or its derivative of the given order. */
type Shape = (x: number, order: number) => number;

/** The half-period, in units of 1/Re λ. The tails are below round-off there. */
const REACH = 42;
const NODES = { fewest: 256, most: 2 ** 17 };
const MOST_ITERATIONS = 1000;
/** Relative to the wave's height. */
const CONVERGED = 1e-13;
const RESOLVED = 1e-14;

/** A sweep builds the same model many times over, so the last shapes are kept. */
const shapes = new Map<string, Shape>();
const MOST_KEPT = 16;

/** u(x, t) and its derivatives in x, for c or d ≠ 0. The speed is checked at once; the wave is computed when first used. */
export function computedWave(
  equation: Equation,
  { speed, x0 = 0 }: SolitaryData & { speed: number },
): (x: number, t: number, order?: number) => number {
  const decay = decayRate(equation, speed);
  let shape: Shape | undefined;
  return (x, t, order = 0) => {
    shape ??= keptShape(equation, speed, decay);
    return shape(x - x0 - speed * t, order);
  };
}

/** The least Re λ. */
function decayRate({ a, b, c, d, mu, eps, p }: Equation, speed: number): number {
  const middle = (b + mu * speed) / (c * speed - d);
  const last = (speed - a) / (c * speed - d);
  // The roots ±λ₁, ±λ₂ of λ⁴ − middle λ² + last have (λ₁ ± λ₂)² = middle ± 2√last.
  const sum = Math.sqrt(middle + 2 * Math.sqrt(last));
  const gap = Math.sqrt(Math.max(0, middle - 2 * Math.sqrt(last)));
  const rate = gap > 0 ? (2 * Math.sqrt(last)) / (sum + gap) : sum / 2;
  if (rate > 0 && Number.isFinite(rate) && (p % 2 === 1 || (speed - a) / eps > 0)) return rate;
  throw new InputError(
    `this equation has no solitary wave of speed ${speed}: speed − a + (b + mu·speed) k² + (c·speed − d) k⁴ must keep ` +
      'one sign for all k, and for an even p it must be that of eps. "speed" is the full speed of the wave.',
  );
}

function keptShape(equation: Equation, speed: number, decay: number): Shape {
  const key = JSON.stringify([equation, speed]);
  const shape = shapes.get(key) ?? resolvedShape(equation, speed, decay);
  if (shapes.size >= MOST_KEPT) shapes.clear();
  shapes.set(key, shape);
  return shape;
}

function resolvedShape(equation: Equation, speed: number, decay: number): Shape {
  const half = REACH / decay;
  for (let nodes = NODES.fewest; nodes <= NODES.most; nodes *= 2) {
    const wave = iterate(equation, speed, 2 * half, nodes);
    if (!wave || tailOf(wave.spectrum) > RESOLVED * wave.height) continue;
    const series: ((x: number) => number)[] = [];
    return (x, order) => {
      series[order] ??= fourierSeries(wave.spectrum, 0, 2 * half, order);
      return Math.abs(x) < half ? series[order](x) : 0;
    };
  }
  throw new InputError(`Petviashvili's iteration finds no solitary wave of speed ${speed} for this equation`);
}

/** The spectrum of the wave with its crest on node 0, or undefined if the iteration does not converge. */
function iterate(
  { a, b, c, d, mu, eps, p }: Equation,
  speed: number,
  period: number,
  nodes: number,
): { spectrum: Float64Array; height: number } | undefined {
  const fft = realFft(nodes, 3);
  const [u, spectrum, flux] = [fft.signal(), fft.spectrum(), fft.spectrum()];
  const symbol = fft.symbol().map((_, mode) => {
    const square = ((2 * Math.PI * mode) / period) ** 2;
    return speed - a + (b + mu * speed + (c * speed - d) * square) * square;
  });
  // The first guess is the response to a spike, with the sign that the wave must have.
  const sign = Math.sign((speed - a) / eps);
  for (let mode = 0; mode < symbol.length; mode++) spectrum[2 * mode] = (sign * symbol[0]) / symbol[mode];
  let before = Number.POSITIVE_INFINITY;
  for (let count = 0; count < MOST_ITERATIONS; count++) {
    fft.inverse(spectrum, u);
    const height = Math.abs(u[0]);
    fft.multiplyByPower(u, eps / (p + 1), u, p);
    fft.forward(u, flux);
    // The wave is even, so its spectrum is real; dropping the imaginary parts keeps it from drifting.
    let stiffness = 0;
    let drive = 0;
    for (let mode = 0; mode < symbol.length; mode++) {
      const weighted = (mode === 0 || 2 * mode === nodes ? 1 : 2) * spectrum[2 * mode];
      stiffness += weighted * symbol[mode] * spectrum[2 * mode];
      drive += weighted * flux[2 * mode];
    }
    const factor = (stiffness / drive) ** ((p + 1) / p);
    let change = 0;
    for (let mode = 0; mode < symbol.length; mode++) {
      const next = (factor * flux[2 * mode]) / symbol[mode];
      change += (2 * Math.abs(next - spectrum[2 * mode])) / nodes;
      spectrum[2 * mode] = next;
    }
    if (!Number.isFinite(change)) return undefined;
    // It goes on until round-off stops the progress.
    if (change <= CONVERGED * height && change >= before) return { spectrum: spectrum.slice(), height };
    before = change;
  }
  return undefined;
}
