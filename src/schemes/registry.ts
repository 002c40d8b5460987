import { unknownName } from '../support/suggest.js';
import { COLLOCATION } from './collocation/index.js';
import { DIFFERENCES } from './differences/index.js';
import { FOURIER } from './fourier/index.js';
import { GALERKIN } from './galerkin/index.js';
import { GLOBAL } from './global/index.js';
import { MESHLESS } from './meshless/index.js';
import type { Demand, Scheme } from './scheme.js';
import { SUBDOMAIN } from './subdomain/index.js';

export const SCHEMES: readonly Scheme[] = [
  COLLOCATION,
  SUBDOMAIN,
  GALERKIN,
  DIFFERENCES,
  GLOBAL,
  MESHLESS,
  FOURIER,
].flat();

/** The registered scheme with that id; a scheme object passes through. */
export function findScheme(wanted: string | Scheme): Scheme {
  if (typeof wanted !== 'string') return wanted;
  const scheme = SCHEMES.find(({ id }) => id === wanted);
  if (scheme) return scheme;
  const ids = SCHEMES.map(({ id }) => id);
  throw unknownName('scheme', wanted, ids, '"wavecheck list schemes" shows them all.');
}

export function schemesFor(demand: Demand): Scheme[] {
  return SCHEMES.filter((scheme) => scheme.refuses?.(demand) === undefined);
}
