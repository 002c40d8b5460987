/**
 * u_t + a u_x − mu u_xxt + eps u^p u_x = source by central differences and classical Runge–Kutta, with u held at the
 * ends. Compile it, then:  wavecheck verify ./scheme.js
 */
import { defineScheme } from 'wavecheck';

export default defineScheme({
  id: 'my-central-rk4',
  title: 'Central differences with classical Runge–Kutta',
  claims: {
    order: { space: 2, time: 4 },
    stability: {
      kind: 'conditional',
      statement: 'dt ≤ 2√2 √(4 mu + h²) / |a|',
      largestStep: ({ a, mu }, h) => (2 * Math.SQRT2 * Math.sqrt(4 * mu + h * h)) / Math.abs(a),
    },
    keeps: [{ name: 'I1', value: (u, { grid }) => grid.h * u.reduce((sum, value) => sum + value, 0) }],
  },
  refuses: ({ equation: { b, c } }) => (b !== 0 || c !== 0 ? 'it has no u_xxx or u_xxxxt term' : undefined),
  stepCost: (nodes) => 600 * nodes,

  create({ equation: { a, mu, eps, p }, grid: { x, h }, dt, u0, source }) {
    const off = -mu / (h * h);
    const upper = new Float64Array(x.length);
    let u = u0;
    let steps = 0;

    /** Solves (1 − mu D2) u_t = source − D0 flux by the Thomas algorithm. */
    function rate(v: Float64Array, t: number): Float64Array {
      const flux = v.map((value) => a * value + (eps * value ** (p + 1)) / (p + 1));
      const result = new Float64Array(v.length);
      for (let i = 1; i < v.length - 1; i++) {
        const pivot = 1 - 2 * off - off * upper[i - 1];
        const force = (source?.(x[i], t) ?? 0) - (flux[i + 1] - flux[i - 1]) / (2 * h);
        upper[i] = off / pivot;
        result[i] = (force - off * result[i - 1]) / pivot;
      }
      for (let i = v.length - 2; i > 0; i--) result[i] -= upper[i] * result[i + 1];
      return result;
    }

    const ahead = (span: number, slope: Float64Array): Float64Array => u.map((value, i) => value + span * slope[i]);

    return {
      step() {
        const t = dt * steps++;
        const k1 = rate(u, t);
        const k2 = rate(ahead(dt / 2, k1), t + dt / 2);
        const k3 = rate(ahead(dt / 2, k2), t + dt / 2);
        const k4 = rate(ahead(dt, k3), t + dt);
        u = u.map((value, i) => value + (dt / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
      },
      values: () => u,
    };
  },
});
