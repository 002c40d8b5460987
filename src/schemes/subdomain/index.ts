import type { Scheme } from '../scheme.js';
import { quarticSubdomain } from './quartic.js';
import { sexticSubdomain } from './sextic.js';

export const SUBDOMAIN: readonly Scheme[] = [quarticSubdomain, sexticSubdomain];
