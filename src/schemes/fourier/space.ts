/**
 * Fourier collocation in space. With û the spectrum of u and m(k) = 1 + mu k² + c k⁴, the family becomes
 *
 *   û_t = −(i ω(k) + nu k²/m(k)) û + F(source − (eps u^p + eps2 u^p2) u_x) / m(k),   ω(k) = (a k − b k³ + d k⁵) / m(k).
 */
import { frequency, inertia } from '../../equations/family.js';
import { realFft } from '../../numerics/fft/real-fft.js';
import type { RealFft } from '../../numerics/fft/transform.js';
import type { Demand, DiscreteInvariant, Problem } from '../scheme.js';

export function needsEqualEnds({ boundary: { left, right } }: Demand): string | undefined {
  return left === right ? undefined : `it is periodic, and u is ${left} at the left end but ${right} at the right`;
}

/** Unequal ends do no harm to a periodic method while the front keeps away from them, which only an exact one shows. */
export function needsKnownFront(demand: Demand): string | undefined {
  return demand.motion === 'exact' ? undefined : needsEqualEnds(demand);
}

/** The mean mode, which no term of the equation drives. */
export const periodicMass: DiscreteInvariant = {
  name: 'I1',
  value: (u, { grid }) => grid.h * u.reduce((sum, value) => sum + value, 0),
};

/** The arrays that a FourierSpace takes from its FFT. */
const OWN_ARRAYS = 5;

export class FourierSpace {
  readonly fft: RealFft;
  /** The wavenumber of the first mode. */
  readonly fundamental: number;
  /** The k of ∂ = ik for each mode. It is 0 for the Nyquist mode, whose odd derivatives vanish at the nodes. */
  readonly wavenumbers: Float64Array;
  /** ω(k) for each mode. */
  readonly frequencies: Float64Array;
  /** m(k) for each mode. */
  readonly inertias: Float64Array;
  /** 1/m(k) for each mode. */
  readonly gains: Float64Array;
  /** The transforms that the time steps have made. */
  transforms = 0;

  private readonly problem: Problem;
  /** It shares the memory of `work`, which spares the cache an array. */
  private readonly u: Float64Array;
  private readonly ux: Float64Array;
  private readonly work: Float64Array;
  private readonly sampled: Float64Array[] = [];

  /** `arrays` is how many arrays the scheme will take from `fft`, to have them in the kernels' memory. */
  constructor(problem: Problem, arrays = 0) {
    const { equation, grid } = problem;
    this.problem = problem;
    // The nodes may be displaced, so the period does not come from them.
    this.fundamental = (2 * Math.PI) / (grid.cells * grid.h);
    this.fft = realFft(grid.cells, OWN_ARRAYS + arrays);
    this.inertias = new Float64Array(this.fft.modes);
    this.gains = this.fft.symbol();
    this.wavenumbers = this.fft.symbol();
    this.frequencies = this.fft.symbol();
    for (let mode = 0; mode < this.fft.modes; mode++) {
      const k = mode * this.fundamental;
      this.inertias[mode] = inertia(equation, k);
      this.gains[mode] = 1 / this.inertias[mode];
      this.wavenumbers[mode] = 2 * mode === grid.cells ? 0 : k;
      this.frequencies[mode] = frequency(equation, this.wavenumbers[mode]);
    }
    this.ux = this.fft.signal();
    this.work = this.fft.spectrum();
    this.u = this.fft.signalIn(this.work);
  }

  /**
   * F(source − eps u^p u_x) at time t, in an array that any other method but `addRate` may overwrite. The product is
   * taken at the nodes, without dealiasing.
   */
  forcing(spectrum: Float64Array, t: number): Float64Array {
    const { fft, u, ux, work } = this;
    const { equation, grid, source } = this.problem;
    const { eps, p } = equation;
    fft.inverse(this.differentiate(spectrum, 1), ux);
    fft.inverse(spectrum, u);
    fft.multiplyByPower(ux, -eps, u, p);
    let supplied = 0;
    for (let j = 0; source && j < u.length; j++) {
      const value = source(grid.x[j], t);
      ux[j] += value;
      supplied += value;
    }
    fft.forward(ux, work);
    // u^p u_x is a derivative, so its sum is aliasing (for p > 1) and round-off alone. Leaving it out keeps I1.
    work[0] = supplied;
    this.transforms += 3;
    return work;
  }

  /** Adds F(source) / m(k) to `rate`, given the source at the nodes. */
  addSource(rate: Float64Array, source: Float64Array): void {
    const { work, gains } = this;
    this.fft.forward(source, work);
    for (let j = 0; j < work.length; j++) rate[j] += gains[j >> 1] * work[j];
    this.transforms++;
  }

  /** to = from + span · û_t, given a spectrum and its forcing. */
  addRate(to: Float64Array, from: Float64Array, span: number, spectrum: Float64Array, forcing: Float64Array): void {
    this.fft.accumulate(to, from, span, this.gains, forcing, this.frequencies, spectrum);
  }

  /** u or a derivative at the nodes. Each order has its own array, which the next call for that order overwrites. */
  sample(spectrum: Float64Array, order: 0 | 1 | 2): Float64Array {
    this.sampled[order] ??= new Float64Array(this.fft.size);
    this.fft.inverse(order === 0 ? spectrum : this.differentiate(spectrum, order), this.sampled[order]);
    return this.sampled[order];
  }

  private differentiate(spectrum: Float64Array, order: 1 | 2): Float64Array {
    const { work, wavenumbers, fundamental } = this;
    if (order === 1) this.fft.differentiate(work, wavenumbers, spectrum);
    else for (let j = 0; j < work.length; j++) work[j] = -(((j >> 1) * fundamental) ** 2) * spectrum[j];
    return work;
  }
}
