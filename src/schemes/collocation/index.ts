import type { Scheme } from '../scheme.js';
import { quinticRubinGraves } from './quintic-rubin-graves.js';

export const COLLOCATION: readonly Scheme[] = [quinticRubinGraves];
