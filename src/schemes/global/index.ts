import type { Scheme } from '../scheme.js';
import { adomian } from './adomian/scheme.js';
import { bernsteinCollocation } from './bernstein/scheme.js';
import { sincCollocation } from './sinc.js';

export const GLOBAL: readonly Scheme[] = [sincCollocation, adomian, bernsteinCollocation];
