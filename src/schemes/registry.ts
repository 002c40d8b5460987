import { unknownName } from '../support/suggest.js';
import { cubicLeapfrog } from './collocation/cubic-leapfrog.js';
import { cubicLie, cubicStrang } from './collocation/cubic-splitting.js';
import { quinticCrankNicolson } from './collocation/quintic-crank-nicolson.js';
import { quinticRubinGraves } from './collocation/quintic-rubin-graves.js';
import { trigCubicCollocation } from './collocation/trig-cubic.js';
import { centralDifferences } from './differences/central.js';
import { conservativeDifferences } from './differences/conservative.js';
import { movingMesh } from './differences/moving-mesh/scheme.js';
import { sbpDifferences } from './differences/sbp.js';
import { fourierLeapfrog } from './fourier/leapfrog.js';
import { spectral } from './fourier/spectral.js';
import { cubicGalerkinRk4 } from './galerkin/cubic-rk4.js';
import { petrovGalerkin } from './galerkin/petrov.js';
import { TRIG_GALERKIN } from './galerkin/trigonometric.js';
import { adomian } from './global/adomian/scheme.js';
import { bernsteinCollocation } from './global/bernstein/scheme.js';
import { sincCollocation } from './global/sinc.js';
import { rbfDifferences } from './meshless/rbf-fd.js';
import { type Demand, refusalOf, type Scheme } from './scheme.js';
import { quarticSubdomain } from './subdomain/quartic.js';
import { sexticSubdomain } from './subdomain/sextic.js';

export const SCHEMES: readonly Scheme[] = [
  quinticRubinGraves,
  quinticCrankNicolson,
  trigCubicCollocation,
  cubicStrang,
  cubicLie,
  cubicLeapfrog,
  quarticSubdomain,
  sexticSubdomain,
  ...TRIG_GALERKIN,
  petrovGalerkin,
  cubicGalerkinRk4,
  conservativeDifferences,
  centralDifferences,
  movingMesh,
  sbpDifferences,
  sincCollocation,
  adomian,
  bernsteinCollocation,
  rbfDifferences,
  fourierLeapfrog,
  spectral,
];

/** The registered scheme with that id; a scheme object passes through. */
export function findScheme(wanted: string | Scheme): Scheme {
  if (typeof wanted !== 'string') return wanted;
  const scheme = SCHEMES.find(({ id }) => id === wanted);
  if (scheme) return scheme;
  const ids = SCHEMES.map(({ id }) => id);
  throw unknownName('scheme', wanted, ids, '"wavecheck list schemes" shows them all.');
}

export function schemesFor(demand: Demand): Scheme[] {
  return SCHEMES.filter((scheme) => refusalOf(scheme, demand) === undefined);
}
