// Makes a solver's text runnable, and compares its answer with the sound one. The laws have no part in that.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadCase } from '../../dist/index.js';
import { NotFinite } from '../../dist/solvers/answer.js';
import { shellWord } from '../../dist/solvers/shell.js';
import { openSolver } from '../../dist/solvers/solver.js';

const SOLVERS = fileURLToPath(new URL('solvers', import.meta.url));
const COMPILERS = { '.c': 'cc', '.f90': 'gfortran' };
/** As shares of the height: a smaller difference is round-off, or the tolerance of an adaptive method. */
const SAME = { double: 1e-7, single: 1e-4 };
export const TIME_LIMIT = 60;

export const textOf = ({ file }) => readFileSync(join(SOLVERS, file), 'utf8');

/** The solver as `verify` takes it; undefined if it does not compile. Its case is written beside it. */
export function specimenOf({ file, case: spec }, text, parent) {
  const folder = mkdtempSync(join(parent, 'solver-'));
  const [path, program, casePath] = [file, 'solver', 'case.json'].map((name) => join(folder, name));
  writeFileSync(path, text);
  writeFileSync(casePath, JSON.stringify(spec));
  const compiler = COMPILERS[extname(file)];
  if (!compiler) return { solver: { function: path }, casePath };
  const { status, error } = spawnSync(compiler, ['-O1', '-I', SOLVERS, path, '-o', program, '-lm']);
  if (error) throw error;
  return status === 0 ? { solver: { command: shellWord(program), request: 'text' }, casePath } : undefined;
}

/** u at all times on its own case; NaN where it blows up; undefined if it crashes. */
export async function answerOf({ solver, casePath }) {
  const spec = loadCase(casePath);
  let open;
  try {
    open = await openSolver({ ...solver, timeLimit: TIME_LIMIT }, [spec]);
    return (await open.run(spec)).columns.flatMap((u) => [...u]);
  } catch (error) {
    return error instanceof NotFinite ? [Number.NaN] : undefined;
  } finally {
    await open?.close();
  }
}

export function differs(answer, sound, { single }) {
  const allowed = Math.max(...sound.map(Math.abs)) * (single ? SAME.single : SAME.double);
  return answer.some((u, i) => !(Math.abs(u - sound[i]) <= allowed));
}
