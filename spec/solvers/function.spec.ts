import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { NotFinite } from '../../src/solvers/answer.js';
import { pythonFor } from '../../src/solvers/function/languages.js';
import { rolesOf } from '../../src/solvers/function/parameter-names.js';
import { octaveSignature } from '../../src/solvers/function/signatures.js';
import { InputError } from '../../src/support/errors.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { expectTheMethod, forced, opened, repeated, wave } from './wrapped.js';

it.each([
  'allTimes',
  'endTime',
  'object',
  'request',
  'records',
  'typed',
  'scalarT',
  'inPlace',
  'ownGrid',
  'closed',
  'otherLetter',
  'idleLetter',
  'saving',
  'plotting',
  'forced',
])('calls the JavaScript function %s', async (name) => expectTheMethod(await opened(`forms.mjs:${name}`)));

it.each(['forced', 'sampled'])('gives %s its source', async (name) => {
  await expectTheMethod(await opened(`forms.mjs:${name}`), forced);
});

it('finds that N counts the cells of a function with held ends', async () => {
  const spec = { ...wave, boundary: undefined };
  const solver = await opened('forms.mjs:held', spec);
  await expectTheMethod(solver, spec);
  expect(solver.notes.join()).toMatch(/both ends; N as the number of cells/);
  expect(await solver.takes('periodic')).toBe(false);
});

it('gives ends that move as functions of time', async () => {
  const spec = { ...wave, boundary: 'exact', exact: 'sin(x - 2*t)' };
  const solver = await opened('forms.mjs:moving', spec);
  expect(await solver.refusal(spec)).toBeUndefined();
  await expectTheMethod(solver, spec);
});

it.each([{ speed: 'a' }, { speed: 'sqrt(2*a)' }, { speed: 2 }])('takes the arguments %j', async (given) => {
  await expectTheMethod(await opened('forms.mjs:renamed', wave, { arguments: { ...given, method: 'euler' } }));
});

it.each([
  ['allTimes', { equation: { a: 3 } }, undefined],
  ['endTime', { equation: { a: 3 } }, 'its a is built in'],
  ['endTime', forced, 'it takes no source term'],
  ['endTime', { boundary: 'exact' }, 'it takes no end values that move'],
  ['fixedInterval', { domain: [0, 32] }, 'its interval is built in'],
  ['fixedInterval', { h: 0.25 }, undefined],
  ['fixedSpacing', { h: 0.25 }, 'its number of nodes is built in'],
])('knows whether %s takes %j', async (name, changes, refusal) => {
  expect(await (await opened(`forms.mjs:${name}`)).refusal({ ...wave, ...changes })).toBe(refusal);
});

it.each([
  ['u0 x h T', 'initial x dt time'],
  ['u0 h k M', 'initial h dt steps'],
  ['a b N f dt T mu', 'start end count initial dt time mu'],
  ['x u0 dt t a b f', 'x initial dt times a b source'],
  ['U_0 Lx nx delta_t t_final epsilon', 'initial length count dt time eps'],
  ['u dx dt n', 'initial h dt steps'],
])('reads the parameters %s', (names, expected) => {
  const roles = rolesOf(
    names.split(' ').map((name) => ({ name, optional: false })),
    new Map(),
  );
  expect(names.split(' ').map((name) => roles.get(name))).toEqual(expected.split(' '));
});

it('reads the heading of an Octave function', () => {
  const text =
    '% function no(x)\nfunction [x,u]=other(u0, ...\n dt, tol)\nif nargin < 3, tol = 1e-9; end\nfunction v = inner(w)';
  expect(octaveSignature(text, 'kdv')).toMatchObject({
    callee: 'kdv',
    outputs: ['x', 'u'],
    parameters: [{ name: 'u0', optional: false }, { name: 'dt' }, { name: 'tol', optional: true }],
  });
  expect(() => octaveSignature(text, 'kdv', 'inner')).toThrow(/only its first function/);
});

it('takes the Python of PYTHON, then of the active environment, then of the PATH', () => {
  vi.stubEnv('VIRTUAL_ENV', '/usr');
  vi.stubEnv('PYTHON', 'pypy');
  expect(pythonFor('solver.py')).toBe('pypy');
  vi.stubEnv('PYTHON', '');
  vi.stubEnv('VIRTUAL_ENV', scratchFolder());
  expect(pythonFor('solver.py')).toMatch(/^python3?$/);
  vi.unstubAllEnvs();
});

it.each([
  ['missing.py:solve', /missing.py: no such file/],
  ['../../../package.json', /Use --solver for a program/],
  ['forms.mjs:solve', /no such function.*allTimes/],
  ['forms.mjs:renamed', /cannot tell what "speed", "method" should be.*--argument speed=/],
  ['forms.mjs:noData', /no parameter for the initial data/],
])('refuses %s', async (target, cause) => {
  const error = await opened(target).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

describe.skipIf(process.platform === 'win32')('a failure', () => {
  it('to load shows why', async () => {
    await expect(opened(scratchFile('bad.mjs', "throw new Error('at load');"))).rejects.toThrow(
      /does not load.*at load/s,
    );
  });

  it('to save the frame that was asked for is not taken for that frame', async () => {
    await expect((await opened('forms.mjs:sparing')).run({ ...wave, times: [0.35] })).rejects.toThrow(
      /none at t = 0.35/,
    );
  });

  it('of shape says what was returned', async () => {
    await expect(opened('forms.mjs:wrongShape')).rejects.toThrow(/shape 1 × 2, not u at 32 nodes/);
  });

  it.each(['overflowing', 'alwaysNaN'])('by the NaN of %s is told from a crash', async (name) => {
    const solver = await opened(`forms.mjs:${name}`);
    expect(await solver.takes('grid')).toBe(true);
    await expect(solver.run(wave)).rejects.toThrow(NotFinite);
  });

  it('by a crash shows the call, the last lines and a command that repeats it', async () => {
    const error = await (await opened('forms.mjs:fragile')).run(forced).catch((thrown) => thrown);
    expect(error.message).toMatch(
      /fragile\(u0=<32 values>, h=0.5, dt=0.05, T=0.4.*about to start.*too long for me.*forms.mjs:\d+/s,
    );
    expect(repeated(error)).toMatch(/about to start 0.785.*too long for me/s);
  });

  it('that ends the interpreter does not spoil the next run', async () => {
    const solver = await opened('forms.mjs:exiting');
    const error = await solver.run(wave).catch((thrown) => thrown);
    expect(error.message).toMatch(/exited with code 7/);
    repeated(error);
    await expectTheMethod(solver, { ...wave, times: [0.1] });
  });
});

describe.skipIf(process.platform === 'win32')('a function that hangs', () => {
  function hanging() {
    const log = join(scratchFolder(), 'pids');
    const file = scratchFile(
      'hang.mjs',
      `import { spawn } from 'node:child_process';
       import { writeFileSync } from 'node:fs';
       export default function solve(u0, dt, T) {
         if (T > 0.3) writeFileSync(${JSON.stringify(log)}, JSON.stringify([process.pid, spawn('sleep', ['60']).pid]) + '\\n');
         while (T > 0.3);
         return u0.map((u) => u * (1 - dt));
       }`,
    );
    const pids = () => vi.waitUntil(() => existsSync(log) && JSON.parse(readFileSync(log, 'utf8') || 'null'), 20000);
    return { file, pids };
  }
  const isGone = (pid) => !existsSync(`/proc/${pid}`) || readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z');
  const expectGone = (pids) => vi.waitFor(() => expect(pids.map(isGone)).toEqual([true, true]), 5000);

  it.each(['time limit', 'interrupt'])('is ended with its children by the %s', async (how) => {
    const { file, pids } = hanging();
    const interrupt = new AbortController();
    const solver = await opened(file, wave, {}, interrupt.signal);
    const run = solver.run({ ...wave, times: [0.4] }, how === 'interrupt' ? 60 : 1);
    const ended = expect(run).rejects.toThrow(how === 'interrupt' ? /interrupted/ : /within 1 s/);
    const started = await pids();
    if (how === 'interrupt') interrupt.abort();
    await ended;
    await expectGone(started);
  });

  it.each(['SIGINT', 'SIGHUP'])(
    'is ended with its children when a program that handles no signal gets %s',
    async (signal) => {
      const { file, pids } = hanging();
      const program = `const { openSolver } = await import(${JSON.stringify(resolve('dist/solvers/solver.js'))});
      const spec = ${JSON.stringify(wave)};
      await (await openSolver({ function: ${JSON.stringify(file)} }, [spec])).run(spec);`;
      const child = spawn(process.execPath, ['--input-type=module', '-e', program]);
      const ending = new Promise((done) => child.on('exit', (_, by) => done(by)));
      const started = await pids();
      child.kill(signal);
      expect(await ending).toBe(signal);
      await expectGone(started);
    },
  );
});
