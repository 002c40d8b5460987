/**
 * The equations for the modes,  û_t = L û + N(û, t),  with L = −i ω − nu k²/m, ready for a Runge-Kutta method under
 * Lawson's integrating factor exp(L τ), which makes the linear term exact.
 *
 * N is taken in the conservative form (F(source) − i k F(eps u^(p+1)/(p+1))) / m(k). That costs two transforms, and
 * the equations for the modes then keep I1 and I3 exactly.
 *
 * Where the two ends differ, û is the spectrum of u less the straight line between them, and so is that of the flux.
 */
import { nonlinearFlux } from '../../equations/family.js';
import { added, type Complex, scaled, timesI } from '../../numerics/loops/complex.js';
import { plus, power, type Sequence, times } from '../../numerics/loops/sequence.js';
import { memoised, onNodes } from '../../numerics/pseudospectral/formula.js';
import type { Modes } from '../../numerics/tensor/modes.js';
import type { Problem } from '../scheme.js';
import { FourierSpace } from './space.js';

/** A method's work for one size of step. */
export interface Integrator {
  /** Fills its tables. That costs about as much as a step. */
  tabulate(dt: number): void;
  /** Advances û from t to t + dt, for the dt of the tables. */
  step(t: number, dt: number): void;
}

/** lower · u^(p+1) + upper · u^(p2+1), where p2 = 0 leaves that term out. A front has its straight lines put back. */
const fluxOf = memoised((p: number, p2: number, isFront: boolean) =>
  onNodes(
    { lower: 'number', upper: 'number', ramp: 'real', line: 'real' },
    1,
    ({ lower, upper, ramp, line }, [rest]) => {
      const u = isFront ? plus(rest, ramp) : rest;
      return plus(times(lower, power(u, p + 1)), p2 === 0 ? 0 : times(upper, power(u, p2 + 1)), isFront ? line : 0);
    },
  ),
);

/** The operands of `rateOf`. `pulls` is k/m(k), in the units of the transform. */
export const RATE = { pulls: 'real', gains: 'real', source: 'complex' } as const;
export type Rate = { pulls: Sequence; gains: Sequence; source: Complex };

/** N, from the flux that a formula receives. */
export function rateOf({ pulls, gains, source }: Rate, flux: Complex, driven: boolean): Complex {
  return added(timesI(scaled(pulls, flux)), scaled(driven ? gains : 0, source));
}

export class ModalSystem {
  readonly space: FourierSpace;
  /** The current û. */
  readonly spectrum: Modes;
  /** The straight line that is taken from u, where the ends differ. */
  readonly ramp: Float64Array | undefined;
  /** The signal that takes a stage to the nodes, and brings its flux back. */
  readonly stage: Float64Array;
  /** Whether N has a part besides the flux. */
  readonly driven: boolean;
  /** Sends û as the stage. */
  readonly send: () => void;

  private readonly flux: () => void;
  /** What the difference of the ends adds to the rate of the mean. */
  private readonly inflow: number;

  constructor(readonly problem: Problem) {
    const { equation, boundary, grid, u0 } = problem;
    const space = new FourierSpace(problem);
    const rise = boundary.right - boundary.left;
    const gain = nonlinearFlux(equation, boundary.right) - nonlinearFlux(equation, boundary.left);
    const line = (height: number): Float64Array => {
      const values = space.loops.zeros(height === 0 && rise === 0 ? 0 : u0.length);
      for (let j = 0; j < values.length; j++) values[j] = (height * j) / u0.length;
      return values;
    };
    const ramp = line(rise);
    const { eps, p, eps2, p2 } = equation;
    const [lower, upper] = [space.number(-eps / (p + 1)), space.number(-eps2 / (p2 + 1))];
    const flux = fluxOf(p, eps2 === 0 ? 0 : p2, rise !== 0);
    this.space = space;
    this.spectrum = space.spectrum(rise === 0 ? u0 : u0.map((value, j) => value - ramp[j]));
    this.ramp = rise === 0 ? undefined : ramp;
    this.stage = space.signal(0);
    this.driven = problem.source !== undefined || rise !== 0;
    this.send = space.sampler(this.spectrum, 0);
    this.flux = space.loops.nodeLoop(flux, { lower, upper, ramp, line: line(gain) }, [this.stage]);
    this.inflow = -(gain + equation.a * rise) / (grid.h * grid.cells);
  }

  /** Replaces the stage by its flux, and transforms the source at time t. */
  force(t: number): void {
    const { space } = this;
    this.flux();
    space.transforms += 2;
    space.drive(t);
    if (this.ramp) space.source.re[0] = this.inflow + (this.problem.source ? space.source.re[0] : 0);
  }

  /** Writes exp(L τ). */
  writeFlow({ re, im }: Modes, tau: number): void {
    const { frequencies } = this.space;
    const damped = this.problem.equation.nu !== 0;
    for (let slot = 0; slot < frequencies.length; slot++) {
      const size = damped ? Math.exp(-this.damping(slot) * tau) : 1;
      re[slot] = size * Math.cos(frequencies[slot] * tau);
      im[slot] = -size * Math.sin(frequencies[slot] * tau);
    }
  }

  /** Writes exp(L τ) − 1, whose rounding builds up far less over many short steps than the exponential's would. */
  writeChange({ re, im }: Modes, tau: number): void {
    const { frequencies } = this.space;
    const damped = this.problem.equation.nu !== 0;
    for (let slot = 0; slot < frequencies.length; slot++) {
      const angle = -frequencies[slot] * tau;
      const decay = damped ? -this.damping(slot) * tau : 0;
      const fall = 2 * Math.sin(angle / 2) ** 2;
      re[slot] = damped ? Math.expm1(decay) * Math.cos(angle) - fall : -fall;
      im[slot] = (damped ? Math.exp(decay) : 1) * Math.sin(angle);
    }
  }

  private damping(slot: number): number {
    const { loops, fundamental, gains } = this.space;
    return this.problem.equation.nu * (loops.modes[slot] * fundamental) ** 2 * gains[slot];
  }
}
