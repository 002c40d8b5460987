import type { Scheme } from '../scheme.js';
import { cubicLeapfrog } from './cubic-leapfrog.js';
import { cubicLie, cubicStrang } from './cubic-splitting.js';
import { quinticCrankNicolson } from './quintic-crank-nicolson.js';
import { quinticRubinGraves } from './quintic-rubin-graves.js';
import { trigCubicCollocation } from './trig-cubic.js';

export const COLLOCATION: readonly Scheme[] = [
  quinticRubinGraves,
  quinticCrankNicolson,
  trigCubicCollocation,
  cubicStrang,
  cubicLie,
  cubicLeapfrog,
];
