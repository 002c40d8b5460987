/** Puts one claim to the test, with the laws of `verify` and the scheme as its paper describes it. */
import type { Case } from '../../equations/case.js';
import { loadCase } from '../../equations/case-file.js';
import { compile } from '../../numerics/formula/compile.js';
import { parseFormula } from '../../numerics/formula/parse.js';
import { findScheme } from '../../schemes/registry.js';
import { simulate } from '../../simulation/simulate.js';
import { shellWord } from '../../solvers/shell.js';
import { RunError } from '../../support/errors.js';
import { conservationLaw } from '../../verify/conservation.js';
import { brief, stepWords } from '../../verify/number-format.js';
import { orderLaw } from '../../verify/order.js';
import { replayCommand } from '../../verify/replay.js';
import { measureGrowth } from '../../verify/stability/growth.js';
import { frozenEquations, stabilityLaw } from '../../verify/stability/law.js';
import { type Subject, schemeSubject } from '../../verify/subject.js';
import type { Law, Verdict } from '../../verify/verify-result.js';
import type { Claim, ClaimedRun, Measured } from './claim.js';

type Testable = Claim & { case: string };

/** How far a printed g may lie from the measured one. */
const SAME_GROWTH = 1e-8;
/** How far an order on finite grids may fall short of its limit. */
const ORDER_SLACK = 0.2;

function stepsOf({ h, dt }: ClaimedRun): Pick<ClaimedRun, 'h' | 'dt'> {
  return { ...(h !== undefined && { h }), ...(dt !== undefined && { dt }) };
}

function ordersOf({ about, order }: Claim): ReturnType<Subject['orders']> {
  if (about === 'order-space') return { space: order };
  return about === 'order-time' ? { time: order } : {};
}

function verifyCommand(claim: Testable, law: Law): string {
  const settings = { cases: [claim.case], replace: stepsOf(claim), options: claim.options, orders: ordersOf(claim) };
  return replayCommand(claim.scheme, law, settings) as string;
}

function judged(holds: boolean, measured: string, counterexample: string): Measured {
  return holds ? { verdict: 'holds', measured } : { verdict: 'refuted', measured, counterexample };
}

async function growthFormula(claim: Testable, subject: Subject, spec: Case): Promise<Measured> {
  const { h, dt } = spec;
  const equation = frozenEquations(spec).at(-1) as ReturnType<typeof frozenEquations>[number];
  const [re, im] = [claim.formula?.re, claim.formula?.im].map((text) =>
    compile(parseFormula(text as string, ['theta'], { ...equation, h, dt }), ['theta']),
  );
  const { modes } = await measureGrowth(subject, { equation, h, dt });
  if (modes.length === 0) throw new RunError(`no growth factor could be measured for ${claim.scheme}`);
  const [worst] = modes
    .map(({ theta, roots: [{ modulus, angle }], uncertainty }) => {
      const printed = -2 * Math.atan(im(theta) / re(theta));
      const gap = Math.hypot(modulus * Math.cos(angle - printed) - 1, modulus * Math.sin(angle - printed));
      return { theta, modulus, angle, printed, gap: gap - uncertainty };
    })
    .sort((first, second) => second.gap - first.gap);
  const holds = worst.gap <= SAME_GROWTH;
  const where = `${stepWords(spec)} and a + eps u^p = ${brief(equation.a)}`;
  const measured = holds
    ? `the measured g is within ${brief(SAME_GROWTH, 2)} of it in ${modes.length} modes, with ${where}`
    : `at θ = ${brief(worst.theta)} the measured g has modulus ${brief(worst.modulus, 9)} and angle ` +
      `${brief(worst.angle, 4)}, where the formula gives 1 and ${brief(worst.printed, 4)}, with ${where}`;
  return judged(holds, measured, `${verifyCommand(claim, 'stability')} --json`);
}

function accuracy(claim: Testable, spec: Case): Measured {
  const { norm = 'Linf' } = claim;
  const [claimed, other] = [claim, { ...claim, ...claim.than }].map((run) => {
    const { samples, diverged } = simulate({ ...spec, ...stepsOf(run) }, run.scheme, { options: run.options });
    const flags = [
      ...Object.entries(stepsOf(run)).flatMap(([name, value]) => [`--${name}`, String(value)]),
      ...Object.entries(run.options ?? {}).flatMap(([name, value]) => ['--option', `${name}=${value}`]),
    ];
    const command = ['wavecheck', 'run', claim.case, '--scheme', run.scheme, ...flags].map(shellWord).join(' ');
    return { error: diverged ? Number.POSITIVE_INFINITY : (samples.at(-1)?.[norm] ?? Number.NaN), command };
  });
  const measured = `${norm.replace('inf', '∞')} at t = ${spec.times.at(-1)} is ${brief(claimed.error)} against ${brief(other.error)}, on ${claim.case}`;
  return judged(claimed.error < other.error, measured, `${claimed.command}; ${other.command}`);
}

/** An order that is claimed only as h, dt and the coefficients shrink together, which no law of `verify` does. */
function orderOnGrids({ grids = [], scheme, options, order, case: name }: Testable, spec: Case): Measured {
  const errors = grids.map(({ equation, ...steps }) => {
    const run = { ...spec, ...steps, equation: { ...spec.equation, ...equation }, times: spec.times.slice(0, 1) };
    return simulate(run, scheme, { options, reference: true }).samples[0]?.Linf ?? Number.NaN;
  });
  const last = grids.length - 1;
  const observed = Math.log(errors[last - 1] / errors[last]) / Math.log(grids[last - 1].h / grids[last].h);
  if (!Number.isFinite(observed)) throw new RunError(`no error could be measured for ${scheme} on ${name}`);
  const measured =
    `order ${observed.toFixed(2)}, with L∞ = ${errors.map((error) => brief(error, 2)).join(', ')} ` +
    `for h = ${grids.map(({ h }) => h).join(', ')}, on ${name}`;
  const papers = findScheme(scheme).papers ?? [];
  return judged(observed >= Number(order) - ORDER_SLACK, measured, ['wavecheck', 'audit', ...papers].join(' '));
}

async function test(claim: Testable): Promise<Measured> {
  const { about, options } = claim;
  const spec = { ...loadCase(claim.case), ...stepsOf(claim) };
  const subject = schemeSubject(findScheme(claim.scheme), { options, orders: ordersOf(claim) });
  if (about === 'growth-factor') return growthFormula(claim, subject, spec);
  if (about === 'accuracy') return accuracy(claim, spec);
  if (claim.grids) return orderOnGrids(claim, spec);
  let verdict: Verdict;
  if (about === 'stability') verdict = await stabilityLaw(subject, spec, false);
  else if (about === 'conservation') verdict = await conservationLaw(subject, spec);
  else verdict = await orderLaw(subject, spec, about === 'order-space' ? 'space' : 'time');
  const steps = about === 'stability' && !verdict.failure ? ` with ${stepWords(spec)}` : '';
  return judged(
    Boolean(verdict.failure) === Boolean(claim.fails),
    `${verdict.summary}, on ${claim.case}${steps}`,
    verifyCommand(claim, about),
  );
}

export async function measureClaim({ untested, beside, ...claim }: Claim): Promise<Measured> {
  if (untested !== undefined) return { verdict: 'untested', measured: untested };
  const outcome = await test(claim as Testable);
  if (!beside) return outcome;
  const { label, ...changes } = beside;
  return { ...outcome, aside: `${label}: ${(await test({ ...claim, ...changes } as Testable)).measured}.` };
}
