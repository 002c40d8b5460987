import { expect, it } from 'vitest';
import '../../src/vitest.js';
import { scratchFile } from '../support/files.js';
import { planted } from './planted.js';

const options = { cases: ['mrlw-wave'] };

it('passes a sound scheme', async () => {
  await expect('cubic-leapfrog').toConserve(['I1', 'I2'], options);
  await expect('cubic-leapfrog').toBeStable(options);
  await expect('cubic-leapfrog').toConvergeAtOrder({ time: 2 }, options);
});

it('takes a function, and holds it to its case and its boundary', async () => {
  const solver = (late) => ({
    function: `${scratchFile(
      'wave.mjs',
      `export function solve(u0, h, dt, T) {
        const n = u0.length;
        const rate = (u) => u.map((_, i) => (u[(i + n - 1) % n] - u[(i + 1) % n]) / (2 * h));
        const moved = (u, by, slope) => u.map((value, i) => value + by * slope[i]);
        let u = u0;
        for (let step = 0; step < Math.round(T / dt) - ${late}; step++) u = moved(u, dt, rate(moved(u, dt / 2, rate(u))));
        return u;
      }`,
    )}:solve`,
  });
  const initial = { kind: 'formula', formula: 'sin(x)' };
  const sine = { cases: [{ equation: { a: 1 }, initial, domain: [0, '2*pi'], N: 32, dt: 0.05, times: [1] }] };
  await expect(solver(0)).toBeAccurate(sine);
  await expect(solver(0)).toKeepItsBoundary(sine);
  await expect(solver(1)).not.toBeAccurate(sine);
});

it('fails with what was expected, what was measured and the replay', async () => {
  await expect(expect('cubic-lie').toConvergeAtOrder({ time: 2 }, options)).rejects.toThrow(
    /Expected: +order 2 in dt.*Measured: +order 1\..*wavecheck verify cubic-lie --law order-time --case mrlw-wave --order-time 2/s,
  );
  await expect(planted({ damping: 1e-4 })).not.toConserve('I1', options);
});

it('lets neither form pass where the law does not apply', async () => {
  await expect(expect('adomian').toBeStable()).rejects.toThrow(/does not apply/);
  await expect(expect('adomian').not.toBeStable()).rejects.toThrow(/does not apply/);
});
