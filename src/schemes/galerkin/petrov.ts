/**
 * Space-time Petrov–Galerkin on linear elements, with the weights φ + α (h/2) φ_x + β (h dt/4) φ_xt. With the mass,
 * diffusion and convection matrices M, K and C, S = M + mu K, and the nodal flux G = a u + eps u^(p+1)/(p+1), a
 * predictor is followed by three correctors, each of which takes w from the pass before it:
 *   S (u^{n+1} − u^n) = −(dt/2) C (G(w) + G^n) + β (h dt/4) K (G(w) − G^n)
 *                       − α (h/2) [ Cᵀ (w − u^n) + (dt/2) K (G(w) + G^n) ] + dt M source.
 *
 * Avilez-Valente and Seabra-Santos, "Um esquema de elementos finitos para ondas dispersivas unidireccionais", the
 * weak form (12) with (21) and (22). Its eqs. (18) and (19) have the other sign on β K u, which is unstable. For a ≠ 1
 * the scheme is that of a = 1 in the time a·t.
 */
import { BandedSolver } from '../../numerics/banded/solver.js';
import { integerPower } from '../../numerics/vectors.js';
import { defineScheme, needsDispersion, needsZero } from '../scheme.js';
import { largestStableStep, type Pass, passesOf } from './petrov-passes.js';
import { NODAL_MASS } from './weak-form.js';

export const petrovGalerkin = defineScheme({
  id: 'petrov-galerkin',
  title: 'Space-time Petrov–Galerkin on linear elements, predictor–corrector',
  papers: ['avilez-petrov-galerkin'],
  options: {
    upwind: {
      summary: 'the terms to which the upwind part of the weights is applied',
      default: 'rate-and-flux',
      words: {
        'rate-and-flux': 'the upwind weight on u_t and on the flux',
        'flux-only': 'the upwind weight on the flux alone, without the term in Cᵀ',
      },
    },
    ends: {
      summary: 'the values of u at the two ends',
      default: 'held',
      words: { held: 'u held at the boundary values', formula: "end values from the formula of the case's wave" },
    },
  },
  claims: {
    order: { space: 2, time: 2 },
    stability: {
      kind: 'conditional',
      statement: 'a Courant number |a| dt/h up to about 0.8, where 6 mu ≥ h²',
      largestStep: largestStableStep,
    },
    keeps: [NODAL_MASS],
  },
  refuses: (demand) => needsZero(demand.equation, 'b', 'c') ?? needsDispersion(demand),
  stepCost: (nodes) => 65 * nodes,

  create({ equation, grid, dt, boundary, profile, source, u0: u }, { upwind, ends }) {
    const { a, mu, eps, p } = equation;
    const { h, cells, x } = grid;
    const passes = passesOf(equation, h, dt).map((pass) => (upwind === 'flux-only' ? { ...pass, lag: 0 } : pass));
    const solver = new BandedSolver(cells + 1, 1);
    const [side, centre] = [h / 6 - mu / h, (2 * h) / 3 + (2 * mu) / h];
    for (let m = 0; m <= cells; m++)
      solver.entries.set(m === 0 || m === cells ? [0, 1, 0] : [side, centre, side], 3 * m);
    solver.factor();
    const [change, oldFlux, flux, forcing] = [0, 1, 2, 3].map(() => new Float64Array(cells + 1));
    const nonlinear = eps / (p + 1);
    let steps = 0;

    function sampleFlux(out: Float64Array): void {
      for (let m = 0; m <= cells; m++) {
        const w = u[m] + change[m];
        out[m] = w * (a + nonlinear * integerPower(w, p));
      }
    }

    /** Turns `change`, the last estimate of u^{n+1} − u^n, into the right-hand side at the inner nodes. */
    function assemble({ convectOld, convectNew, diffuseOld, diffuseNew, lag }: Pass): void {
      // What passes through each cell, so that the sum over the nodes telescopes.
      let inflow = 0;
      for (let m = 0; m < cells; m++) {
        const convected = convectOld * (oldFlux[m] + oldFlux[m + 1]) + convectNew * (flux[m] + flux[m + 1]);
        const diffused = diffuseOld * (oldFlux[m + 1] - oldFlux[m]) + diffuseNew * (flux[m + 1] - flux[m]);
        const outflow = (convected - lag * (change[m] + change[m + 1])) / 2 - diffused / h;
        change[m] = inflow - outflow;
        inflow = outflow;
      }
      if (!source) return;
      for (let m = 1; m < cells; m++) change[m] += ((dt * h) / 6) * (forcing[m - 1] + 4 * forcing[m] + forcing[m + 1]);
    }

    return {
      step() {
        const t = ++steps * dt;
        const left = ends === 'held' ? boundary.left : profile(x[0], t);
        const right = ends === 'held' ? boundary.right : profile(x[cells], t);
        if (source) for (let m = 0; m <= cells; m++) forcing[m] = source(x[m], t - dt / 2);
        change.fill(0);
        for (let k = 0; k < passes.length; k++) {
          sampleFlux(k === 0 ? oldFlux : flux);
          assemble(passes[k]);
          change[0] = left - u[0];
          change[cells] = right - u[cells];
          solver.solve(change);
        }
        for (let m = 0; m <= cells; m++) u[m] += change[m];
      },
      values: () => u,
      solves: () => steps * passes.length,
    };
  },
});
