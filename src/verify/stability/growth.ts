/**
 * Measures the growth factor from the running solver. A narrow pulse holds every mode, so the Fourier transforms of
 * its first levels give g(θ) for all θ at once. A second pulse, lower and elsewhere, must give the same transforms:
 * what it does not give is the noise of the measurement, whether from round-off, the ends or a nonlinearity.
 */
import { frequency } from '../../equations/family.js';
import { realFft } from '../../numerics/fft/real-fft.js';
import { maxAbs } from '../../numerics/vectors.js';
import { increasing } from '../../simulation/march/march.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { powerOfTwoAbove, reach, skirt } from '../equation-scales.js';
import type { Solution, Subject } from '../subject.js';
import type { Mode } from '../verify-result.js';
import { BAND, type Frozen, type Growth, type Pulse, pulseCase, SPIKE } from './pulse.js';
import { type Complex, growthFactors, minus, modulus, times } from './roots.js';
import { spectralRadius } from './spectral-radius.js';

const LEVELS = 14;
/** The first levels may come from a starting method. */
const SKIPPED = 2;
const TWIN = { height: 0.6, shift: 5 };
/** As shares of the pulse's transform: the noise that is aimed at, and the most with which modes still mean something. */
const NOISE = { least: 2e-15, goal: 1e-11, rough: 1e-7, most: 1e-4 };
/** Growth by this factor within the levels needs no fit. */
const EXPLOSIVE = 1e4;
/** A root that is less certain than this is too faint in the levels to be told. */
const FAINT = 1e-2;
const CELLS = { fewest: 128, most: 8192, outside: 2048 };
/** In units of `reach`. */
const PERIOD = 30;
/** Estimated seconds for one run. */
const BUDGET = 0.1;

/** The low pulse serves a scheme that is not linear even on a linear equation. */
const PULSES = [
  { shape: SPIKE, height: 0.25 },
  { shape: BAND, height: 0.25 },
  { shape: SPIKE, height: 1e-8 },
];
/** For a solver that prints a fixed number of decimals. */
const TALL = { shape: SPIKE, height: 1e4 };

/** Evenly in log θ, since the fastest mode may lie at any scale, and evenly in θ. */
function modeNumbers(cells: number): number[] {
  const top = Math.floor(cells / 2);
  const geometric = Array.from({ length: 40 }, (_, i) => Math.round(top ** (i / 39)));
  return increasing([...geometric, ...Array.from({ length: 16 }, (_, i) => Math.ceil(((i + 1) * top) / 16))]);
}

/** For each mode, its coefficient at each level, as that of a pulse of height 1 at the middle. */
function transforms({ snapshots }: Solution, cells: number, height: number, shift: number): Complex[][] {
  const fft = realFft(cells);
  const spectra = snapshots.map(({ u }) => {
    const spectrum = fft.spectrum();
    fft.forward(u.subarray(0, cells), spectrum);
    return spectrum;
  });
  return modeNumbers(cells).map((m) => {
    const angle = (2 * Math.PI * ((m * shift) % cells)) / cells;
    const back: Complex = [Math.cos(angle) / height, Math.sin(angle) / height];
    return spectra.map((spectrum) => times([spectrum[2 * m], spectrum[2 * m + 1]], back));
  });
}

interface Response {
  readonly cells: number;
  readonly coefficients: Complex[][];
  readonly noise: number;
  /** Whether the pulse's response reaches the ends by enough to matter for the noise. */
  readonly cramped: boolean;
  /** Whether printed digits account for the noise. */
  readonly rounded: boolean;
}

function explosion({ equation, h, dt }: Frozen, { snapshots, diverged }: Solution): Growth | undefined {
  const sizes = snapshots.map(({ u }) => maxAbs(u));
  const last = sizes.length - 1;
  if (!diverged && sizes[last] <= EXPLOSIVE * sizes[0]) return undefined;
  const back = Math.min(2, last);
  const largest = last > 0 ? (sizes[last] / sizes[last - back]) ** (1 / back) : 1;
  const why = diverged ?? `a pulse grew ${EXPLOSIVE} times within ${LEVELS} steps`;
  return {
    method: 'spectral-radius',
    speed: equation.a,
    h,
    dt,
    largest,
    uncertainty: largest / 10,
    modes: [],
    diverged: why,
  };
}

async function respond(
  subject: Subject,
  problem: Frozen,
  cells: number,
  pulse: Pulse,
  tentative: boolean,
): Promise<Response | Growth> {
  const steps = Array.from({ length: LEVELS }, (_, i) => i + 1);
  const runs: { solution: Solution; coefficients: Complex[][] }[] = [];
  for (const { height: share, shift } of [{ height: 1, shift: 0 }, TWIN]) {
    const height = share * pulse.height;
    const solution = await subject.solve(pulseCase(problem, cells, { ...pulse, height, shift }, steps), tentative);
    const exploded = explosion(problem, solution);
    if (exploded) return exploded;
    runs.push({ solution, coefficients: transforms(solution, cells, height, shift) });
  }
  const [{ solution, coefficients }, twin] = runs;
  const gaps = coefficients.map((levels, m) =>
    Math.max(...levels.map((z, n) => modulus(minus(z, twin.coefficients[m][n])))),
  );
  const noise = Math.max(NOISE.least, ...gaps);
  const margin = Math.ceil(cells / 16);
  const edges = solution.snapshots.map(({ u }) => Math.max(maxAbs(u.subarray(0, margin)), maxAbs(u.subarray(-margin))));
  const rounded = noise * pulse.height <= 4 * Math.sqrt(cells) * solution.resolution;
  return { cells, coefficients, noise, rounded, cramped: Math.max(...edges) / pulse.height > noise / cells };
}

/** On a period there are no ends to keep clear of. It need only be long enough to hold the fastest mode. */
export function periodCells({ equation, h }: Frozen): number {
  return Math.min(CELLS.outside, Math.max(CELLS.fewest, powerOfTwoAbove((PERIOD * reach(equation)) / h)));
}

/** Widens the interval for as long as that lowers the noise. */
async function quietest(
  subject: Subject,
  problem: Frozen,
  pulse: Pulse,
  tentative: boolean,
): Promise<Response | Growth> {
  const { equation, h, dt, periodic, domain } = problem;
  if (domain) return respond(subject, problem, cellsOf({ domain, h }), pulse, tentative);
  if (periodic && subject.traits) return respond(subject, problem, periodCells(problem), pulse, tentative);
  const goal = tentative ? NOISE.rough : NOISE.goal;
  const stride = Math.abs(equation.a) * dt;
  const width = 2 * (LEVELS * stride + skirt(Math.max(reach(equation), stride / 2), -Math.log(goal), LEVELS * stride));
  const fits = (count: number): boolean =>
    subject.traits ? count <= CELLS.outside : count <= CELLS.most && subject.cost(count, LEVELS) <= BUDGET;
  let cells = Math.max(CELLS.fewest * (pulse.shape === BAND ? 2 : 1), powerOfTwoAbove(width / h));
  while (cells > CELLS.fewest && !fits(cells)) cells /= 2;
  let best = await respond(subject, problem, cells, pulse, tentative);
  while ('noise' in best && best.noise > goal && best.cramped && !best.rounded && fits(2 * best.cells)) {
    const wider = await respond(subject, problem, 2 * best.cells, pulse, tentative);
    if ('noise' in wider && wider.noise > best.noise / 1.2) break;
    best = wider;
  }
  return best;
}

function modeOf({ equation, h, dt }: Frozen, theta: number, levels: Complex[], noise: number): Mode[] {
  const fitted = levels.slice(SKIPPED);
  // A mode that the pulse lacks, or that a filter removes at once, cannot grow.
  if (Math.max(...fitted.map(modulus)) < noise / NOISE.most / 10) return [];
  const roots = growthFactors(fitted, noise).filter(({ uncertainty }, i) => i === 0 || uncertainty < FAINT);
  const worst = roots.reduce((most, root) =>
    modulus(root.value) - root.uncertainty > modulus(most.value) - most.uncertainty ? root : most,
  );
  const angleOf = ([re, im]: Complex): number => Math.atan2(im, re);
  const phase = -angleOf(roots[0].value);
  const exactPhase = frequency(equation, theta / h) * dt;
  return [
    {
      theta,
      modulus: modulus(worst.value),
      uncertainty: worst.uncertainty,
      roots: roots.map(({ value }) => ({ modulus: modulus(value), angle: angleOf(value) })),
      phase,
      exactPhase,
      phaseError: exactPhase === 0 ? null : phase / exactPhase - 1,
    },
  ];
}

/** A `tentative` measurement is rougher, and takes a crash for an instability. */
export async function measureGrowth(subject: Subject, problem: Frozen, tentative = false): Promise<Growth> {
  let best: Response | undefined;
  const { height } = problem;
  for (const pulse of height === undefined ? PULSES : [SPIKE, BAND].map((shape) => ({ shape, height }))) {
    const response = await quietest(subject, problem, pulse, tentative);
    if (!('noise' in response)) return response;
    if (!best || response.noise < best.noise / 100) best = response;
    if (best.noise <= (tentative || height ? NOISE.most / 10 : NOISE.rough) || best.rounded) break;
  }
  if (best?.rounded && best.noise > NOISE.rough && height === undefined) {
    const tall = await quietest(subject, problem, TALL, true);
    if ('noise' in tall && tall.noise < best.noise) best = tall;
  }
  const { cells, coefficients, noise } = best as Response;
  const { equation, h, dt } = problem;
  const thetas = modeNumbers(cells).map((m) => (2 * Math.PI * m) / cells);
  const modes = noise > NOISE.most ? [] : thetas.flatMap((theta, m) => modeOf(problem, theta, coefficients[m], noise));
  if (modes.length === 0) return spectralRadius(subject, problem, tentative);
  const worst = modes.reduce((most, mode) =>
    mode.modulus - mode.uncertainty > most.modulus - most.uncertainty ? mode : most,
  );
  return { method: 'fourier', speed: equation.a, h, dt, largest: worst.modulus, uncertainty: worst.uncertainty, modes };
}
