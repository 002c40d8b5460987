/**
 * Fourier collocation with leapfrog steps:
 *
 *   P u(n+1) = P u(n−1) + 2 dt g(u(n)),   g(u) = source − a u_x − b u_xxx − d u_xxxxx − eps u^p u_x,   P = 1 − mu ∂² + c ∂⁴,
 *
 * with the second level from one step of the classical Runge-Kutta method. The levels are kept as spectra, so a step
 * takes three real transforms: u, u_x and their product.
 *
 * Source: Alrzqi, Alrawajeh and Hassan (2024), equations (2.4), (2.14) and (2.17). Their (2.15), (2.16) and (2.18)
 * print −mu k² in the symbol of P; it is +mu k². The sum of u^p u_x over the nodes is taken as zero, which it is up to
 * aliasing.
 */
import { type Equation, frequency } from '../../equations/family.js';
import { defineScheme, type Problem, type Scheme, type Stepper } from '../scheme.js';
import { FourierSpace, needsEqualEnds, periodicMass } from './space.js';

/** Each Runge-Kutta stage's weight, and the time of the stage after it, in steps. */
const STAGES = [
  { weight: 1 / 6, next: 1 / 2 },
  { weight: 1 / 3, next: 1 / 2 },
  { weight: 1 / 3, next: 1 },
  { weight: 1 / 6, next: 0 },
];

class Leapfrog implements Stepper {
  private readonly space: FourierSpace;
  private readonly dt: number;
  private readonly dividesStages: boolean;
  private current: Float64Array;
  private previous: Float64Array;
  private steps = 0;

  constructor(problem: Problem, dividesStages: boolean) {
    this.space = new FourierSpace(problem, 3);
    this.dt = problem.dt;
    this.dividesStages = dividesStages;
    const { fft } = this.space;
    this.current = fft.spectrum();
    this.previous = fft.spectrum();
    fft.forward(problem.u0, this.current);
  }

  step(): void {
    const next = this.previous;
    if (this.steps === 0) this.start(next);
    else this.leap(next);
    this.previous = this.current;
    this.current = next;
    this.steps++;
  }

  values(): Float64Array {
    return this.space.sample(this.current, 0);
  }

  derivative(order: 1 | 2): Float64Array {
    return this.space.sample(this.current, order);
  }

  solves(): number {
    return Math.ceil(this.space.transforms / 2);
  }

  private leap(next: Float64Array): void {
    const forcing = this.space.forcing(this.current, this.steps * this.dt);
    this.space.addRate(next, next, 2 * this.dt, this.current, forcing);
  }

  private start(next: Float64Array): void {
    const { space, current, dt } = this;
    const { fft, inertias } = space;
    const gains = this.dividesStages ? space.gains : inertias.map(() => 1);
    const turns = this.dividesStages
      ? space.frequencies
      : space.frequencies.map((omega, mode) => omega * inertias[mode]);
    const stage = fft.spectrum();
    let t = 0;
    stage.set(current);
    next.set(current);
    for (const { weight, next: fraction } of STAGES) {
      const forcing = space.forcing(stage, t);
      space.addRate(next, next, weight * dt, stage, forcing);
      fft.accumulate(stage, current, fraction * dt, gains, forcing, turns, stage);
      t = fraction * dt;
    }
  }
}

/** 1 / max |ω(k)| over 0 < k ≤ π/h. The peak may lie at any scale, so k falls geometrically. */
function largestStep(equation: Equation, h: number): number {
  let fastest = 0;
  for (let k = Math.PI / h; k > 1e-9 / h; k *= 0.999) fastest = Math.max(fastest, Math.abs(frequency(equation, k)));
  return 1 / fastest;
}

export const fourierLeapfrog: Scheme = defineScheme({
  id: 'fourier-leapfrog',
  title: 'Fourier collocation with leapfrog steps',
  papers: ['alrzqi-fourier'],
  grid: 'periodic',
  terms: ['d'],
  options: {
    start: {
      summary: 'How the second time level is found',
      default: 'rk4',
      words: {
        rk4: 'a consistent Runge-Kutta first step',
        'undivided-rk4': 'a Runge-Kutta first step whose stages are not divided by 1 + mu k² + c k⁴',
      },
    },
  },
  claims: {
    order: { space: 'spectral', time: 2 },
    stability: { kind: 'conditional', statement: 'dt · max |ω(k)| < 1 over |k| ≤ π/h', largestStep },
    keeps: [periodicMass],
  },
  refuses: needsEqualEnds,
  stepCost: (nodes) => nodes * Math.log2(nodes),
  create: (problem, { start }) => new Leapfrog(problem, start === 'rk4'),
});
