import type { Scheme } from '../scheme.js';
import { rbfDifferences } from './rbf-fd.js';

export const MESHLESS: readonly Scheme[] = [rbfDifferences];
