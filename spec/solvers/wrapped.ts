// What the specs of functions share: a case, and what the method of functions/core.mjs gives on it.
import { execSync } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { requestOf } from '../../src/solvers/request.js';
import { openSolver } from '../../src/solvers/solver.js';
import { march } from './functions/core.mjs';

export const wave = {
  equation: { a: 2 },
  initial: { kind: 'gaussian', x0: 8, width: 2 },
  boundary: 'periodic',
  domain: [-6, 10],
  h: 0.5,
  dt: 0.05,
  times: [0.1, 0.25, 0.4],
};
export const forced = { ...wave, initial: { kind: 'manufactured', formula: 'sin(pi*x/8)*cos(t)' } };

export async function opened(target, spec = wave, settings = {}, signal = undefined) {
  const path = target.startsWith('/') ? target : `spec/solvers/functions/${target}`;
  const solver = await openSolver({ function: path, ...settings }, [spec], signal);
  onTestFinished(solver.close);
  return solver;
}

export async function expectTheMethod(solver, spec = wave) {
  const { x, u0, periodic, source, boundary, endValues = () => boundary } = requestOf(spec);
  const options = {
    a: spec.equation.a,
    source: source && ((i, t) => source(x[i], t)),
    ends: periodic ? undefined : (t) => Object.values(endValues(t)),
  };
  const { columns } = await solver.run(spec);
  const expected = spec.times.map((t) =>
    march(periodic ? u0.slice(0, -1) : u0, spec.h, spec.dt, Math.round(t / spec.dt), options),
  );
  expect(columns.map((u) => [...u])).toEqual(
    expected.map((u) => Array.from(x, (_, i) => expect.closeTo(u[i % u.length], 12))),
  );
}

/** What the command in a crash's message prints to standard error. */
export function repeated({ message }) {
  const [, command] = /\nTo repeat it: (.*)$/.exec(message);
  const path = command.split(' ').at(-1);
  return execSync(`(${command}) 2>&1; rm ${path}; rmdir $(dirname ${path})`, { encoding: 'utf8' });
}
