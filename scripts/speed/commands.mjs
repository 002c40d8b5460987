// The sections that time whole commands, today's beside the release's.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { atLeast, atMost, interleaved, ratio } from './figures.mjs';
import { execute, here, measureNode, ROOT, scratch } from './processes.mjs';

const RELEASE = '704da3d';
const CACHE = join(scratch, 'cache');

/** Builds it from this repository's history, and gives its folder. */
export function buildRelease() {
  const folder = join(scratch, 'release');
  mkdirSync(folder);
  execute('tar', ['-x', '-C', folder], { input: execute('git', ['archive', RELEASE], { cwd: ROOT }).stdout });
  execute('npm', ['ci'], { cwd: folder });
  return folder;
}

function command(root, ...args) {
  const env = { ...process.env, WAVECHECK_CACHE: CACHE };
  return measureNode([join(root, 'dist/cli/main.js'), ...args, '--out', join(scratch, 'reports')], env);
}

export function* audit(release) {
  const audited = (root, ...flags) => command(root, 'audit', '--workers', '2', ...flags).seconds;
  // The gate fails the section if a verdict has moved. The last run finds the cache empty, and fills it.
  const [gated, released, filling] = [audited(ROOT, '--gate'), audited(release(), '--gate'), audited(ROOT)];
  const [again] = interleaved(5, [() => audited(ROOT)]);
  const work = 'The whole audit on two workers, with its repeats: the release / ours';
  yield { work, ...ratio([released], [gated, filling], 's'), target: atLeast(2.5) };
  yield { work: 'The same audit again: the release / ours', ...ratio([released], again, 's'), target: atLeast(20) };
}

export function* bench(release) {
  const [released, own] = [release(), ROOT].map((root) => command(root, 'bench').cpu);
  yield { work: 'Default `bench`: ours / the release', ...ratio([own], [released], 's of CPU'), target: atMost(0.25) };
  const { sweeps, points } = JSON.parse(readFileSync(join(scratch, 'reports', 'bench.json'), 'utf8'));
  const tried = sweeps.filter(({ ending }) => ending !== 'refused');
  const reaches = (sweep) =>
    points.some(
      ({ case: name, scheme, Linf }) => name === sweep.case && scheme === sweep.scheme && (Linf ?? 1) <= 1e-6,
    );
  const short = tried.filter((sweep) => !reaches(sweep));
  const marked = short.filter(({ extrapolated = [] }) => extrapolated.some(({ target }) => target === 1e-6));
  yield {
    work: 'Default `bench`: sweeps with no cost for L∞ = 1e-6',
    measured: `of ${tried.length}, ${tried.length - short.length} reach it and ${marked.length} are extrapolated`,
    value: short.length - marked.length,
    target: atMost(0, ''),
  };
}

export function* gate(release) {
  const file = here('baselines/gated.py');
  const flags = ['--case', 'rlw-wave', '--h', String(100 / 256), '--order-space', 'spectral', '--order-time', '4'];
  const verified =
    (root, ...solver) =>
    () =>
      command(root, 'verify', ...solver, ...flags).seconds;
  const program = `"${process.env.PYTHON ?? 'python3'}" "${file}"`;
  const times = interleaved(5, [
    verified(ROOT, '--function', `${file}:solve`),
    verified(release(), '--solver', program),
  ]);
  const work = "All laws on a NumPy solver of 256 nodes: `--function` / the release's `--solver`";
  yield { work, ...ratio(...times, 's'), target: atMost(0.2) };
}

export function* startup() {
  const timed = (args) => () => execute(process.execPath, args).seconds;
  const times = interleaved(9, [timed([join(ROOT, 'dist/cli/main.js'), '--help']), timed(['-e', ''])]);
  yield { work: '`wavecheck --help` / bare Node', ...ratio(...times, 'ms', 1e3), target: atMost(2) };
}
