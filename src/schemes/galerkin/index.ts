import type { Scheme } from '../scheme.js';

export const GALERKIN: readonly Scheme[] = [];
