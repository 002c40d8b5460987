import type { Scheme } from '../scheme.js';
import { centralDifferences } from './central.js';
import { conservativeDifferences } from './conservative.js';
import { movingMesh } from './moving-mesh/scheme.js';

export const DIFFERENCES: readonly Scheme[] = [conservativeDifferences, centralDifferences, movingMesh];
