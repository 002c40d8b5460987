import type { Scheme } from '../scheme.js';
import { fourierLeapfrog } from './leapfrog.js';
import { spectral } from './spectral.js';

export const FOURIER: readonly Scheme[] = [fourierLeapfrog, spectral];
