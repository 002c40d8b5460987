import type { Scheme } from '../scheme.js';
import { cubicGalerkinRk4 } from './cubic-rk4.js';
import { petrovGalerkin } from './petrov.js';
import { TRIG_GALERKIN } from './trigonometric.js';

export const GALERKIN: readonly Scheme[] = [...TRIG_GALERKIN, petrovGalerkin, cubicGalerkinRk4];
