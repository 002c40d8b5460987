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
import { store } from '../../numerics/loops/pass.js';
import { at, minus, plus, power, type Sequence, stencil, times } from '../../numerics/loops/sequence.js';
import { defineScheme, needsDispersion, needsZero } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { flatEnds } from '../spline/ends.js';
import { overPowers } from '../spline/nonlinear.js';
import { SPLINE_ENDS, SplineSpace } from '../spline/space.js';
import { splineStepper } from '../spline/stepper.js';
import { largestStableStep, passesOf } from './petrov-passes.js';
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
  ends: SPLINE_ENDS,
  terms: ['eps2'],
  refuses: (demand) => needsZero(demand.equation, 'b', 'c') ?? needsDispersion(demand),
  stepCost: (nodes) => 15 * nodes,

  create(problem, { upwind, ends }) {
    const { equation, grid, dt, profile, source } = problem;
    const { h, cells, x } = grid;
    const space = new SplineSpace(problem, polynomialBasis(1, h), 1, [0]);
    // `change` is the last estimate of u^{n+1} − u^n.
    const { workspace, level: u, change } = space;
    const [convected, diffused, forcing] = [0, 1, 2].map(() => space.zeros());
    const flux = (w: Sequence): Sequence =>
      times(
        w,
        plus(
          equation.a,
          overPowers(equation, ({ eps, p }) => times(eps / (p + 1), power(w, p))),
        ),
      );
    const [oldFlux, newFlux] = [flux(at(u)), flux(plus(at(u), at(change)))];
    const passes = passesOf(equation, h, dt).map(({ convectOld, convectNew, diffuseOld, diffuseNew, lag }) => {
      const carried = plus(times(convectOld / 2, oldFlux), times(convectNew / 2, newFlux));
      return workspace.loop(
        u.length,
        store(at(convected), minus(carried, times(upwind === 'flux-only' ? 0 : lag / 2, at(change)))),
        store(at(diffused), plus(times(diffuseOld / h, oldFlux), times(diffuseNew / h, newFlux))),
      );
    });
    const [side, centre] = [h / 6 - equation.mu / h, (2 * h) / 3 + (2 * equation.mu) / h];
    const load = source ? times((dt * h) / 6, stencil([1, 4, 1], forcing)) : 0;
    const rhs = plus(stencil([1, 0, -1], convected), stencil([1, -2, 1], diffused), load);
    const system = new ClosedSystem(space, { edge: 0, at: () => ({ entries: [side, centre, side], rhs }) });
    const add = workspace.loop(u.length, store(at(u), plus(at(u), at(change))));
    space.fit(problem.u0, { left: [], right: [] });

    // Differences of the nodal values give better derivatives than linear elements have.
    const { derivative: _, ...stepper } = splineStepper({
      space,
      step(count) {
        const t = (count + 1) * dt;
        if (!grid.periodic) {
          const to = ends === 'held' ? problem.endValues(t) : { left: profile(x[0], t), right: profile(x[cells], t) };
          space.closure.set(flatEnds({ left: to.left - u[0], right: to.right - u[cells] }, [0]));
        }
        if (source) for (let m = 0; m < forcing.length; m++) forcing[m] = source(x[m % x.length], t - dt / 2);
        for (const prepare of passes) {
          prepare();
          system.solve();
        }
        add();
      },
      solves: () => system.solves,
    });
    return stepper;
  },
});
