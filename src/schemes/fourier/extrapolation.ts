/**
 * Time steps of any even order for  û_t = L û + N(û, t),  exact in the linear term L = −i ω − nu k²/m.
 *
 * Lawson's integrating factor E = exp(L τ) removes that term, and Gragg's midpoint rule crosses the step in
 * n = 2, 4, 6, … substeps τ = dt/n:
 *
 *   z(1) = E (z(0) + τ N(z(0))),   z(m+1) = E (E z(m−1) + 2τ N(z(m))).
 *
 * The error of z(n) is a series in τ², so extrapolating q such results to τ = 0 gives order 2q from 1 + q² values of N.
 * Only the departure z(m) − E^m z(0) from the linear flow is extrapolated, which keeps the weights from amplifying
 * round-off in û itself.
 *
 * N is taken in the conservative form (F(source) − i k F(eps u^(p+1)/(p+1))) / m(k). That costs two transforms, and
 * the equations for the modes then keep I1 and I3 exactly. A mode that b or d turns by more than π in the finest
 * substep follows the linear flow alone: no crossing resolves its forcing, and the aliased sums would make it resonate.
 *
 * Where the two ends differ, û is the spectrum of u less the straight line between them, and so is that of the flux.
 */
import { nonlinearFlux } from '../../equations/family.js';
import type { Problem } from '../scheme.js';
import { FourierSpace } from './space.js';

/** One crossing of the step by the midpoint rule. */
interface Crossing {
  readonly substeps: number;
  /** Its Lagrange weight for τ² = 0. */
  readonly weight: number;
  /** E for each mode. */
  readonly turn: Float64Array;
}

/** The arrays taken from the FFT, besides one for each crossing. */
const WORK_ARRAYS = 6;

export function ratesPerStep(order: number): number {
  return 1 + (order / 2) ** 2;
}

export class Extrapolation {
  readonly space: FourierSpace;
  /** The current û. */
  readonly spectrum: Float64Array;

  private readonly problem: Problem;
  private readonly crossings: Crossing[];
  /** exp(L dt) − 1, whose rounding builds up far less over many short steps than the exponential's would. */
  private readonly change: Float64Array;
  private readonly firstRate: Float64Array;
  private readonly increment: Float64Array;
  private readonly stage: Float64Array;
  private readonly signal: Float64Array;
  /** k/m(k) for each mode that the nonlinear term drives, and 0 for the others. */
  private readonly pulls: Float64Array;
  private readonly free: Float64Array;
  private readonly even: Float64Array;
  private readonly odd: Float64Array;
  /** The straight line that is taken from u, where the ends differ. */
  readonly ramp: Float64Array | undefined;
  private dt = 0;

  constructor(problem: Problem, order: number) {
    const counts = Array.from({ length: order / 2 }, (_, i) => 2 * (i + 1));
    this.problem = problem;
    this.space = new FourierSpace(problem, WORK_ARRAYS + counts.length);
    const { fft } = this.space;
    this.stage = fft.spectrum();
    this.signal = fft.signal();
    this.pulls = fft.symbol();
    this.free = fft.spectrum();
    this.even = fft.spectrum();
    this.odd = fft.spectrum();
    this.crossings = counts.map((n) => ({
      substeps: n,
      weight: counts.reduce((weight, other) => (other === n ? weight : (weight * n * n) / (n * n - other * other)), 1),
      turn: fft.spectrum(),
    }));
    this.spectrum = fft.spectrum();
    this.change = fft.spectrum();
    this.firstRate = fft.spectrum();
    this.increment = fft.spectrum();
    const { u0, boundary } = problem;
    const rise = boundary.right - boundary.left;
    this.ramp = rise === 0 ? undefined : u0.map((_, j) => (rise * j) / u0.length);
    fft.forward(
      u0.map((value, j) => value - (this.ramp?.[j] ?? 0)),
      this.spectrum,
    );
  }

  /** Advances û from t to t + dt. A change of dt costs about as much as a step. */
  step(t: number, dt: number): void {
    if (dt !== this.dt) this.tabulate(dt);
    const { spectrum, stage, firstRate, increment, change, even } = this;
    stage.set(spectrum);
    this.replaceByRate(stage, t);
    firstRate.set(stage);
    increment.fill(0);
    for (const crossing of this.crossings) {
      this.cross(crossing, t);
      const { weight } = crossing;
      for (let j = 0; j < increment.length; j++) increment[j] += weight * even[j];
    }
    for (let j = 0; j < spectrum.length; j += 2) {
      const re = spectrum[j];
      const im = spectrum[j + 1];
      spectrum[j] += change[j] * re - change[j + 1] * im + increment[j];
      spectrum[j + 1] += change[j] * im + change[j + 1] * re + increment[j + 1];
    }
  }

  /** Leaves the departure from the linear flow at the end of the step in `even`. */
  private cross({ substeps, turn }: Crossing, t: number): void {
    const { stage, free, even, odd } = this;
    const { fft } = this.space;
    const tau = this.dt / substeps;
    free.set(this.spectrum);
    stage.set(this.firstRate);
    even.fill(0);
    fft.turnAndLeap(odd.fill(0), tau, stage, free, turn);
    for (let m = 1; m < substeps; m++) {
      this.replaceByRate(stage, t + m * tau);
      fft.turnAndLeap(m % 2 === 1 ? even : odd, 2 * tau, stage, free, turn);
    }
  }

  private replaceByRate(spectrum: Float64Array, t: number): void {
    const { space, signal } = this;
    const { fft } = space;
    const { equation, source, grid } = this.problem;
    fft.inverse(spectrum, signal);
    const isPlain = equation.eps2 === 0 && !this.ramp;
    if (isPlain) fft.multiplyByPower(signal, -equation.eps / (equation.p + 1), signal, equation.p);
    const inflow = isPlain ? 0 : this.replaceByFlux(signal);
    fft.forward(signal, spectrum);
    fft.differentiate(spectrum, this.pulls, spectrum);
    spectrum[0] += inflow;
    space.transforms += 2;
    if (!source) return;
    for (let j = 0; j < signal.length; j++) signal[j] = source(grid.x[j], t);
    space.addSource(spectrum, signal);
  }

  /** Minus the nonlinear flux. Returns what the difference of the ends adds to the rate of the mean mode. */
  private replaceByFlux(signal: Float64Array): number {
    const { ramp } = this;
    const { equation, boundary, grid } = this.problem;
    const gain = nonlinearFlux(equation, boundary.right) - nonlinearFlux(equation, boundary.left);
    for (let j = 0; j < signal.length; j++) {
      signal[j] = (gain * j) / signal.length - nonlinearFlux(equation, signal[j] + (ramp ? ramp[j] : 0));
    }
    return -(gain + equation.a * (boundary.right - boundary.left)) / grid.h;
  }

  private tabulate(dt: number): void {
    const { frequencies, wavenumbers, gains } = this.space;
    const { b, d, nu } = this.problem.equation;
    const finest = dt / this.crossings[this.crossings.length - 1].substeps;
    this.dt = dt;
    for (let mode = 0; mode < frequencies.length; mode++) {
      const k = wavenumbers[mode];
      const resolved = Math.abs((b - d * k * k) * k * k * k * gains[mode] * finest) <= Math.PI;
      this.pulls[mode] = resolved ? k * gains[mode] : 0;
      const angle = -frequencies[mode] * dt;
      const decay = -nu * (mode * this.space.fundamental) ** 2 * gains[mode] * dt;
      this.change[2 * mode] = Math.expm1(decay) * Math.cos(angle) - 2 * Math.sin(angle / 2) ** 2;
      this.change[2 * mode + 1] = Math.exp(decay) * Math.sin(angle);
      for (const { substeps, turn } of this.crossings) {
        turn[2 * mode] = Math.exp(decay / substeps) * Math.cos(angle / substeps);
        turn[2 * mode + 1] = Math.exp(decay / substeps) * Math.sin(angle / substeps);
      }
    }
  }
}
