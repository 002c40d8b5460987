import { defineScheme } from '../../src/schemes/scheme.js';

const RUNGE_KUTTA = {
  classical: { stages: [0.5, 0.5, 1], weights: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
  evenWeights: { stages: [0.5, 0.5, 1], weights: [0.25, 0.25, 0.25, 0.25] },
  midpoint: { stages: [0.5], weights: [0, 1] },
  euler: { stages: [], weights: [1] },
};

/** Central differences and Runge–Kutta for the GRLW equation, with a knob for each mistake that people make. */
export function planted({
  change = (equation) => equation,
  method = 'classical',
  leapfrog = false,
  spacing = (grid) => grid.h,
  centre = 2,
  upwind = 0,
  damping = 0,
  viscosity = 0,
  lagged = false,
  advective = false,
  extraSteps = 0,
  inflow = 1,
  claims = {},
} = {}) {
  return defineScheme({
    id: 'planted',
    title: 'A scheme with planted faults',
    claims: {
      order: { space: 2, time: leapfrog ? 2 : 4 },
      stability: {
        kind: 'conditional',
        statement: 'dt ≤ 2 √mu/|a|',
        largestStep: ({ a, mu }) => (2 * Math.sqrt(mu)) / Math.abs(a),
      },
      ...claims,
    },
    refuses: ({ equation: { b, c }, initial }) => (b || c || initial.kind === 'manufactured' ? 'GRLW only' : undefined),
    create({ equation, grid, dt, u0 }) {
      const { a, mu, eps, p } = change(equation);
      const h = spacing(grid);
      const off = -mu / h ** 2;
      const last = u0.length - 1;
      const [upper, flux, factor] = [0, 1, 2].map(() => new Float64Array(last + 1));
      let u = u0;
      let before = null;
      u[0] *= inflow;

      function rate(v) {
        const result = new Float64Array(last + 1);
        for (let i = 0; i <= last; i++) {
          factor[i] = eps;
          for (let k = 0; k < p; k++) factor[i] *= lagged ? u[i] : v[i];
          flux[i] = v[i] * (advective ? a : a + factor[i] / (p + 1));
        }
        for (let i = 1; i < last; i++) {
          const bend = v[i + 1] - 2 * v[i] + v[i - 1];
          const slope = flux[i + 1] - flux[i - 1] + (advective ? factor[i] * (v[i + 1] - v[i - 1]) : 0);
          const pivot = 1 - centre * off - off * upper[i - 1];
          upper[i] = off / pivot;
          result[i] = ((upwind * bend - slope) / (2 * h) + viscosity * bend - off * result[i - 1]) / pivot;
        }
        for (let i = last - 1; i > 0; i--) result[i] -= upper[i] * result[i + 1];
        return result;
      }

      function added(v, span, slope) {
        const sum = new Float64Array(last + 1);
        for (let i = 0; i <= last; i++) sum[i] = v[i] + span * slope[i];
        return sum;
      }

      function step() {
        let next = added(u, -damping * dt, u);
        let slope = rate(u);
        if (leapfrog && before) next = added(before, 2 * dt, slope);
        else {
          const { stages, weights } = RUNGE_KUTTA[method];
          for (const [k, weight] of weights.entries()) {
            next = added(next, weight * dt, slope);
            if (k < stages.length) slope = rate(added(u, stages[k] * dt, slope));
          }
        }
        [before, u] = [u, next];
      }

      return {
        step() {
          for (let count = before ? 1 : 1 + extraSteps; count > 0; count--) step();
        },
        values: () => u,
      };
    },
  });
}
