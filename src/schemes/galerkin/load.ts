/**
 * The known side of the weak form: ∫ W source, and the terms that integration by parts leaves at the ends. The papers drop
 * those, which holds where u is flat there. Where the ends follow the exact solution, they are taken from it.
 */
import { SIDES } from '../spline/ends.js';
import type { Term } from './element.js';
import { type GalerkinSpace, inertiaTerms, transportTerms } from './weak-form.js';

/** S δ′ + L δ + ∫ eps W U^p U_x = steady + (inertial)′. Each function adds `factor` times its part at time t to the rows. */
export interface Load {
  addSteady(t: number, factor: number, rows: Float64Array): void;
  addInertial(t: number, factor: number, rows: Float64Array): void;
}

/** Undefined where it is 0. */
export function loadOf({ problem, element, ghosts }: GalerkinSpace): Load | undefined {
  const { source, grid, equation, profile, ends } = problem;
  if (!source && ends !== 'exact') return undefined;
  const { degree, points, weights, basis } = element;
  const shapes = Array.from(points, (_, q) => element.shapesAt(q, 0));
  const nodal = [0, 1].map(basis.nodal);

  function addSource(t: number, factor: number, rows: Float64Array): void {
    for (let cell = 0; source && cell < grid.cells; cell++) {
      for (let q = 0; q < points.length; q++) {
        const share = factor * weights[q] * source(grid.x[cell] + points[q] * grid.h, t);
        for (let i = 0; i <= degree; i++) {
          const row = grid.periodic ? (cell + i - ghosts + grid.cells) % grid.cells : cell + i - ghosts;
          if (row >= 0 && row < rows.length) rows[row] += share * shapes[q][i];
        }
      }
    }
  }

  /** ∫ W^(m) u^(n) = (−1)^m ∫ W u^(m+n) + Σ (−1)^j [W^(m−1−j) u^(n+j)], over j < m. */
  function addEnds(terms: readonly Term[], t: number, factor: number, rows: Float64Array): void {
    if (ends !== 'exact' || ghosts >= degree) return;
    for (const side of SIDES) {
      const [sign, first] = side === 'left' ? [-1, -ghosts] : [1, grid.cells - ghosts];
      for (const [coefficient, test, trial] of terms) {
        for (let j = 0; j < test; j++) {
          const share = factor * sign * coefficient * (-1) ** j * profile(grid[side], t, trial + j);
          for (let i = Math.max(0, -first); i < degree && first + i < rows.length; i++) {
            rows[first + i] += share * nodal[test - 1 - j][i];
          }
        }
      }
    }
  }

  const [inertia, transport] = [inertiaTerms(equation), transportTerms(equation)];
  return {
    addSteady(t, factor, rows) {
      addSource(t, factor, rows);
      addEnds(transport, t, factor, rows);
    },
    addInertial: (t, factor, rows) => addEnds(inertia, t, factor, rows),
  };
}
