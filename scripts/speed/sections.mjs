// Each section yields rows { work, measured, value, target }: a figure, what it comes from, and its bound.
import { benchCases } from '../../dist/bench/bench.js';
import { builtInCase } from '../../dist/equations/case-file.js';
import { c, checkAgreement, ours, scipy } from './contenders.mjs';
import { alternate, COMMAND, execute, here, measureNode, scratch } from './processes.mjs';
import { RUNS } from './runs.mjs';

const ROUNDS = 3;
/** The first repeat warms the caches and, for us, the compiler. The fastest counts. */
const REPEATS = 4;
const BASELINES = { C: c, SciPy: scipy };

export const rounded = (value) => String(Number(value.toPrecision(3)));
const atMost = (most, unit = '×') => ({ most, unit });
const atLeast = (least) => ({ least, unit: '×' });

function* agree() {
  for (const [run, cells] of Object.entries({ quintic: 500, sextic: 681, fourier: 512 })) {
    const job = { run, cells, steps: 200, repeats: 1 };
    const expected = ours(job);
    for (const [name, baseline] of Object.entries(BASELINES)) {
      const value = checkAgreement(job, name, expected, baseline(job));
      const work = `${RUNS[run].scheme}, N = ${cells}: difference from ${name}`;
      yield { work, measured: `${job.steps} steps`, value, target: atMost(RUNS[run].tolerance, '') };
    }
  }
}

/** `nodeSteps` sets the length of the run. */
function* race(run, cells, nodeSteps, ofC, ofScipy) {
  const job = { run, cells, steps: Math.round(nodeSteps / cells), repeats: REPEATS };
  let expected;
  const [own, inC, inScipy] = alternate(ROUNDS, [
    () => {
      expected = ours(job);
      return expected.seconds;
    },
    ...Object.entries(BASELINES).map(([name, baseline]) => () => {
      const answer = baseline({ ...job, repeats: name === 'C' ? REPEATS : 2 });
      checkAgreement(job, name, expected, answer);
      // Round-off decides when an iteration stops on a fine grid. A baseline is not charged for further solves.
      return answer.seconds * Math.min(1, expected.solves / answer.solves);
    }),
  ]);
  const work = `${RUNS[run].scheme}, N = ${cells}`;
  const each = (first, second) =>
    `${[first, second].map((s) => rounded((1e9 * s) / cells / job.steps)).join(' / ')} ns`;
  yield { work: `${work}: ours / C`, measured: each(own, inC), value: own / inC, target: atMost(ofC) };
  yield { work: `${work}: SciPy / ours`, measured: each(inScipy, own), value: inScipy / own, target: atLeast(ofScipy) };
}

function* banded() {
  for (const cells of [1000, 10_000]) yield* race('quintic', cells, 1e7, 1.3, 4);
  for (const cells of [680, 6800]) yield* race('sextic', cells, 5e6, 1.3, 4);
}

function* fourier() {
  for (const cells of [512, 4096, 32_768, 131_072]) yield* race('fourier', cells, 1e7, 2.5, 1.5);
}

function* scaling() {
  const sizes = [
    ['quintic', 10_000, 400, 12],
    ['sextic', 680, 2000, 12],
    ['fourier', 8192, 400, 15],
  ];
  for (const [run, cells, steps, most] of sizes) {
    const timed = (size) => () => ours({ run, cells: size, steps, repeats: REPEATS }).seconds;
    const [large, small] = alternate(ROUNDS, [timed(10 * cells), timed(cells)]);
    const work = `${RUNS[run].scheme}: time for N = ${10 * cells} / ${cells}`;
    yield {
      work,
      measured: `${rounded(1000 * large)} / ${rounded(1000 * small)} ms`,
      value: large / small,
      target: atMost(most),
    };
  }
  for (const [run, { scheme }] of Object.entries(RUNS)) {
    const peak = (cells) =>
      measureNode([here('ours.mjs'), JSON.stringify({ run, cells, steps: 8, repeats: 1, widen: true })]).bytes;
    const idle = peak(100);
    const [large, small] = [2e6, 2e5].map((cells) => (peak(cells) - idle) / 1e6);
    const work = `${scheme}: added memory for N = 2000000 / 200000`;
    yield { work, measured: `${rounded(large)} / ${rounded(small)} MB`, value: large / small, target: atMost(12) };
  }
}

function* startup() {
  const timed = (args) => () => 1000 * execute(process.execPath, args).seconds;
  const [help, bare] = alternate(21, [timed([COMMAND, '--help']), timed(['-e', ''])]);
  const measured = `${rounded(help)} / ${rounded(bare)} ms`;
  yield { work: '`wavecheck --help` / bare Node', measured, value: help / bare, target: atMost(2) };
}

async function* spectral() {
  const [name, timeLimit] = ['rlw-wave-wide', 0.2];
  const goals = new Map([
    [1e-6, 10],
    [1e-8, 100],
  ]);
  const result = await benchCases(new Map([[name, builtInCase(name)]]), { targets: [...goals.keys()], timeLimit });
  const published = new Set(result.schemes.filter(({ origin }) => origin === 'published').map(({ id }) => id));
  for (const { target, ranking } of result.cheapest) {
    const reference = ranking.find(({ scheme }) => scheme === 'spectral');
    if (!reference) throw new Error(`spectral did not reach ${target} within ${timeLimit} s`);
    // If none reaches it, the time limit bounds their cost from below.
    const rival = ranking.find(({ scheme }) => published.has(scheme)) ?? { scheme: 'none in', seconds: timeLimit };
    yield {
      work: `cheapest published scheme / \`spectral\` at L∞ = ${target.toExponential()}`,
      measured: `${rival.scheme} ${rounded(1000 * rival.seconds)} / ${rounded(1000 * reference.seconds)} ms`,
      value: rival.seconds / reference.seconds,
      target: atLeast(goals.get(target)),
    };
  }
}

function* audit() {
  const [one, two] = ['1', '2'].map((workers) =>
    measureNode([COMMAND, 'audit', '--gate', '--workers', workers, '--out', scratch]),
  );
  const measured = `${rounded(one.seconds)} / ${rounded(two.seconds)} s`;
  yield { work: 'whole audit: one worker / two', measured, value: one.seconds / two.seconds, target: atLeast(1.7) };
  yield {
    work: 'whole audit: time with two workers',
    measured: `${rounded(two.cpu)} s of CPU`,
    value: two.seconds,
    target: atMost(60, ' s'),
  };
  yield {
    work: 'whole audit: peak memory with two workers',
    measured: `${rounded(one.bytes / 1e6)} MB with one`,
    value: two.bytes / 1e6,
    target: atMost(1000, ' MB'),
  };
}

export const SECTIONS = { agree, banded, fourier, scaling, startup, spectral, audit };
export const NEED_BASELINES = ['agree', 'banded', 'fourier'];
