// Each contender takes a job { run, cells, steps, repeats } and gives { seconds, solves, u }.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { execute, here, scratch } from './processes.mjs';
import { baselineInput, RUNS } from './runs.mjs';

const PYTHON = process.env.PYTHON || 'python3';
const CC = process.env.CC || 'cc';
const NATIVE = process.env.CFLAGS || '-O3 -march=native';
/** Two doubles a vector, and no fused multiply-add. */
const NARROW = '-O3 -march=x86-64-v2';

/** One thread, OpenBLAS's own choice of kernels, and a heap that keeps large temporaries instead of mapping each anew. */
const PYTHON_ENV = {
  ...process.env,
  OPENBLAS_NUM_THREADS: '1',
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
  MALLOC_MMAP_THRESHOLD_: String(2 ** 25),
  MALLOC_TRIM_THRESHOLD_: String(2 ** 30),
};

function answerOf({ stdout }) {
  const numbers = new Float64Array(Uint8Array.from(stdout).buffer);
  return { seconds: numbers[0], solves: numbers[1], u: numbers.subarray(2) };
}

export function ours(job) {
  return answerOf(execute(process.execPath, [here('ours.mjs'), JSON.stringify(job)]));
}

const inC = (name, flags) => (job) => {
  const program = join(scratch, `${job.run}-${name}`);
  const sources = [here(`baselines/${job.run}.c`), ...(job.run === 'fourier' ? ['-lfftw3'] : []), '-lm'];
  // -fopenmp-simd starts no threads. It lets the marked sums and maxima be vectorised, as ours are.
  if (!existsSync(program)) execute(CC, [...flags.trim().split(/\s+/), '-fopenmp-simd', '-o', program, ...sources]);
  return answerOf(
    execute(program, [], { input: baselineInput(job), env: { ...process.env, WISDOM: `${program}.plans` } }),
  );
};

export const [nativeC, narrowC] = [inC('native', NATIVE), inC('narrow', NARROW)];

export function python([script, ...args], input) {
  return execute(PYTHON, [here(`baselines/${script}`), ...args], { input, env: PYTHON_ENV });
}

export function scipy(job) {
  return answerOf(python(['baselines.py', job.run], baselineInput(job)));
}

/** The largest difference in u. Throws unless the baseline gave our numbers. */
export function checkAgreement(job, name, expected, answer) {
  const difference = expected.u.reduce((most, value, i) => Math.max(most, Math.abs(value - answer.u[i])), 0);
  const place = `${job.run} on ${job.cells} cells: ${name}`;
  if (!(difference <= RUNS[job.run].tolerance)) throw new Error(`${place} differs from ours by ${difference}`);
  return difference;
}

export function toolVersions() {
  const versions = 'import numpy, scipy; print(f"NumPy {numpy.__version__}, SciPy {scipy.__version__}")';
  const firstLine = (...command) =>
    execute(...command)
      .stdout.toString()
      .split('\n')[0];
  return `${firstLine(CC, ['--version'])} with ${NATIVE}; ${firstLine(PYTHON, ['-c', versions])}`;
}
