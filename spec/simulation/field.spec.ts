import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadCase, run } from '../../src/index.js';
import { wavecheck } from '../support/command.js';

const square = {
  equation: { kind: 'rlw', dimensions: 2, a: 1, mu: 2, eps: 3 },
  initial: { kind: 'formula', formula: 'exp(-x^2 - y^2)' },
  domain: [-12, 12],
  h: 0.25,
  dt: 0.05,
  times: [0.2],
};

it('integrates the invariants of RLW over the square, and keeps them', () => {
  const { start, samples, cost } = run(square, 'rbf-fd');
  const [I1, I2, I3] = [Math.PI, Math.PI / 2 + 2 * Math.PI, Math.PI / 4 + Math.PI / 6].map((sum) =>
    expect.closeTo(sum, 2),
  );
  expect([start, ...samples]).toEqual([0, 0.2].map((t) => ({ t, L2: null, Linf: null, I1, I2, I3 })));
  expect(cost).toEqual({ nodes: 97 ** 2, steps: 4, solves: 16 });
});

it('weights L2 by the volume of a cell', () => {
  const errors = [];
  const [{ L2 }] = run({ ...square, initial: { kind: 'manufactured', formula: 'sin(x + y*t)' }, h: 2 }, 'rbf-fd', {
    onSnapshot: ({ t, axes: [x, y], u }) =>
      errors.push(...u.map((v, i) => v - Math.sin(x[i % 13] + y[Math.floor(i / 13)] * t))),
  }).samples;
  expect(L2 / Math.hypot(...errors)).toBeCloseTo(2, 10);
});

it.each([
  [{ equation: { kind: 'efkk' } }, /equation\.kind.*Did you mean "efk"/],
  [{ equation: { dimensions: 2, mu: 1 } }, /"kind" is missing/],
  [{ equation: { kind: 'efk', dimensions: 4, gamma: 1 } }, /dimensions must be <= 3/],
  [{ initial: { kind: 'formula', formula: 'z' } }, /initial: .*unknown name "z"/],
  [{ initial: { kind: 'formula', formula: '1/y' } }, /not finite at \(-12, 0\)/],
  [{ initial: { kind: 'exact', formula: 'sech(x - t)' } }, /not exact/],
  [{ initial: { kind: 'exact', formula: '1' }, source: 'x' }, /source: leave it out/],
  [{ boundary: { laplacian: '0' } }, /RLW takes only u/],
  [{ h: 0.01 }, /2,401 nodes along an axis; the limit is 1,025/],
])('refuses %j', (change, message) => {
  expect(() => run({ ...square, ...change }, 'rbf-fd')).toThrow(message);
});

it('keeps a field case from what takes only the one-dimensional family', () => {
  expect(() => run(square, 'conservative-fd')).toThrow(/2D RLW case.*Schemes that can: rbf-fd/);
  expect(() => loadCase('efk-3d-sine')).toThrow('efk-3d-sine: this is a 3D EFK case');
});

it('runs from the command, with its flags and snapshots', () => {
  const flags = '--scheme rbf-fd --domain 0,0.5 --h 0.0625 --dt 0.05 --times 0,0.1 --snapshots u.csv --json';
  const { json, cwd } = wavecheck(['run', 'efk-3d-sine', ...flags.split(' ')]);
  const small = expect.closeTo(0, 3);
  expect(json().samples[1]).toEqual({ t: 0.1, L2: small, Linf: small, I1: null, I2: null, I3: null });
  const lines = readFileSync(join(cwd, 'u.csv'), 'utf8').trim().split('\n');
  expect([lines[0], lines.length]).toEqual(['x,y,z,t=0,t=0.1', 1 + 9 ** 3]);
  const row = lines[1 + 2 + 9 * 4 + 81 * 6].split(',').map(Number);
  expect(row).toEqual([0.125, 0.25, 0.375, expect.closeTo(0.5, 12), expect.closeTo(0.5 * Math.exp(-0.1), 3)]);
});

it('solves on 130² and 15³ nodes with wide stencils in under 500 MB', () => {
  const script = `
    import { loadAnyCase } from './dist/equations/case-file.js';
    import { run } from './dist/index.js';
    const nodes = [['rlw-2d-wave', 91], ['rlw-3d-sine', 11]].map(([name, stencil]) =>
      run({ ...loadAnyCase(name), times: [0.2] }, 'rbf-fd', { options: { stencil, shape: 1 } }).cost.nodes);
    console.log(JSON.stringify({ nodes, kilobytes: process.resourceUsage().maxRSS }));`;
  const { nodes, kilobytes } = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script]).toString(),
  );
  expect(nodes).toEqual([130 ** 2, 15 ** 3]);
  expect(kilobytes).toBeLessThan(500_000);
});
