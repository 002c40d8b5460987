import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { completeEquation } from '../../src/equations/family.js';
import { NotFinite, parseAnswer } from '../../src/solvers/answer.js';
import { askSolver } from '../../src/solvers/command.js';
import { loadSchemeModule } from '../../src/solvers/module.js';
import { requestText } from '../../src/solvers/request.js';
import { openSolver } from '../../src/solvers/solver.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { expectTheMethod, forced, repeated, wave } from './wrapped.js';

const request = {
  equation: completeEquation({ a: 1, mu: 2, eps: 6, p: 2 }),
  x: Float64Array.of(0, 1, 2),
  u0: Float64Array.of(0, 0.5, 0),
  dt: 0.1,
  times: [0.2],
  boundary: { left: 0, right: 0 },
};
const values = (text) => [...parseAnswer(text, request).columns[0]];

it('writes the request as JSON or as bare numbers', () => {
  expect(JSON.parse(requestText(request, 'json'))).toEqual({
    ...request,
    equation: { a: 1, b: 0, c: 0, mu: 2, eps: 6, p: 2 },
    x: [0, 1, 2],
    u0: [0, 0.5, 0],
  });
  expect(requestText(request, 'text')).toBe('1 0 0 2 6 2\n0 0\n0.1\n1\n0.2\n3\n0 0\n1 0.5\n2 0\n');
});

it('adds a period, further terms, moving ends and a source after all that a released solver reads', () => {
  const plain = { ...request, times: [0.1] };
  const equation = { ...request.equation, nu: 3 };
  const full = { ...plain, equation, endValues: (t) => ({ left: t, right: -t }), source: (x, t) => x + t };
  const more = '0 3 0 2\n0 3 3\n0 0\n0.05 -0.05\n0.1 -0.1\n0 1 2\n0.05 1.05 2.05\n0.1 1.1 2.1\n';
  expect(requestText(full, 'text')).toBe(requestText(plain, 'text') + more);
  expect(JSON.parse(requestText(full, 'json'))).toMatchObject({
    equation: { nu: 3 },
    boundary: {
      left: 0,
      values: [
        [0, 0],
        [0.05, -0.05],
        [0.1, -0.1],
      ],
    },
    source: [
      [0, 1, 2],
      [0.05, 1.05, 2.05],
      [0.1, 1.1, 2.1],
    ],
  });
  expect(JSON.parse(requestText({ ...plain, periodic: true }, 'json')).boundary).toEqual({
    left: 0,
    right: 0,
    periodic: true,
  });
});

describe.skipIf(process.platform === 'win32')('an open command', () => {
  // One step of u_t + a u_x = 0, from a program that knows only the released request.
  const program = scratchFile(
    'released.cjs',
    `const { equation, x, u0, times, boundary } = JSON.parse(require('node:fs').readFileSync(0));
     if (Object.keys(boundary).length > 2) throw new Error('too many values to unpack');
     const n = x.length - 1, turn = (times[0] * (equation.a + equation.eps * 0.1)) / (2 * (x[1] - x[0]));
     for (let i = 0; i < n; i++) console.log(x[i], u0[i] - turn * (u0[(i + 1) % n] - u0[(i + n - 1) % n]));`,
  );
  const spec = { ...wave, times: [0.05] };

  it('is measured for what it takes, and is not given a term that it would drop', async () => {
    const viscous = { ...spec, equation: { a: 2, nu: 0.1 } };
    const solver = await openSolver({ command: `node ${program}` }, [spec, viscous]);
    await expectTheMethod(solver, spec);
    expect(await solver.takes('periodic')).toBe(true);
    expect(await solver.refusal({ ...spec, equation: { a: 1 } })).toBeUndefined();
    expect(await solver.refusal(viscous)).toMatch(/but not nu, the coefficient of u_xx/);
    expect(await solver.refusal(forced)).toMatch(/no source/);
  });

  it('saves the request of a crash', async () => {
    const solver = await openSolver({ command: 'head -c 18 >&2; exit 1' }, [spec]);
    expect(repeated(await solver.run({ ...spec, boundary: undefined }).catch((error) => error))).toBe(
      '{"equation":{"a":2',
    );
  });
});

describe('an answer', () => {
  it('may have a banner, a header, comments, commas, quotes and Fortran exponents', () => {
    expect(values('Solver 1.0\r\nx,t=0.2\r\n0, 1.5D-1\r\n# half way\r\n"1";".25"\r\n2\t1.0-100\r\n')).toEqual([
      0.15, 0.25, 1e-100,
    ]);
  });

  it('may leave out the last node of a period', () => {
    expect(values('0 3\n1 4\n')).toEqual([3, 4, 3]);
  });

  it('shows how many digits it keeps', () => {
    expect(parseAnswer('0 1.2345e-9\n1 0.5\n2 0.612345\n', request).resolution).toBeCloseTo(1e-6, 12);
    expect(parseAnswer(`0 0\n1 ${Math.fround(0.7)}\n2 0\n`, request).resolution).toBeGreaterThan(1e-8);
    expect(parseAnswer(`0 0\n1 ${Math.SQRT1_2}\n2 0\n`, request).resolution).toBeLessThan(1e-15);
  });

  it.each([
    ['', /no table/],
    ['0 1\n', /1 rows for 3 nodes/],
    ['0 1\n1 2 3\n2 1\n', /3 numbers in line 2/],
    ['0 1\nSegmentation fault\n', /"Segmentation".*line 2/],
    ['0 1\n1.5 1\n2 1\n', /x = 1.5 in row 2/],
    ['0 1\n1 -nan\n2 1\n', NotFinite],
    ['0 1\n1 1e999\n2 1\n', NotFinite],
  ])('%j is refused', (text, cause) => {
    expect(() => values(text)).toThrow(cause);
  });
});

describe.skipIf(process.platform === 'win32')('a command', () => {
  it.each(['tail -n 3', 'tail -n 3 {request} > {answer}; echo chatter'])('answers through %s', async (command) => {
    expect((await askSolver({ command, request: 'text' }, request)).columns).toEqual([request.u0]);
  });

  it.each([
    ['echo first >&2; echo last >&2; exit 4', /exited with code 4.*\n {2}first\n {2}last$/],
    ['kill -SEGV $$', /SIGSEGV/],
    ['no-such-solver', /not found/],
    ['true {answer}', /did not write/],
  ])('%s fails with its cause', async (command, cause) => {
    await expect(askSolver({ command }, request)).rejects.toThrow(cause);
  });

  it.each(['time limit', 'interrupt'])('is ended with its children by the %s', async (how) => {
    const file = join(scratchFolder(), 'pid');
    const interrupt = new AbortController();
    const solver = { command: `sleep 60 & echo $! > ${file}; wait`, timeLimit: how === 'interrupt' ? 60 : 0.5 };
    const ended = expect(askSolver(solver, request, interrupt.signal)).rejects.toThrow(/within 0.5 s|interrupted/);
    await vi.waitUntil(() => existsSync(file) && readFileSync(file, 'utf8').endsWith('\n'), 5000);
    if (how === 'interrupt') interrupt.abort();
    await ended;
    const pid = Number(readFileSync(file, 'utf8'));
    const isZombie = () => existsSync(`/proc/${pid}`) && readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z');
    await vi.waitFor(() => isZombie() || expect(() => process.kill(pid, 0)).toThrow(), 5000);
  });
});

describe('a module', () => {
  const claims = "claims: { order: { space: 2, time: 2 }, stability: { kind: 'unconditional' } }";
  const load = (text) => loadSchemeModule(scratchFile('scheme.mjs', text));

  it.each(['default', 'const mine ='])('gives its scheme through export %s', async (form) => {
    expect((await load(`export ${form} { id: 'mine', ${claims}, create() {} };`)).id).toBe('mine');
  });

  it.each([
    ['export const answer = 42;', /export one scheme/],
    ["throw new Error('at load');", /does not load: at load/],
    ["export default { id: 'mine', create() {} };", /claims\.order/],
    [`export default { id: 'mine', ${claims.replace('unconditional', 'weak')}, create() {} };`, /needs "excess"/],
  ])('%s is refused', async (text, cause) => {
    await expect(load(text)).rejects.toThrow(cause);
  });
});
