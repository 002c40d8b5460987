import { expect, it } from 'vitest';
import 'wavecheck/vitest';
import scheme from './scheme.js';

const MINUTE = 60_000;

it('conserves I1, I2 and I3', () => expect(scheme).toConserve(), MINUTE);
it('is stable within its limit', () => expect(scheme).toBeStable(), MINUTE);
it('converges', () => expect(scheme).toConvergeAtOrder({ space: 2, time: 4 }), MINUTE);
