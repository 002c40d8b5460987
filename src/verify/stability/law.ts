/** The stability law: with frozen coefficients no root of any mode has |g| > 1. */
import type { Case } from '../../equations/case.js';
import type { Equation } from '../../equations/family.js';
import { buildModel } from '../../equations/model.js';
import { increasing } from '../../simulation/march/march.js';
import { buildGrid } from '../../simulation/setup/grid.js';
import { toDigits } from '../../support/numbers.js';
import { surveyOf } from '../data-survey.js';
import { exactStep, frozen } from '../equation-scales.js';
import { divergence } from '../ladder.js';
import { brief, stepWords } from '../number-format.js';
import { ownSteps } from '../own-steps.js';
import { type Subject, stepsOf } from '../subject.js';
import { type Failure, Inapplicable, type Mode, type Verdict } from '../verify-result.js';
import { measureGrowth } from './growth.js';
import { excessOf, type Frozen, type Growth, grows, ROUND_OFF } from './pulse.js';
import { largestStep, limitWords } from './step-limit.js';

/**
 * Heun's method and the two-step Adams methods grow by up to (ω dt)⁴/4 a step, at every dt. An outside solver cannot
 * claim that, so it may grow by `share` (ω dt)⁴, if that comes to no more than `total` over its whole case.
 */
const WEAK = { share: 0.5, total: 0.05 };
/** As shares of the data's size: a pulse that no nonlinear term feels, and one that no absolute tolerance overlooks. */
const HEIGHTS = [1e-7, 1e-3];

const AT_EVERY_STEP =
  'It grows at gentle steps too: a forward Euler step, an implicit weight below 1/2, a stencil that leans downwind, or damping with the wrong sign.';

/** The equation frozen at the lowest and the highest of the data. */
export function frozenEquations(spec: Case): Equation[] {
  const { equation, profile, boundary } = buildModel(spec);
  if (equation.eps === 0 && equation.eps2 === 0) return [equation];
  const u = buildGrid(spec.domain, 4096, false).x.map((x) => profile(x, 0));
  const speeds = [boundary.right, ...(equation.eps2 === 0 ? [Math.min(...u), Math.max(...u)] : u)].map(
    (level) => frozen(equation, level).a,
  );
  const [slowest, fastest] = [Math.min(...speeds), Math.max(...speeds)].map((a) => toDigits(a, 4));
  return increasing([slowest, fastest]).map((a) => ({ ...equation, a, eps: 0, eps2: 0 }));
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
    ...causeOf(subject, problem, growth),
  };
}

function causeOf(
  { stability }: Subject,
  { equation, h, dt }: Frozen,
  growth: Growth,
): Pick<Failure, 'cause' | 'diagnosis'> {
  if (stability?.kind !== 'conditional' || dt <= stability.largestStep(equation, h)) return { cause: hintOf(growth) };
  const cause = `dt is beyond the scheme's limit of ${brief(stability.largestStep(equation, h))} (${stability.statement}).`;
  return { cause, diagnosis: { kind: 'step' } };
}

function hintOf({ modes }: Growth): string {
  const growing = modes.filter((mode) => excessOf(mode) > 0);
  if (growing.length > 0 && growing.every(({ roots, modulus }) => roots[0].modulus < modulus)) {
    return 'A multi-level method has a spurious root that grows: dt is too large, or a damping term is centred in time.';
  }
  if (growing.length > 0.8 * modes.length) {
    return 'Nearly all modes grow: a forward Euler step, an implicit weight below 1/2, or damping with the wrong sign.';
  }
  return 'dt is beyond the limit of the method, or a stencil leans downwind.';
}

function growthWords(growth: Growth[]): string {
  const growing = growth.findLast(grows);
  if (growing) return `weakly unstable, ${excessWords(growing)}`;
  const blur = Math.max(ROUND_OFF, ...growth.map(({ uncertainty }) => uncertainty));
  return `${growth.every(({ method }) => method === 'fourier') ? '|g|' : 'spectral radius'} ≤ 1 within ${brief(blur, 2)}`;
}

/** The linear problems of a case. A solver with its equation built in gets that equation, and low pulses about zero. */
export async function linearProblems({ traits }: Subject, spec: Case): Promise<Frozen[]> {
  const { h, dt, domain } = ownSteps(spec);
  const equations = frozenEquations(spec);
  const place = {
    h,
    dt: traits ? exactStep(dt) : dt,
    ...(spec.boundary === 'periodic' && { periodic: true }),
    ...((traits?.fixedInterval || traits?.fixedGrid) && { domain }),
  };
  const takes = (equation: Equation): Promise<boolean> | boolean =>
    traits?.takes({ equation, initial: { kind: 'gaussian' }, domain, h, dt, times: [dt] }) ?? true;
  if ((await takes(equations[0])) && (await takes(equations[equations.length - 1]))) {
    return equations.map((equation) => ({ equation, ...place }));
  }
  const { model, size } = surveyOf(spec);
  return [{ equation: model.equation, ...place, height: HEIGHTS[0] * (size || 1) }];
}

async function judged(
  subject: Subject,
  problem: Frozen,
  steps: number,
): Promise<{ growth: Growth; failure?: Failure }> {
  const measure = async (on: Frozen): ReturnType<typeof judged> => {
    const growth = await measureGrowth(subject, on);
    return { growth, failure: judgeGrowth(subject, on, growth, steps) };
  };
  const first = await measure(problem);
  const isSeen = !first.failure && first.growth.modes.length > 0;
  return problem.height && !isSeen
    ? measure({ ...problem, height: (problem.height * HEIGHTS[1]) / HEIGHTS[0] })
    : first;
}

/** Frozen coefficients say nothing of a solver's ends or of its nonlinear term, so it must also get through its case. */
async function blowUp(subject: Subject, spec: Case): Promise<Failure | undefined> {
  const own = ownSteps(spec);
  const solution = await subject.solve(own);
  return solution.diverged ? divergence({ ...own, solution }) : undefined;
}

function hasEndMode({ claims }: Subject, spec: Case): boolean {
  const rates = frozenEquations(spec).map((equation) => claims?.endMode?.rate(equation, spec.h) ?? 0);
  return spec.boundary !== 'periodic' && Math.max(...rates) > 0;
}

/** Fourier modes are those of the interior, so they cannot make a scheme stable whose ends are not. */
export function withEndMode(subject: Subject, spec: Case, verdict: Verdict): Verdict {
  if (verdict.failure || !hasEndMode(subject, spec)) return verdict;
  return { ...verdict, summary: `${verdict.summary}; in the interior only, as its ends have a growing mode` };
}

/** At the case's own steps. `thorough` adds the search for the largest stable dt. */
export async function stabilityLaw(given: Subject, spec: Case, thorough: boolean): Promise<Verdict> {
  const subject = given.variant?.({ options: given.claims?.linearWith }) ?? given;
  const { traits } = subject;
  if (traits?.adaptive) {
    const failure = await blowUp(subject, spec);
    if (failure) return { summary: failure.measured, failure };
    throw new Inapplicable(
      `${traits.adaptive}, so it has no growth factor and no largest dt; it gets through its case`,
    );
  }
  const problems = await linearProblems(subject, spec);
  const growth: Growth[] = [];
  let failure: Failure | undefined;
  for (const problem of problems) {
    const found = await judged(subject, problem, Math.max(1, stepsOf(spec)));
    growth.push(found.growth);
    failure ??= found.failure;
  }
  if (traits) failure ??= await blowUp(subject, spec);
  const stable = !growth.some(grows);
  const limit =
    thorough && (stable ? !failure : failure) ? await largestStep(subject, problems, stable, spec) : undefined;
  if (failure && limit?.dt === 0 && !failure.diagnosis) failure = { ...failure, cause: AT_EVERY_STEP };
  const words = limit ? [limitWords(subject, limit, hasEndMode(subject, spec))] : [];
  const summary = [failure?.measured ?? growthWords(growth), ...words].join('; ');
  return { summary, failure, growth: growth.map(({ diverged, ...evidence }) => evidence), largestStep: limit };
}
