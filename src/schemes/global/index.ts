import type { Scheme } from '../scheme.js';

export const GLOBAL: readonly Scheme[] = [];
