import { expect, it } from 'vitest';
import 'wavecheck/vitest';
import scheme from './scheme.js';

const MINUTE = 60_000;
// Without `cases` a scheme is tried on random ones, which takes some seconds longer.
const options = { cases: ['mrlw-wave'] };

it('conserves I1, I2 and I3', () => expect(scheme).toConserve(['I1', 'I2', 'I3'], options), MINUTE);
it('is stable within its limit', () => expect(scheme).toBeStable(), MINUTE);
it('converges', () => expect(scheme).toConvergeAtOrder({ space: 2, time: 4 }, options), MINUTE);
