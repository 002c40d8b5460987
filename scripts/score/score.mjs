// How many faulty solvers `verify` catches, how many causes it names, and how many sound solvers it fails.
// After a build: score.mjs [--quick] [--seed N] [--only PATTERN] [--keep FOLDER]. Exits 1 on a shortfall.
// Needs Python with NumPy and SciPy, cc, gfortran and Octave.
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { verify } from '../../dist/index.js';
import { CORPUS } from './corpus.mjs';
import { isRight, mutantsOf } from './mutants.mjs';
import { answerOf, differs, specimenOf, TIME_LIMIT, textOf } from './specimens.mjs';

/** For each solver. The quick share has one solver in each language. */
const FAULTS = { whole: 9, quick: 3 };
const LEAST_NAMED = 0.8;
const AT_ONCE = 2;

const text = { type: 'string' };
const options = { quick: { type: 'boolean' }, seed: { ...text, default: '1966' }, only: text, keep: text };
const { quick, seed, only, keep } = parseArgs({ options }).values;
const wanted = FAULTS[quick ? 'quick' : 'whole'];
const folder = keep ?? mkdtempSync(join(tmpdir(), 'score-'));
mkdirSync(folder, { recursive: true });
process.env.OPENBLAS_NUM_THREADS = '1';

const lotOf = (name) => createHash('sha256').update(`${seed} ${name}`).digest('hex');
const shuffled = (items, nameOf) =>
  items.toSorted((first, second) => lotOf(nameOf(first)).localeCompare(lotOf(nameOf(second))));

/** In a seeded order in which the rules take turns, so that the rare ones are drawn too. */
function drawn(entry) {
  const mutants = shuffled(mutantsOf(entry.file, textOf(entry)), ({ id }) => id);
  const turnOf = (mutant) => mutants.filter(({ rule }) => rule === mutant.rule).indexOf(mutant);
  return mutants.toSorted((first, second) => turnOf(first) - turnOf(second));
}

async function failureOf({ solver, casePath }, { orders }) {
  const { checks, passed } = await verify([solver], { cases: [casePath], orders, bail: true, timeLimit: TIME_LIMIT });
  const telling = checks.filter((check) => !check.passed && !check.summary.startsWith('not tried'));
  return passed ? undefined : (telling[0] ?? { summary: 'nothing was checked' });
}

const tally = { sound: 0, failed: 0, faults: 0, caught: 0, right: 0, wrong: 0, harmless: 0, broken: 0 };

function report(verdict, name, details = []) {
  console.log([`${verdict.padEnd(9)} ${name}`, ...details.filter(Boolean)].join('\n            '));
}

async function judgeMutant(entry, mutant, soundAnswer) {
  const specimen = specimenOf(entry, mutant.text, folder);
  const answer = specimen && (await answerOf(specimen));
  if (!answer || !differs(answer, soundAnswer, entry)) {
    tally[answer ? 'harmless' : 'broken']++;
    report(answer ? 'harmless' : 'broken', `${mutant.id}  ${mutant.line}`);
    return false;
  }
  const failure = await failureOf(specimen, entry);
  const isCaught = failure?.status === 'failed';
  const named = isCaught && failure.diagnosis && (isRight(failure.diagnosis, mutant.labels) ? 'right' : 'wrong');
  tally.faults++;
  if (isCaught) tally.caught++;
  if (named) tally[named]++;
  const verdict = isCaught ? ({ right: 'named', wrong: 'MISNAMED' }[named] ?? 'unnamed') : 'UNCAUGHT';
  const details = [named ? failure.cause : failure?.summary, keep && verdict !== 'named' && specimen.casePath];
  report(verdict, `${mutant.id}  ${mutant.line}`, details);
  return true;
}

async function judgeSolver(entry) {
  const isWanted = (name) => !only || new RegExp(only).test(name);
  const mutants = drawn(entry).filter(({ id }) => isWanted(id));
  const isJudged = isWanted(entry.file);
  if (!isJudged && mutants.length === 0) return;
  const sound = specimenOf(entry, textOf(entry), folder);
  const answer = sound && (await answerOf(sound));
  if (!answer) throw new Error(`${entry.file} does not run here`);
  if (isJudged) {
    const failure = await failureOf(sound, entry);
    tally.sound++;
    if (failure) tally.failed++;
    report(failure ? 'FAILED' : 'sound', entry.file, [failure?.summary, failure?.replay]);
  }
  let faults = 0;
  for (const mutant of mutants) if (faults < wanted && (await judgeMutant(entry, mutant, answer))) faults++;
}

try {
  const all = shuffled(CORPUS, ({ file }) => file);
  const waiting = all.filter(
    (entry) => !quick || entry === all.find(({ file }) => extname(file) === extname(entry.file)),
  );
  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      while (waiting.length > 0) await judgeSolver(waiting.shift());
    }),
  );
} finally {
  if (!keep) rmSync(folder, { recursive: true });
}

const share = (count) => `${count} of ${tally.faults} (${Math.floor((100 * count) / (tally.faults || 1))} %)`;
console.log(`
Faults caught:         ${share(tally.caught)}
Causes rightly named:  ${share(tally.right)}
Causes wrongly named:  ${tally.wrong}
Sound solvers failed:  ${tally.failed} of ${tally.sound}
Not counted: ${tally.harmless} mutants that leave the answer as it is, and ${tally.broken} that crash on their own case.`);
const isShort =
  tally.caught < tally.faults || tally.right < LEAST_NAMED * tally.faults || tally.wrong + tally.failed > 0;
if (isShort || tally.faults + tally.sound === 0) process.exitCode = 1;
