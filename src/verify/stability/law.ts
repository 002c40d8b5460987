/** The stability law: with frozen coefficients no root of any mode has |g| > 1. */
import type { Case } from '../../equations/case.js';
import type { Equation } from '../../equations/family.js';
import { buildModel } from '../../equations/model.js';
import { stepsTo, timeAt } from '../../simulation/march/clock.js';
import { increasing } from '../../simulation/march/march.js';
import { buildGrid } from '../../simulation/setup/grid.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { toDigits } from '../../support/numbers.js';
import { frozen, highestFrequency } from '../equation-scales.js';
import { divergence } from '../ladder.js';
import { brief, stepWords } from '../number-format.js';
import type { Subject } from '../subject.js';
import type { Failure, Mode, StepLimit, Verdict } from '../verify-result.js';
import { measureGrowth } from './growth.js';
import type { Frozen, Growth } from './pulse.js';

/** Added to the uncertainty of each measured |g|. */
const ROUND_OFF = 1e-11;
/**
 * Heun's method and the two-step Adams methods grow by up to (ω dt)⁴/4 a step, at every dt. An outside solver cannot
 * claim that, so it may grow by `share` (ω dt)⁴, if that comes to no more than `total` over its whole case.
 */
const WEAK = { share: 0.5, total: 0.05 };
/** The search for the largest stable dt: the ω dt at which it gives up, and the ratio to which it narrows. */
const SEARCH = { turn: 8, ratio: 1.005, outside: 1.03 };

const excessOf = ({ modulus, uncertainty }: Pick<Mode, 'modulus' | 'uncertainty'>): number =>
  modulus - 1 - uncertainty - ROUND_OFF;
const grows = ({ largest, uncertainty, diverged }: Growth): boolean =>
  diverged !== undefined || excessOf({ modulus: largest, uncertainty }) > 0;

/** The equation frozen at the lowest and the highest of the data. */
export function frozenEquations(spec: Case): Equation[] {
  const { equation, profile, boundary } = buildModel(spec);
  if (equation.eps === 0) return [equation];
  const u = buildGrid(spec.domain, 4096, false).x.map((x) => profile(x, 0));
  const speeds = [boundary.right, Math.min(...u), Math.max(...u)].map((level) => frozen(equation, level).a);
  const [slowest, fastest] = [Math.min(...speeds), Math.max(...speeds)].map((a) => toDigits(a, 4));
  return increasing([slowest, fastest]).map((a) => ({ ...equation, a, eps: 0 }));
}

function excessWords({ largest, modes, diverged }: Growth): string {
  if (diverged !== undefined) return largest > 1 ? `|g| ≈ ${brief(largest, 2)} (${diverged})` : diverged;
  const worst = modes.find(({ modulus }) => modulus === largest);
  if (!worst) return `spectral radius 1 + ${brief(largest - 1, 2)}`;
  const root = worst.roots[0].modulus === largest ? '' : ', in a parasitic root';
  return `|g| = 1 + ${brief(largest - 1)} at θ = ${brief(worst.theta)}${root}`;
}

/** The growth a step that the subject is allowed in a mode. */
function allowance({ stability }: Subject, { equation, h, dt }: Frozen, steps: number): (mode?: Mode) => number {
  if (stability?.kind === 'weak') return () => stability.excess(equation, h, dt);
  if (stability) return () => 0;
  return (mode) => Math.min(WEAK.share * (mode?.phase ?? 0) ** 4, WEAK.total / steps);
}

function judgeGrowth(subject: Subject, problem: Frozen, growth: Growth, steps: number): Failure | undefined {
  if (!grows(growth)) return undefined;
  const allowed = allowance(subject, problem, steps);
  const { modes, largest, uncertainty, diverged } = growth;
  const isWithin =
    modes.length > 0
      ? modes.every((mode) => excessOf(mode) <= allowed(mode))
      : excessOf({ modulus: largest, uncertainty }) <= allowed();
  if (isWithin && diverged === undefined) return undefined;
  const { stability } = subject;
  return {
    expected: stability?.kind === 'weak' ? `|g| ≤ 1 + ${brief(allowed())}, as claimed` : '|g| ≤ 1 in every mode',
    measured: `${excessWords(growth)}, with ${stepWords(problem)} and a + eps u^p = ${brief(problem.equation.a)}`,
    cause: causeOf(subject, problem, growth),
  };
}

function causeOf({ stability }: Subject, { equation, h, dt }: Frozen, { modes }: Growth): string {
  if (stability?.kind === 'conditional' && dt > stability.largestStep(equation, h)) {
    return `dt is beyond the scheme's limit of ${brief(stability.largestStep(equation, h))} (${stability.statement}).`;
  }
  const growing = modes.filter((mode) => excessOf(mode) > 0);
  if (growing.length > 0 && growing.every(({ roots, modulus }) => roots[0].modulus < modulus)) {
    return 'A multi-level method has a spurious root that grows: dt is too large, or a damping term is centred in time.';
  }
  if (growing.length > 0.8 * modes.length) {
    return 'Nearly all modes grow: a forward Euler step, an implicit weight below 1/2, or damping with the wrong sign.';
  }
  return 'dt is beyond the limit of the method, or a stencil leans downwind.';
}

async function largestStep(
  subject: Subject,
  equations: Equation[],
  h: number,
  dt: number,
  stable: boolean,
): Promise<StepLimit> {
  const { stability } = subject;
  const claimed =
    stability?.kind === 'conditional' ? Math.min(...equations.map((each) => stability.largestStep(each, h))) : null;
  const rates = equations.map((each) => highestFrequency(each, Math.PI / h));
  const equation = equations[rates.indexOf(Math.max(...rates))];
  const holds = async (step: number): Promise<boolean> =>
    !grows(await measureGrowth(subject, { equation, h, dt: toDigits(step, 4) }, true));
  const found = (step: number, open = false): StepLimit => ({
    h,
    dt: toDigits(step, 3),
    open,
    claimed: Number.isFinite(claimed) ? claimed : null,
  });
  const gentle = Math.min(dt, 0.5 / Math.max(...rates));
  if (!stable && !(gentle < dt && (await holds(gentle)))) return found(0);
  let [low, high] = stable ? [dt, Math.max(4 * dt, SEARCH.turn / (Math.max(...rates) || 1))] : [gentle, dt];
  if (stable && (await holds(high))) return found(high, true);
  while (high / low > (stability ? SEARCH.ratio : SEARCH.outside)) {
    const middle = Math.sqrt(low * high);
    if (await holds(middle)) low = middle;
    else high = middle;
  }
  return found(low);
}

function limitWords({ dt, open, h }: StepLimit): string {
  if (dt === 0) return 'no stable dt found';
  return open ? `no limit on dt up to ${dt}` : `stable up to dt = ${dt} at h = ${brief(h)}`;
}

function growthWords(growth: Growth[]): string {
  const growing = growth.findLast(grows);
  if (growing) return `weakly unstable, ${excessWords(growing)}`;
  const blur = Math.max(ROUND_OFF, ...growth.map(({ uncertainty }) => uncertainty));
  return `${growth.every(({ method }) => method === 'fourier') ? '|g|' : 'spectral radius'} ≤ 1 within ${brief(blur, 2)}`;
}

/** At the case's own steps. `thorough` adds the search for the largest stable dt. */
export async function stabilityLaw(subject: Subject, spec: Case, thorough: boolean): Promise<Verdict> {
  const { dt, domain } = spec;
  const h = (domain[1] - domain[0]) / cellsOf(spec);
  const counts = increasing(spec.times.map((t) => Math.max(1, stepsTo(t, dt))));
  const equations = frozenEquations(spec);
  const growth: Growth[] = [];
  let failure: Failure | undefined;
  for (const equation of equations) {
    growth.push(await measureGrowth(subject, { equation, h, dt }));
    failure ??= judgeGrowth(subject, { equation, h, dt }, growth[growth.length - 1], counts[counts.length - 1]);
  }
  if (!failure && !subject.stability) {
    // Frozen coefficients say nothing of a solver's ends or of its nonlinear term, so it must also get through its case.
    const solution = await subject.solve({ ...spec, times: counts.map((count) => timeAt(count, dt)) });
    if (solution.diverged) failure = divergence({ h, dt, solution });
  }
  const stable = !growth.some(grows);
  const limit =
    thorough && (stable ? !failure : failure) ? await largestStep(subject, equations, h, dt, stable) : undefined;
  const summary = [failure?.measured ?? growthWords(growth), ...(limit ? [limitWords(limit)] : [])].join('; ');
  return { summary, failure, growth: growth.map(({ diverged, ...evidence }) => evidence), largestStep: limit };
}
