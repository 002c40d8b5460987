/** Tells from a table's invariants, its caption and the text around it which of the built-in cases it is about. */
import { loadAnyCase } from '../../equations/case-file.js';
import type { AnyCase } from '../../equations/field-case.js';
import type { Document } from '../../manuscript/document.js';
import type { Settings } from '../../manuscript/fixture.js';
import { problemKey } from '../comparison/problems.js';
import { type Entry, isError, printedTable } from '../rules/entries.js';
import { figure } from '../rules/rule.js';
import { equationsIn, type KnownProblem, knownProblems } from './known-problems.js';
import type { ReadTable, ResultsTable } from './read-tables.js';
import { type StatedSetup, statedAround, statedSetup, statedSteps } from './stated-setup.js';

export interface Guess {
  name: string;
  problem: KnownProblem;
  evidence: string[];
  /** Whether two invariants bear it out, and not the words alone. */
  sure: boolean;
  /** What the text states in place of the case's own. */
  setup: Pick<Settings, 'domain' | 'h' | 'dt' | 't'>;
}

/** Sums on usual grids and intervals are this near the integrals. Beyond `FAR`, the problem is another. */
const NEAR = 2e-3;
const FAR = 0.06;
const NOT_ONE_WAVE = /interact|colli|two |three |maxwell|gauss|bore|[23][ -]?D\b/i;

const isNear = (value: number, target: number | undefined, share: number): boolean =>
  target !== undefined && Math.abs(value - target) <= share * Math.abs(target);

interface Clues {
  /** The earliest own value of each invariant. */
  firsts: Entry[];
  /** Those that the caption names, or else the nearby text and the document. */
  equations: string[];
  stated: StatedSetup;
  isOfOneWave: boolean;
  /** The cases that other tables of the document are surely about. */
  others: ReadonlySet<string>;
}

/** The stated interval, on the case's own axis. */
function domainFor({ wave, spec }: KnownProblem, { domains, values }: StatedSetup): [number, number] | undefined {
  if (domains.length !== 1) return undefined;
  const shift = wave && values.x0?.length === 1 ? wave.x0 - values.x0[0] : 0;
  const [left, right] = domains[0].map((end) => end + shift);
  const middle = wave?.x0 ?? (spec.domain[0] + spec.domain[1]) / 2;
  return left < middle && middle < right ? [left, right] : undefined;
}

/** How the text describes the wave, if it describes this one; false if it describes another. */
export function waveEvidence({ wave, spec }: KnownProblem, { values }: StatedSetup): string | false | undefined {
  if (!wave) return undefined;
  const excess = wave.speed === undefined ? undefined : wave.speed - (spec.equation.a ?? 0);
  // Where the wave has no free speed, c is a coefficient.
  const tests = [
    ['c', excess === undefined ? [] : values.c, [excess, wave.speed], 1e-6],
    ['amplitude', values.amplitude, [wave.amplitude], 5e-3],
    ['speed', excess === undefined ? [] : values.speed, [wave.speed], 1e-3],
  ] as const;
  const [name, stated = [], targets = [], share = 0] = tests.find(([, some]) => some?.length) ?? [];
  const value = stated.find((one) => targets.some((target) => isNear(one, target, share)));
  return name && value !== undefined && `${name} = ${value}`;
}

function weighed(
  problem: KnownProblem,
  clues: Clues,
): { evidence: string[]; sure: boolean; score: number } | undefined {
  const { name, spec, wave, equation } = problem;
  const { firsts, equations, stated } = clues;
  const fits = ({ quantity, value }: Entry, share: number): boolean =>
    quantity === 'I1'
      ? isNear(value, problem.I1, share)
      : [1, 2].some((factor) => isNear(factor * value, problem.I2, share));
  const matching = firsts.filter((entry) => fits(entry, NEAR));
  const isNamed =
    equations.includes(equation) || (/^M(?:RLW|EW)$/.test(equation) && equations.includes(equation.replace('M', 'G')));
  const described = waveEvidence(problem, stated);
  const domain = stated.domains.find((ends) => `${ends}` === `${spec.domain}`);
  const words = [
    described || [],
    domain ? `the interval [${domain.join(', ')}]` : [],
    stated.values.h?.includes(spec.h) && stated.values.dt?.includes(spec.dt) ? `h = ${spec.h} and dt = ${spec.dt}` : [],
  ].flat();
  // The integrals of a pulse are the same under many equations, so only a solitary wave's tell by themselves.
  const sure = matching.length === 2 && (isNamed || wave !== undefined);
  const isOwnWave = wave !== undefined && (Boolean(described) || (wave.speed === undefined && described !== false));
  const support = words.length + matching.length + Number(clues.others.has(name));
  const byWords =
    isNamed &&
    clues.isOfOneWave &&
    isOwnWave &&
    support >= (described ? 2 : 1) &&
    firsts.every((entry) => entry.quantity !== 'I1' || fits(entry, FAR));
  const isOtherPower = stated.values.p?.length === 1 && equation === 'GRLW' && stated.values.p[0] !== spec.equation.p;
  if (!sure && (!byWords || isOtherPower)) return undefined;
  const invariants = matching.map(
    ({ quantity, text, settings }) =>
      `${quantity} = ${text}${settings.t === undefined ? '' : ` at t = ${settings.t}`}, where the case has ${figure(quantity === 'I1' ? problem.I1 : problem.I2, 6)}`,
  );
  const said = [isNamed ? `the ${equation} equation` : [], words].flat();
  return {
    evidence: [...invariants, ...(said.length > 0 ? [`the text has ${said.join(', ')}`] : [])],
    sure,
    score:
      10 * Number(sure) +
      3 * Number(isNamed) +
      Number(equations[0] === equation) +
      support +
      Number(domain !== undefined) -
      name.length / 100,
  };
}

function guessFor(
  { reading, source }: ResultsTable,
  overall: readonly string[],
  others: ReadonlySet<string>,
): Guess | undefined {
  const fixture = { ...reading.results.fixture, setup: {} };
  const { entries } = printedTable('', fixture);
  const firsts = ['I1', 'I2'].flatMap((name) => {
    const all = entries.filter(({ quantity, value }) => quantity === name && value !== 0);
    const rank = ({ quoted, settings: { t = 1e9 } }: Entry): number => t + (quoted ? 2e9 : 0);
    return all.toSorted((a, b) => rank(a) - rank(b)).slice(0, 1);
  });
  const inCaption = equationsIn(reading.caption);
  const equations =
    inCaption.length > 0 ? inCaption : [...new Set([...equationsIn(source.nearbyText), ...overall.slice(0, 2)])];
  if (firsts.length < 2 && (equations.length === 0 || !(firsts.length > 0 || entries.some(isError)))) return undefined;
  const stated = statedAround(reading.caption, source.nearbyText);
  const clues = { firsts, equations, stated, isOfOneWave: !NOT_ONE_WAVE.test(reading.caption), others };
  const candidates = knownProblems().flatMap((problem) => {
    const weight = weighed(problem, clues);
    return weight ? [{ problem, ...weight }] : [];
  });
  const [best] = candidates.sort((a, b) => b.score - a.score);
  if (!best) return undefined;
  const { problem, evidence, sure } = best;
  const domain = domainFor(problem, problem.wave ? stated : statedSetup(reading.caption));
  return {
    name: problem.name,
    problem,
    evidence,
    sure,
    setup: { ...(domain && { domain }), ...statedSteps(fixture, stated) },
  };
}

/** A case that one table is surely about is likelier for the others. */
export function guessesIn(
  { title = '', text }: Document,
  tables: readonly ResultsTable[],
): Map<ReadTable, Guess | undefined> {
  const overall = equationsIn(`${title} ${title} ${text}`);
  const first = tables.map((table) => guessFor(table, overall, new Set()));
  const sure = new Set(first.flatMap((guess) => (guess?.sure ? [guess.name] : [])));
  return new Map(
    tables.map((table, i) => [table, first[i]?.sure || sure.size === 0 ? first[i] : guessFor(table, overall, sure)]),
  );
}

export function posesSameProblem({ problem }: Guess, spec: AnyCase | string): boolean {
  return problemKey(problem.spec) === problemKey(loadAnyCase(spec));
}
