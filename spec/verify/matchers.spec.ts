import { expect, it } from 'vitest';
import '../../src/vitest.js';
import { planted } from './planted.js';

const options = { cases: ['mrlw-wave'] };

it('passes a sound scheme', async () => {
  await expect('cubic-leapfrog').toConserve(['I1', 'I2'], options);
  await expect('cubic-leapfrog').toBeStable(options);
  await expect('cubic-leapfrog').toConvergeAtOrder({ time: 2 }, options);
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
