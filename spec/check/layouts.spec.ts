/** Layouts that only the case tells apart: a sound run must be measured in each, and a faulty one pass in none. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkSnapshots } from '../../src/check/check.js';
import { loadCase } from '../../src/equations/case-file.js';
import { scratchFolder } from '../support/files.js';

const CASE = loadCase({
  equation: { a: 1, mu: 1, eps: 1 },
  initial: { kind: 'solitary', speed: 2, x0: 40 },
  domain: [0, 100],
  N: 100,
  dt: 0.05,
  times: [5, 10],
});
const exact = (x, t) => 3 / Math.cosh(Math.sqrt(1 / 8) * (x - 40 - 2 * t)) ** 2;
const sound = (x, t) => exact(x, t) * (1 + 1e-5 * t);
const faulty = (x, t) => exact(x, 0.7 * t);
const X = Array.from({ length: 100 }, (_, i) => i);
const T = [0, 5, 10];

const text = (rows) => rows.map((row) => `${row.join()}\n`).join('');
const turned = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
const rowsOf = (u, times = T, shift = 0) => times.map((t) => X.map((x) => u(x + shift, t)));
const timeRows = (u, times = T) => rowsOf(u, times).map((row, i) => [times[i], ...row]);
const long = (u, times = T) => times.flatMap((t) => X.map((x) => [t, x, u(x, t)]));
const atEnd = (...columns) => text(X.map((x) => [x, ...columns.map((u) => u(x, 10))]));
const each = (names, u) => Object.fromEntries(names.map((name, i) => [name, text(X.map((x) => [x, u(x, T[i])]))]));
const json = (variables) => JSON.stringify({ x: X, ...variables });

function checked(content, options = {}, spec = CASE) {
  const folder = scratchFolder();
  const files = Object.entries(typeof content === 'string' ? { 'u.dat': content } : content);
  for (const [name, part] of files) writeFileSync(join(folder, name), part);
  return checkSnapshots(files.map(([name]) => join(folder, name)).sort(), spec, options);
}

const LAYOUTS = {
  'rows of t, u1 ... uN': (u) => text(timeRows(u)),
  'the same turned': (u) => text(turned(timeRows(u))),
  'one such row': (u) => text(timeRows(u, [10])),
  'such rows under headings': (u) => text([['t', ...X.map((i) => `u${i + 1}`)], ...timeRows(u)]),
  'such rows under the nodes': (u) => text([['', ...X.map((x) => x + 0.5)], ...timeRows((x, t) => u(x + 0.5, t))]),
  'steps in place of t': (u) => text(rowsOf(u).map((row, i) => [100 * i, ...row])),
  'u alone at cell centres': (u) => text(rowsOf(u, T, 0.5)),
  'u alone without the left end': (u) => text(turned(rowsOf(u, T, 1))),
  'a border whose corner could be a node': (u) =>
    text(turned([[0, ...X.map((x) => x + 1)], ...timeRows((x, t) => u(x + 1, t))])),
  'an index before x': (u) => text(turned([X.map((i) => i + 1), X, ...rowsOf(u)])),
  'the last column twice': (u) => text(turned([X, ...rowsOf(u, [...T, 10])])),
  'the last block twice': (u) => text(long(u, [...T, 10])),
  'x, computed, exact': (u) => atEnd(u, exact),
  'the same under a step and a time': (u) => `# step 200 t = 10\n${atEnd(u, exact).replaceAll(',', ' ')}`,
  'x, exact, computed': (u) => atEnd(exact, u),
  'x, computed, exact, error': (u) => atEnd(u, exact, (x, t) => Math.abs(u(x, t) - exact(x, t))),
  't, x, exact, computed': (u) => text(long(u).map(([t, x, value]) => [t, x, exact(x, t), value])),
  'numbered files': (u) => each(['u8.dat', 'u9.dat', 'u10.dat'], u),
  'files named by time': (u) => each(['t=0.dat', 't=5.dat', 't=10.dat'], u),
  'files named by step': (u) => each(['u_0.dat', 'u_100.dat', 'u_200.dat'], u),
  'a file for each variable': (u) => ({ 'x.txt': text([X]), 't.txt': text(turned([T])), 'u.txt': text(rowsOf(u)) }),
  meshgrids: (u) => JSON.stringify({ X: rowsOf((x) => x), T: rowsOf((_, t) => t), U: rowsOf(u) }),
  'a variable for each time': (u) => json(Object.fromEntries(rowsOf(u).map((row, i) => [`u_t${T[i]}`, row]))),
  'the exact solution called u': (u) => json({ t: T, u: rowsOf(exact), U: rowsOf(u) }),
  'the last state of a workspace': (u) => json({ t: [0, 2.5, 5, 7.5, 10], u0: rowsOf(u)[0], u: rowsOf(u)[2] }),
};

describe.each(Object.keys(LAYOUTS))('%s', (name) => {
  it('has the error of the computed wave', () => {
    const { samples, passed } = checked(LAYOUTS[name](sound));
    expect([passed, samples.at(-1).t]).toEqual([true, 10]);
    expect(samples.at(-1).Linf / 3e-4).toBeCloseTo(1, 1);
  });

  it('fails with a faulty solver', () => {
    expect(checked(LAYOUTS[name](faulty), { limits: { Linf: 0.1 } }).passed).toBe(false);
  });
});

it.each([
  ['a solver that hardly moves beside the exact wave', atEnd((x, t) => exact(x, t / 500), exact), [10], '--columns'],
  ['one at half speed beside it', atEnd((x, t) => sound(x, t / 2), exact), [5, 10], '--columns'],
  ['two columns, neither exact', `t,x,u,v\n${text(long(sound).map((row) => [...row, 1]))}`, [5, 10], '--columns'],
  [
    'an exact u beside an unknown variable',
    json({ t: T, u: rowsOf(exact), v: rowsOf(faulty) }),
    [5, 10],
    '--variables',
  ],
  ['two runs', json({ t: T, a: { u: rowsOf(sound) }, b: { u: rowsOf(faulty) } }), [5, 10], '--variables'],
  ['the exact solution alone', json({ t: T, u_exact: rowsOf(exact) }), [5, 10], '--variables'],
  ['a shift of half a cell without t = 0', text(rowsOf(sound, [5, 10], 0.5)), [5, 10], '--nodes centres'],
  ['a time twice with other values', text([...long(sound), ...long(faulty, [10])]), [5, 10], 'different values'],
])('refuses %s', (_, content, times, message) => {
  expect(() => checked(content, {}, { ...CASE, times })).toThrow(message);
});

it('takes the placement that it is told', () => {
  const content = text(rowsOf(sound, [5, 10], 0.5));
  expect(['centres', 'left-end'].map((nodes) => checked(content, { nodes, limits: { Linf: 1e-3 } }).passed)).toEqual([
    true,
    false,
  ]);
});

it('fails a program that saved one array for all times', () => {
  expect(checked(atEnd(sound, sound), {}, { ...CASE, times: [10] }).passed).toBe(false);
  expect(checked(atEnd(sound, sound, sound)).passed).toBe(false);
});
