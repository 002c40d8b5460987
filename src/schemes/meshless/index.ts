import type { Scheme } from '../scheme.js';

export const MESHLESS: readonly Scheme[] = [];
