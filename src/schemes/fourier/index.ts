import type { Scheme } from '../scheme.js';
import { fourierLeapfrog } from './leapfrog.js';

export const FOURIER: readonly Scheme[] = [fourierLeapfrog];
