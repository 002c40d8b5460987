/**
 * Fourier collocation in space. With û the spectrum of u and m(k) = 1 + mu k² + c k⁴, the family becomes
 *
 *   û_t = −(i ω(k) + nu k²/m(k)) û + F(source − (eps u^p + eps2 u^p2) u_x) / m(k),   ω(k) = (a k − b k³ + d k⁵) / m(k).
 */
import { frequency, inertia } from '../../equations/family.js';
import { scaled, timesI } from '../../numerics/loops/complex.js';
import { onModes, type Pseudospectral, RECEIVE } from '../../numerics/pseudospectral/formula.js';
import { fusedSpace } from '../../numerics/pseudospectral/fused.js';
import { plainSpace } from '../../numerics/pseudospectral/plain.js';
import type { Modes } from '../../numerics/tensor/modes.js';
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

const SAMPLED = { spectrum: 'complex', symbol: 'real' } as const;
/** For each order of derivative. */
const SEND = [
  onModes(SAMPLED, ({ spectrum }) => ({ send: [spectrum] })),
  onModes(SAMPLED, ({ spectrum, symbol }) => ({ send: [timesI(scaled(symbol, spectrum))] })),
  onModes(SAMPLED, ({ spectrum, symbol }) => ({ send: [scaled(symbol, spectrum)] })),
];

/** A spectrum holds the c of  u = Σ c exp(ikx),  and a symbol one real number, in each slot of `loops`. */
export class FourierSpace {
  readonly loops: Pseudospectral;
  readonly size: number;
  /** The wavenumber of the first mode. */
  readonly fundamental: number;
  /** The k of ∂ = ik. It is 0 for the Nyquist mode, whose odd derivatives vanish at the nodes. */
  readonly wavenumbers: Float64Array;
  /** ω(k) */
  readonly frequencies: Float64Array;
  /** 1/m(k) */
  readonly gains: Float64Array;
  /** The spectrum of the source, as `drive` left it. */
  readonly source: Modes;
  /** The transforms that the time steps have made. */
  transforms = 0;

  private readonly signals: Float64Array[] = [];
  private readonly senders = new Map<Modes, (() => void)[]>();
  private readonly scale: Float64Array;
  private receiveSource: (() => void) | undefined;

  constructor(private readonly problem: Problem) {
    const { equation, grid } = problem;
    this.size = grid.cells;
    this.loops = fusedSpace(grid.cells) ?? plainSpace(grid.cells);
    // The nodes may be displaced, so the period does not come from them.
    this.fundamental = (2 * Math.PI) / (grid.cells * grid.h);
    this.gains = this.symbol();
    this.wavenumbers = this.symbol();
    this.frequencies = this.symbol();
    const { modes } = this.loops;
    for (let slot = 0; slot < modes.length; slot++) {
      const k = modes[slot] * this.fundamental;
      this.gains[slot] = 1 / inertia(equation, k);
      this.wavenumbers[slot] = 2 * modes[slot] === grid.cells ? 0 : k;
      this.frequencies[slot] = frequency(equation, this.wavenumbers[slot]);
    }
    this.scale = this.number(this.loops.scale);
    // Without a source nothing reads it.
    this.source = { re: this.gains, im: this.gains };
    if (problem.source || problem.boundary.left !== problem.boundary.right) this.source = this.spectrum();
  }

  number(value = 0): Float64Array {
    return this.loops.zeros(1).fill(value);
  }

  /** Zeros, or a function of the slot. */
  symbol(entry?: (slot: number) => number): Float64Array {
    const symbol = this.loops.zeros(this.loops.modes.length);
    for (let slot = 0; entry && slot < symbol.length; slot++) symbol[slot] = entry(slot);
    return symbol;
  }

  /** Zeros, or the spectrum of those values at the nodes. */
  spectrum(values?: Float64Array): Modes {
    const spectrum = { re: this.symbol(), im: this.symbol() };
    if (values) {
      this.signal(0).set(values);
      this.receiver(spectrum)();
    }
    return spectrum;
  }

  /** The array of `sample` for that order. A step may use it as it likes. */
  signal(order: 0 | 1 | 2): Float64Array {
    this.signals[order] ??= this.loops.signal();
    return this.signals[order];
  }

  /** Transforms the source at time t, if there is one. It overwrites `signal(1)`. */
  drive(t: number): void {
    const { source, grid } = this.problem;
    if (!source) return;
    const values = this.signal(1);
    for (let j = 0; j < values.length; j++) values[j] = source(grid.x[j], t);
    this.receiveSource ??= this.receiver(this.source, values);
    this.receiveSource();
    this.transforms++;
  }

  /** A function that makes the spectrum, or a derivative of it, into that signal. */
  sender(spectrum: Modes, signal: Float64Array, order: 0 | 1 | 2 = 0): () => void {
    const { loops, fundamental } = this;
    const symbol = order === 2 ? this.symbol((slot) => -((loops.modes[slot] * fundamental) ** 2)) : this.wavenumbers;
    return loops.modeLoop(SEND[order], { spectrum, symbol }, signal, [signal]);
  }

  /** u or a derivative at the nodes. Each order has its own array, which the next call for that order overwrites. */
  sample(spectrum: Modes, order: 0 | 1 | 2): Float64Array {
    this.sampler(spectrum, order)();
    this.loops.toNodes(this.signal(order));
    return this.signal(order);
  }

  /** The sender to `signal(order)`, made once. */
  sampler(spectrum: Modes, order: 0 | 1 | 2): () => void {
    const senders = this.senders.get(spectrum) ?? [];
    senders[order] ??= this.sender(spectrum, this.signal(order), order);
    this.senders.set(spectrum, senders);
    return senders[order];
  }

  /** A copy in the form of a RealFft's spectrum. */
  ordered({ re, im }: Modes): Float64Array {
    const { size } = this;
    const ordered = new Float64Array(2 * (size >> 1) + 2);
    this.loops.modes.forEach((mode, slot) => {
      ordered[2 * Math.abs(mode)] = size * re[slot];
      ordered[2 * Math.abs(mode) + 1] = (mode < 0 ? -size : size) * im[slot];
    });
    return ordered;
  }

  private receiver(spectrum: Modes, signal = this.signal(0)): () => void {
    const receive = this.loops.modeLoop(RECEIVE, { spectrum, scale: this.scale }, signal, []);
    return () => {
      this.loops.fromNodes(signal);
      receive();
    };
  }
}
