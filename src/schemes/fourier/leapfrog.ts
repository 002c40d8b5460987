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
import { added, type Complex, scaled, timesI, timesMinusI } from '../../numerics/loops/complex.js';
import { power, type Sequence, times } from '../../numerics/loops/sequence.js';
import { memoised, onModes, onNodes } from '../../numerics/pseudospectral/formula.js';
import { defineScheme, type Problem, type Scheme, type Stepper } from '../scheme.js';
import { FourierSpace, needsEqualEnds, periodicMass } from './space.js';

/** Each Runge-Kutta stage's time and share, and the time of the stage after it, in steps. */
const STAGES = [
  { time: 0, share: 1 / 6, next: 1 / 2 },
  { time: 1 / 2, share: 1 / 3, next: 1 / 2 },
  { time: 1 / 2, share: 1 / 3, next: 1 },
  { time: 1, share: 1 / 6, next: 0 },
];

/** The ratios of the wavenumbers at which `largestStep` looks. */
const [COARSE, FINE] = [0.9, 0.999];

/** u^p u_x, at the nodes and without dealiasing. */
const productOf = memoised((p: number) => onNodes({}, 2, (_, [u, ux]) => times(power(u, p), ux)));

/** 2 dt times the rate of change at `level` is  pulls · F(u^p u_x) − i turns · level + gains · source. */
const RATE = { level: 'complex', source: 'complex', pulls: 'real', turns: 'real', gains: 'real' } as const;
type Symbols<Kind> = Record<'pulls' | 'turns' | 'gains', Kind>;

/** Each sends u and u_x of its result on their way to the nodes. */
const formulasOf = memoised((driven: boolean) => {
  const change = (terms: Symbols<Sequence> & Record<'level' | 'source', Complex>, product: Complex): Complex =>
    added(
      added(scaled(terms.pulls, product), timesMinusI(scaled(terms.turns, terms.level))),
      scaled(driven ? terms.gains : 0, terms.source),
    );
  const withSlope = (spectrum: Complex, k: Sequence): Complex[] => [spectrum, timesI(scaled(k, spectrum))];
  return {
    LEAP: onModes({ ...RATE, older: 'complex', k: 'real' }, (terms, product) => {
      const older = added(terms.older, change(terms, product));
      return { set: { older }, send: withSlope(older, terms.k) };
    }),
    STAGE: onModes(
      { ...RATE, first: 'complex', sum: 'complex', k: 'real', inertias: 'real', weight: 'number', reach: 'number' },
      (terms, product) => {
        const rate = change(terms, product);
        const level = added(terms.first, scaled(times(terms.reach, terms.inertias), rate));
        return { set: { level, sum: added(terms.sum, scaled(terms.weight, rate)) }, send: withSlope(level, terms.k) };
      },
    ),
  };
});

function createStepper(problem: Problem, dividesStages: boolean): Stepper {
  const { equation, dt } = problem;
  const space = new FourierSpace(problem);
  const { loops, source, wavenumbers: k } = space;
  const { LEAP, STAGE } = formulasOf(problem.source !== undefined);
  const signals = [loops.signal(), loops.signal()];
  const multiply = loops.nodeLoop(productOf(equation.p), {}, signals);
  const [even, odd, stage] = [space.spectrum(problem.u0), space.spectrum(), space.spectrum()];
  const [weight, reach] = [space.number(), space.number()];
  const gains = space.symbol((slot) => 2 * dt * space.gains[slot]);
  const turns = space.symbol((slot) => 2 * dt * space.frequencies[slot]);
  // u^p u_x is a derivative, so its sum is aliasing (for p > 1) and round-off alone. Leaving it out keeps I1.
  const pulls = space.symbol((slot) => (slot === 0 ? 0 : -equation.eps * loops.scale * gains[slot]));
  const inertias = space.symbol((slot) => (dividesStages ? 1 : 1 / space.gains[slot]));
  const shared = { source, pulls, turns, gains, k };
  const leaps = [
    loops.modeLoop(LEAP, { ...shared, level: even, older: odd }, signals[0], signals),
    loops.modeLoop(LEAP, { ...shared, level: odd, older: even }, signals[0], signals),
  ];
  const operands = { ...shared, level: stage, first: even, sum: odd, inertias, weight, reach };
  const takeStage = loops.modeLoop(STAGE, operands, signals[0], signals);
  const sendSecond = signals.map((signal, order) => space.sender(odd, signal, order as 0 | 1));
  odd.re.set(even.re);
  odd.im.set(even.im);
  // With no weight and no reach, it sends the first level.
  takeStage();

  function force(t: number): void {
    multiply();
    space.drive(t);
    space.transforms += 3;
  }

  function start(): void {
    for (const { time, share, next } of STAGES) {
      force(time * dt);
      weight[0] = share / 2;
      reach[0] = next / 2;
      takeStage();
    }
    for (const send of sendSecond) send();
  }

  let steps = 0;
  const sample = (order: 0 | 1 | 2): Float64Array => space.sample(steps % 2 === 0 ? even : odd, order);
  return {
    step() {
      if (steps === 0) start();
      else {
        force(steps * dt);
        leaps[steps % 2]();
      }
      steps++;
    },
    values: () => sample(0),
    derivative: sample,
    solves: () => Math.ceil(space.transforms / 2),
  };
}

/** 1 / max |ω(k)| over 0 < k ≤ π/h. A peak may lie at any scale, so k falls geometrically, and slowly only near one. */
function largestStep(equation: Equation, h: number): number {
  const rate = (k: number): number => (k > Math.PI / h ? 0 : Math.abs(frequency(equation, k)));
  let fastest = 0;
  for (let k = Math.PI / h; k > 1e-9 / h; k *= COARSE) {
    const here = rate(k);
    fastest = Math.max(fastest, here);
    if (!(here > rate(k / COARSE) && here >= rate(k * COARSE))) continue;
    for (let near = k / COARSE; near > k * COARSE; near *= FINE) fastest = Math.max(fastest, rate(near));
  }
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
  stepCost: (nodes) => 0.6 * nodes * Math.log2(nodes),
  create: (problem, { start }) => createStepper(problem, start === 'rk4'),
});
