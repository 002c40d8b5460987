import type { Scheme } from '../scheme.js';
import { conservativeDifferences } from './conservative.js';

export const DIFFERENCES: readonly Scheme[] = [conservativeDifferences];
