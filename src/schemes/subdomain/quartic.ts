/**
 * The subdomain method on quartic B-splines: over each element,
 *   ∫ [ P U_t + (a + Z_m) U_x + b U_xxx ] dx = 0,   P = 1 − mu ∂² + c ∂⁴,
 * with U = U_x = 0 at both ends (for a, b or c ≠ 0, see `heldDerivatives`).
 *
 * Geyikli and Karakoc, "Subdomain finite element method with quartic B-splines for the modified equal width wave
 * equation" (2015), eq. (12), doi:10.1134/S0965542515030070. The paper counts N + 1 equations; N elements give N.
 */
import { defineScheme, needsDispersion } from '../scheme.js';
import { SPLINE_ENDS } from '../spline/space.js';
import { SUBDOMAIN_OPTIONS, subdomainClaims, subdomainStepper } from './method.js';

export const quarticSubdomain = defineScheme({
  id: 'quartic-subdomain',
  title: 'Quartic B-spline subdomain method, Crank–Nicolson',
  papers: ['geyikli-quartic'],
  options: SUBDOMAIN_OPTIONS,
  claims: subdomainClaims(4),
  ends: SPLINE_ENDS,
  terms: ['nu', 'eps2'],
  refuses: needsDispersion,
  stepCost: (nodes, { solves }) => 10 * nodes * (solves === 'converged' ? 5 : solves),
  create: (problem, options) => subdomainStepper(4, problem, options),
});
