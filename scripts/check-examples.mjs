// Shows that the solvers in docs/examples pass the laws, and that a broken copy of each fails the law it should.
// Needs a build, a C compiler (CC, or cc) and Python with NumPy (PYTHON, or python3).
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { PYTHON = 'python3', CC = 'cc' } = process.env;
const packaged = (...parts) => join(root, 'node_modules', ...parts);

const EXAMPLES = [
  {
    file: 'rlw.py',
    args: ['--function', 'rlw.py:solve', '--order-space', 'spectral', '--order-time', '2'],
    fault: ['round(T / dt)', 'round(T / dt) + 1'],
    caughtBy: 'accuracy',
  },
  {
    file: 'solver.py',
    args: ['--solver', `${PYTHON} solver.py`, '--order-space', 'spectral', '--order-time', '4'],
    fault: ['eps * u **', '1.02 * eps * u **'],
    caughtBy: 'order-space',
  },
  {
    file: 'solver.c',
    build: [CC, '-O2', '-Wall', '-Werror', 'solver.c', '-o', 'solver', '-lm'],
    args: ['--solver', './solver {request} {answer}', '--request', 'text', '--order-space', '2', '--order-time', '2'],
    fault: ['steps < lround', 'steps <= lround'],
    caughtBy: 'order-time',
  },
  {
    file: 'scheme.ts',
    build: [
      process.execPath,
      packaged('typescript', 'bin', 'tsc'),
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'scheme.ts',
    ],
    args: ['./scheme.js', '--case', 'mrlw-wave'],
    fault: ['value + (dt / 6)', 'value * (1 - 1e-5 * dt) + (dt / 6)'],
    caughtBy: 'conservation',
    spec: 'scheme.spec.ts',
  },
];

const example = (file) => readFileSync(join(root, 'docs', 'examples', file), 'utf8');

/** Runs one version of an example in a project of its own, which has this package installed. */
function outcome({ file, build, args, spec }, source) {
  const cwd = mkdtempSync(join(tmpdir(), 'wavecheck-example-'));
  const run = (command, ...words) => spawnSync(command, words, { cwd, encoding: 'utf8', maxBuffer: 1e8 });
  try {
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(root, join(cwd, 'node_modules', 'wavecheck'));
    symlinkSync(packaged('vitest'), join(cwd, 'node_modules', 'vitest'));
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(cwd, file), source);
    const built = build && run(...build);
    if (built && built.status !== 0)
      throw new Error(`${file} does not build: ${built.error ?? built.stdout + built.stderr}`);
    const { status, stdout, stderr } = run(
      process.execPath,
      join(root, 'dist', 'cli', 'main.js'),
      'verify',
      ...args,
      '--json',
    );
    if (status > 1) throw new Error(`${file} did not run:\n${stderr}`);
    if (spec) writeFileSync(join(cwd, spec), example(spec));
    const matchers = spec ? run(process.execPath, packaged('vitest', 'vitest.mjs'), 'run').status : status;
    const failed = JSON.parse(stdout).checks.flatMap(({ law, passed }) => (passed ? [] : [law]));
    return { status, matchers, failed };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

for (const each of EXAMPLES) {
  const source = example(each.file);
  const [sound, broken] = [source, source.replace(...each.fault)].map((text) => outcome(each, text));
  const passes = sound.status === 0 && sound.matchers === 0;
  const caught = broken.status === 1 && broken.matchers === 1 && broken.failed.includes(each.caughtBy);
  const verdict = passes ? 'passes' : `FAILS ${sound.failed.join(', ') || 'its matchers'}`;
  console.log(
    `${each.file} ${verdict}; its broken copy ${caught ? `fails ${broken.failed.join(', ')}` : 'IS NOT CAUGHT'}`,
  );
  if (!passes || !caught) process.exitCode = 1;
}
