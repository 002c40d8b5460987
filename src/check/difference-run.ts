/**
 * What a sound difference scheme makes of a case on a period: centred differences, applied through their symbols, and
 * the implicit midpoint rule. The nonlinear term is a mean of its conservative and its advective form.
 */
import type { Case } from '../equations/case.js';
import { advection, nonlinearFlux } from '../equations/family.js';
import type { Model } from '../equations/model.js';
import { realFft } from '../numerics/fft/real-fft.js';
import { fourierSeries } from '../numerics/fft/series.js';
import { maxAbs } from '../numerics/vectors.js';
import type { Solution } from './truth.js';

export interface Differences {
  order: 2 | 4 | 'spectral';
  /** The share of the advective form. */
  advective: number;
}

const MOST_ITERATIONS = 40;
const SETTLED = 1e-7;

/** The symbols of ∂/i, −∂² and −∂³/i at θ = kh, for h = 1. */
function symbolsOf(order: Differences['order'], theta: number): [number, number, number] {
  if (order === 'spectral') return [theta, theta ** 2, theta ** 3];
  const [first, second] = [Math.sin(theta), 2 - 2 * Math.cos(theta)];
  if (order === 2) return [first, second, first * second];
  return [first * (1 + second / 6), second * (1 + second / 12), first * second * (1 + second / 4)];
}

/** On an even number of cells. Undefined if a step is too long for the iteration. */
export function differenceRun(
  { equation, profile, source }: Model,
  [left, right]: Case['domain'],
  { cells, dt, times }: { cells: number; dt: number; times: readonly number[] },
  { order, advective }: Differences,
): Solution | undefined {
  const { a, b, c, d, mu, nu } = equation;
  const nonlinear = { ...equation, a: 0 };
  const h = (right - left) / cells;
  const fft = realFft(cells);
  const [slope, inertia, turning, damping] = [0, 1, 2, 3].map(() => fft.symbol());
  for (let mode = 0; mode < fft.modes; mode++) {
    const [first, second, third] = symbolsOf(order, (2 * Math.PI * mode) / cells).map(
      (symbol, i) => symbol / h ** (i + 1),
    );
    slope[mode] = first;
    inertia[mode] = 1 + mu * second + c * second ** 2;
    turning[mode] = a * first - b * third + d * third * second;
    damping[mode] = nu * second;
  }
  const x = fft.signal().map((_, i) => left + i * h);
  const [u, ux, work, forcing] = [0, 1, 2, 3].map(() => fft.signal());
  const [state, middle, flux, rest] = [0, 1, 2, 3].map(() => fft.spectrum());
  fft.forward(
    x.map((at) => profile(at, 0)),
    state,
  );

  /** One fixed-point iteration for the state half a step on. Returns how far it moved. */
  function iterate(half: number): number {
    fft.inverse(middle, u);
    fft.differentiate(rest, slope, middle);
    fft.inverse(rest, ux);
    for (let i = 0; i < cells; i++) work[i] = (1 - advective) * nonlinearFlux(equation, u[i]);
    fft.forward(work, flux);
    for (let i = 0; i < cells; i++) work[i] = advective * advection(nonlinear, u[i]) * ux[i] - forcing[i];
    fft.forward(work, rest);
    let moved = 0;
    for (let mode = 0, j = 0; mode < fft.modes; mode++, j += 2) {
      const re = inertia[mode] * state[j] - half * (rest[j] - slope[mode] * flux[j + 1]);
      const im = inertia[mode] * state[j + 1] - half * (rest[j + 1] + slope[mode] * flux[j]);
      const [p, q] = [inertia[mode] + half * damping[mode], half * turning[mode]];
      const [nextRe, nextIm] = [(re * p + im * q) / (p * p + q * q), (im * p - re * q) / (p * p + q * q)];
      moved = Math.max(moved, Math.abs(nextRe - middle[j]), Math.abs(nextIm - middle[j + 1]));
      middle[j] = nextRe;
      middle[j + 1] = nextIm;
    }
    return moved;
  }

  const spectra = new Map<number, Float64Array>();
  middle.set(state);
  for (const [i, until] of times.entries()) {
    const from = times[i - 1] ?? 0;
    const steps = Math.ceil((until - from) / dt - 1e-9);
    const half = (until - from) / steps / 2;
    for (let step = 0; step < steps; step++) {
      if (source) for (let k = 0; k < cells; k++) forcing[k] = source(x[k], from + (2 * step + 1) * half);
      for (let tries = 0; !(iterate(half) <= SETTLED * maxAbs(middle)); )
        if (++tries > MOST_ITERATIONS) return undefined;
      for (let j = 0; j < state.length; j++) {
        const change = middle[j] - state[j];
        state[j] += 2 * change;
        middle[j] = state[j] + change;
      }
    }
    spectra.set(until, state.slice());
  }
  return (points, t) => points.map(fourierSeries(spectra.get(t) as Float64Array, left, right - left));
}
