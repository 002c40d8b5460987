/**
 * The spectrum law: no eigenvalue of the whole linear step, ends included, lies outside the unit circle. Von Neumann's
 * analysis cannot see an end. A scheme that has such a mode must state it, and is held to the rate that it states.
 */
import type { Case } from '../../equations/case.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import { fastestRate, frozen } from '../equation-scales.js';
import { brief, stepWords } from '../number-format.js';
import { ownSteps } from '../own-steps.js';
import { type Subject, stepsOf } from '../subject.js';
import { type Failure, Inapplicable, type SpectrumEvidence, type Verdict } from '../verify-result.js';
import { linearProblems } from './law.js';
import { type Frozen, pulseCase } from './pulse.js';
import { roughData, stepSpectrum } from './step-spectrum.js';

/** As a share of the fastest frequency: the rate that round-off gives the double eigenvalues of a step. */
const NEGLIGIBLE = 2e-5;
/** By how much a measured rate may pass a stated one, which is the limit for small h and dt. */
const MARGIN = 1.25;
/** The growth over a whole case from which a mode that nobody stated fails it. */
const HARMFUL = 100;

const ORIGINS = { paper: "its paper's end conditions", closure: "this implementation's end conditions" };
const PLACES = { left: 'at the left end', right: 'at the right end', interior: 'across the grid' };

const rateOf = ({ radius, dt }: SpectrumEvidence): number => Math.log(radius) / dt;

/** Frozen at the values that the ends have. */
async function endProblems(subject: Subject, spec: Case): Promise<Frozen[]> {
  const [first] = await linearProblems(subject, spec);
  if (first.height !== undefined) return [first];
  const { equation, boundary } = surveyOf(spec).model;
  return [...new Set([boundary.right, boundary.left])].map((level) => ({
    ...first,
    equation: frozen(equation, level),
  }));
}

/** How many times rough data grow on the case's own grid and in its own time. */
async function amplification(subject: Subject, problem: Frozen, spec: Case): Promise<number> {
  const cells = cellsOf(spec);
  const pulse = { shape: roughData(cells, 1), height: problem.height ?? 1e-3 };
  const run = pulseCase({ ...problem, domain: spec.domain }, cells, pulse, [Math.max(1, stepsOf(spec))]);
  const { snapshots, diverged } = await subject.solve(run, true);
  const [start, end] = snapshots.map(({ u }) => u.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
  return diverged ? Number.POSITIVE_INFINITY : end / start;
}

function modeWords(spectrum: SpectrumEvidence): string {
  const where = `${stepWords(spectrum)} and a + eps u^p = ${brief(spectrum.speed)}`;
  return `a mode ${PLACES[spectrum.place]} grows like exp(${brief(rateOf(spectrum))} t), with ${where}`;
}

function failed(measured: string, expected: string, spectra: SpectrumEvidence[], cause?: string): Verdict {
  const hint = 'An end condition is one too many, or is not that of the interior, or dt is beyond the limit.';
  const failure: Failure = {
    expected,
    measured,
    cause: cause ?? hint,
    ...(cause && { diagnosis: { kind: 'end-mode' } }),
  };
  return { summary: measured, failure, spectra };
}

/** `strict` fails any mode that is not stated. Otherwise it must also grow enough to harm this case. */
export async function spectrumLaw(given: Subject, spec: Case, strict: boolean): Promise<Verdict> {
  const subject = given.variant?.({ options: given.claims?.linearWith, endDerivatives: true }) ?? given;
  const { traits, stability, claims } = subject;
  if (subject.periodic || spec.boundary === 'periodic') {
    throw new Inapplicable('a period has no ends, so the spectrum of a step is its growth factors');
  }
  if (traits?.adaptive) throw new Inapplicable(`${traits.adaptive}, so it has no one step`);
  const spectra: SpectrumEvidence[] = [];
  const findings: string[] = [];
  for (const problem of await endProblems(subject, spec)) {
    const { equation, h, dt } = problem;
    const spectrum = problem.domain ? 'its grid is built in' : await stepSpectrum(subject, problem);
    if (typeof spectrum === 'string') {
      const growth = await amplification(subject, problem, spec);
      if (!strict && growth <= HARMFUL)
        throw new Inapplicable(`no spectrum on a small grid, as ${spectrum}; rough data stay bounded on its own`);
      return failed(`rough data with held ends do not stay bounded: ${spectrum}`, 'a bounded solution', spectra);
    }
    const interior = stability?.kind === 'weak' ? (MARGIN * stability.excess(equation, h, dt)) / dt : 0;
    const least = (spectrum.radius - 1 - spectrum.uncertainty) / dt;
    const growing = least > interior + NEGLIGIBLE * fastestRate(equation, Math.PI / h);
    spectra.push({ ...spectrum, growing });
    if (!growing) continue;

    const mode = claims?.endMode;
    const measured = modeWords(spectrum);
    if (mode && rateOf(spectrum) <= interior + MARGIN * mode.rate(equation, h)) {
      const cause = `It comes from ${ORIGINS[mode.origin]}: ${mode.statement}.`;
      const { diverged } = strict ? { diverged: undefined } : await given.solve(ownSteps(spec));
      if (diverged) return failed(`${measured}, and on the case ${diverged}`, 'a bounded solution', spectra, cause);
      findings.push(`not stable, as it states: ${measured}; it comes from ${ORIGINS[mode.origin]}`);
      continue;
    }
    if (strict) return failed(measured, 'no growing mode but the one that the scheme states', spectra);
    const predicted = Math.exp(rateOf(spectrum) * Math.max(...spec.times));
    const growth = predicted > HARMFUL ? await amplification(subject, problem, spec) : predicted;
    if (growth > HARMFUL) return failed(measured, `no mode that grows ${HARMFUL} times within the case`, spectra);
    findings.push(`not stable, though harmless within this case: ${measured}`);
  }
  const [{ cells, radius, uncertainty }] = spectra;
  const excess = Math.max(radius - 1, uncertainty);
  return { summary: findings[0] ?? `radius ≤ 1 + ${brief(excess, 2)} on ${cells} cells, ends included`, spectra };
}
