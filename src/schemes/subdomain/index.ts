import type { Scheme } from '../scheme.js';
import { quarticSubdomain } from './quartic.js';

export const SUBDOMAIN: readonly Scheme[] = [quarticSubdomain];
