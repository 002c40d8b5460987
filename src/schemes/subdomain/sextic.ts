/**
 * The subdomain method on sextic B-splines: over each element,
 *   ∫ [ P U_t + (a + Z_m) U_x + b U_xxx ] dx = 0,   P = 1 − mu ∂² + c ∂⁴,
 * with U = U_x = U_xx = 0 at both ends (for c = 0, see `heldDerivatives`).
 *
 * Karakoc and Ak, "Numerical solution of Rosenau-KdV equation using subdomain finite element method" (2016), eq. (16);
 * Ak, Karakoc and Triki, "Numerical simulation for treatment of dispersive shallow water waves with Rosenau-KdV
 * equation" (2016), eqs. (15) and (18), doi:10.1140/epjp/i2016-16356-3. Their initial fit has one condition too many;
 * U_xxx = 0 on the right is left out.
 */
import { defineScheme, needsDispersion } from '../scheme.js';
import { SPLINE_ENDS } from '../spline/space.js';
import { SUBDOMAIN_OPTIONS, subdomainClaims, subdomainStepper } from './method.js';

export const sexticSubdomain = defineScheme({
  id: 'sextic-subdomain',
  title: 'Sextic B-spline subdomain method, Crank–Nicolson',
  papers: ['karakoc-sextic', 'ak-sextic'],
  options: SUBDOMAIN_OPTIONS,
  claims: {
    ...subdomainClaims(6),
    endMode: {
      origin: 'closure',
      statement: 'with c ≠ 0 and b = 0, which its papers do not treat, their end conditions let a mode grow slowly',
      rate: ({ a, b, c }, h) => (b === 0 && c !== 0 ? (0.026 * Math.abs(a) * h ** 3) / c : 0),
    },
  },
  ends: SPLINE_ENDS,
  terms: ['d', 'nu', 'eps2'],
  refuses: (demand) =>
    demand.equation.d !== 0 && demand.ends !== 'periodic'
      ? 'with u_xxxxx (d ≠ 0) its end conditions let a mode grow, so it takes that term only on a periodic case'
      : needsDispersion(demand),
  stepCost: (nodes, { solves }) => 14 * nodes * (solves === 'converged' ? 4 : solves),
  create: (problem, options) => subdomainStepper(6, problem, options),
});
