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
import type { Modes } from '../../numerics/tensor/modes.js';
import type { Problem } from '../scheme.js';
import { BEGIN, FINISH, fluxOf, midpointRule } from './midpoint-rule.js';
import { FourierSpace } from './space.js';

/** One crossing of the step by the midpoint rule. */
interface Crossing {
  readonly substeps: number;
  /** Its Lagrange weight for τ² = 0. */
  readonly weight: number;
  /** E for each mode. */
  readonly turn: Modes;
  readonly begin: () => void;
  /** To an even and to an odd substep. */
  readonly leaps: (() => void)[];
  readonly end: () => void;
}

export function ratesPerStep(order: number): number {
  return 1 + (order / 2) ** 2;
}

export class Extrapolation {
  readonly space: FourierSpace;
  /** The current û. */
  readonly spectrum: Modes;
  /** The straight line that is taken from u, where the ends differ. */
  readonly ramp: Float64Array | undefined;

  private readonly crossings: Crossing[];
  /** exp(L dt) − 1, whose rounding builds up far less over many short steps than the exponential's would. */
  private readonly change: Modes;
  /** k/m(k), in the units of the transform, for each mode that the nonlinear term drives, and 0 for the others. */
  private readonly pulls: Float64Array;
  private readonly span: Float64Array;
  private readonly weight: Float64Array;
  private readonly loops: Record<'send' | 'flux' | 'first' | 'finish', () => void>;
  /** What the difference of the ends adds to the rate of the mean. */
  private readonly inflow: number;
  private dt = 0;

  constructor(
    private readonly problem: Problem,
    order: number,
  ) {
    const { equation, boundary, grid, u0 } = problem;
    const space = new FourierSpace(problem);
    const { loops, gains, source } = space;
    const rise = boundary.right - boundary.left;
    const gain = nonlinearFlux(equation, boundary.right) - nonlinearFlux(equation, boundary.left);
    const line = (height: number): Float64Array => {
      const values = loops.zeros(height === 0 && rise === 0 ? 0 : u0.length);
      for (let j = 0; j < values.length; j++) values[j] = (height * j) / u0.length;
      return values;
    };
    const ramp = line(rise);
    const spectrum = space.spectrum(rise === 0 ? u0 : u0.map((value, j) => value - ramp[j]));
    const [change, first, increment, free, even, odd] = [0, 1, 2, 3, 4, 5].map(() => space.spectrum());
    const [pulls, span, weight, stage] = [space.symbol(), space.number(), space.number(), space.signal(0)];
    const { eps, p, eps2, p2 } = equation;
    const [lower, upper] = [space.number(-eps / (p + 1)), space.number(-eps2 / (p2 + 1))];
    const flux = fluxOf(p, eps2 === 0 ? 0 : p2, rise !== 0);
    const { FIRST, LEAP, END } = midpointRule(problem.source !== undefined || rise !== 0);
    this.loops = {
      send: space.sampler(spectrum, 0),
      flux: loops.nodeLoop(flux, { lower, upper, ramp, line: line(gain) }, [stage]),
      first: loops.modeLoop(FIRST, { pulls, gains, source, first }, stage, []),
      finish: loops.modeLoop(FINISH, { spectrum, change, increment }, stage, []),
    };
    const counts = Array.from({ length: order / 2 }, (_, i) => 2 * (i + 1));
    this.crossings = counts.map((n) => {
      const turn = space.spectrum();
      const leap = (older: Modes): (() => void) =>
        loops.modeLoop(LEAP, { pulls, gains, source, turn, span, older, free }, stage, [stage]);
      return {
        substeps: n,
        weight: counts.reduce((all, other) => (other === n ? all : (all * n * n) / (n * n - other * other)), 1),
        turn,
        begin: loops.modeLoop(BEGIN, { spectrum, first, turn, span, even, odd, free }, stage, [stage]),
        leaps: [leap(even), leap(odd)],
        end: loops.modeLoop(END, { pulls, gains, source, turn, span, older: even, weight, increment }, stage, []),
      };
    });
    this.space = space;
    this.spectrum = spectrum;
    this.ramp = rise === 0 ? undefined : ramp;
    this.change = change;
    this.pulls = pulls;
    this.span = span;
    this.weight = weight;
    this.inflow = -(gain + equation.a * rise) / (grid.h * grid.cells);
    if (problem.dt > 0) this.tabulate(problem.dt);
  }

  /** Advances û from t to t + dt. A change of dt costs about as much as a step. */
  step(t: number, dt: number): void {
    if (dt !== this.dt) this.tabulate(dt);
    const { loops, span } = this;
    loops.send();
    this.force(t);
    loops.first();
    for (const { substeps, weight, begin, leaps, end } of this.crossings) {
      const tau = dt / substeps;
      span[0] = tau;
      begin();
      span[0] = 2 * tau;
      this.weight[0] = weight;
      for (let m = 2; m <= substeps; m++) {
        this.force(t + (m - 1) * tau);
        (m < substeps ? leaps[m % 2] : end)();
      }
    }
    loops.finish();
  }

  private force(t: number): void {
    const { space } = this;
    this.loops.flux();
    space.transforms += 2;
    space.drive(t);
    if (this.ramp) space.source.re[0] = this.inflow + (this.problem.source ? space.source.re[0] : 0);
  }

  private tabulate(dt: number): void {
    const { change, crossings, pulls } = this;
    const { frequencies, wavenumbers, gains, fundamental, loops } = this.space;
    const { b, d, nu } = this.problem.equation;
    const finest = dt / crossings[crossings.length - 1].substeps;
    this.dt = dt;
    for (let slot = 0; slot < frequencies.length; slot++) {
      const k = wavenumbers[slot];
      const resolved = Math.abs((b - d * k * k) * k * k * k * gains[slot] * finest) <= Math.PI;
      pulls[slot] = resolved ? loops.scale * k * gains[slot] : 0;
      const angle = -frequencies[slot] * dt;
      const decay = -nu * (loops.modes[slot] * fundamental) ** 2 * gains[slot] * dt;
      const fall = 2 * Math.sin(angle / 2) ** 2;
      change.re[slot] = nu === 0 ? -fall : Math.expm1(decay) * Math.cos(angle) - fall;
      change.im[slot] = (nu === 0 ? 1 : Math.exp(decay)) * Math.sin(angle);
      for (const { substeps, turn } of crossings) {
        const size = nu === 0 ? 1 : Math.exp(decay / substeps);
        turn.re[slot] = size * Math.cos(angle / substeps);
        turn.im[slot] = size * Math.sin(angle / substeps);
      }
    }
  }
}
