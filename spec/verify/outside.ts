import { loadCase } from '../../src/equations/case-file.js';
import { cellsOf } from '../../src/simulation/setup/prepare.js';
import { NotFinite } from '../../src/solvers/answer.js';
import { requestOf } from '../../src/solvers/request.js';
import { applyLaw } from '../../src/verify/apply.js';
import { outsideExaminee } from '../../src/verify/examinee.js';

const CLOCKS = {
  counted: ({ done }, t, dt) => done < Math.round(t / dt),
  summed: ({ reading }, t) => reading < t,
  truncated: ({ done }, t, dt) => done < Math.floor(t / dt),
  short: ({ done }, t, dt) => done < Math.round(t / dt) - 1,
  stopped: () => false,
};

/** Central differences and classical Runge–Kutta for KdV-Burgers on a period or RLW with ends, with a knob for each habit. */
export function differences({
  ends = 'periodic',
  clock = 'counted',
  round = (value) => value,
  ownStep = 0,
  sharedFrames = false,
  cellsMiscounted = 0,
  firstMoving = 1,
  feedback = 0,
  viscosity = 1,
  sourceLag = 0,
  weights = [1, 2, 2, 1],
} = {}) {
  return ({ equation: { a, b, mu, eps, nu }, x, u0, dt: given, times, boundary, source }) => {
    const n = x.length - 1;
    const h = (x[n] - x[0]) / (n + cellsMiscounted);
    const wraps = ends === 'periodic' || ends === 'unfilled';
    const [w, upper] = [new Float64Array(n + 5), new Float64Array(n + 1)];

    function rate(v, t) {
      const f = new Float64Array(n + 1);
      w.set(v, 2);
      if (ends === 'periodic') [w[0], w[1], w[n + 2], w[n + 3], w[n + 4]] = [v[n - 2], v[n - 1], v[0], v[1], v[2]];
      if (ends === 'unfilled') w[n + 2] = 0;
      const [first, last] = ends === 'held' ? [firstMoving, n - 1] : [0, wraps ? n - 1 : n];
      const off = -mu / (h * h);
      for (let i = first; i <= last; i++) {
        const [before, after] = [w[i + 1], w[i + 3]];
        let force = -((a + (eps * (after + before)) / 2) * (after - before)) / (2 * h);
        force -= (b * (w[i + 4] - 2 * after + 2 * before - w[i])) / (2 * h * h * h);
        force +=
          (viscosity * nu * (after - 2 * v[i] + before)) / (h * h) + (source?.(x[i], t - sourceLag * given) ?? 0);
        const pivot = 1 - 2 * off - off * (i > first ? upper[i - 1] : 0);
        upper[i] = off / pivot;
        f[i] = (force + (i === 1 ? feedback * v[1] * (1 + mu / (h * h)) : 0) - off * (f[i - 1] ?? 0)) / pivot;
      }
      for (let i = last - 1; i >= first; i--) f[i] -= upper[i] * f[i + 1];
      if (wraps) f[n] = f[0];
      return f;
    }

    const u = u0.map(round);
    if (ends === 'held') [u[0], u[n]] = [boundary.left, boundary.right];
    const state = { done: 0, reading: 0 };
    const moved = (by, slope) => {
      const sum = new Float64Array(n + 1);
      for (let i = 0; i <= n; i++) sum[i] = round(u[i] + by * slope[i]);
      return sum;
    };
    function step(dt) {
      const t = state.reading;
      const k1 = rate(u, t);
      const k2 = rate(moved(dt / 2, k1), t + dt / 2);
      const k3 = rate(moved(dt / 2, k2), t + dt / 2);
      const k4 = rate(moved(dt, k3), t + dt);
      const [w1, w2, w3, w4] = weights;
      for (let i = 0; i <= n; i++) u[i] = round(u[i] + (dt / 6) * (w1 * k1[i] + w2 * k2[i] + w3 * k3[i] + w4 * k4[i]));
      state.done++;
      state.reading += dt;
    }
    return times.map((t) => {
      if (ownStep) while (state.reading < t - 1e-12) step(Math.min(ownStep, t - state.reading));
      else while (CLOCKS[clock](state, t, given)) step(given);
      return sharedFrames ? u : u.slice();
    });
  };
}

/** Puts a function in this process before the laws as an outside solver, and records what it is asked. */
export function examined(
  solve,
  source,
  { orders = { space: 2, time: 4 }, lacks = ['source'], resolution = 1e-16 } = {},
) {
  const own = loadCase(source);
  const asked = [];
  let opened = 0;
  const open = async () => {
    const turn = opened++;
    return {
      notes: [],
      takes: async (ability) => !lacks.includes(ability),
      refusal: async ({ equation }) =>
        lacks.includes('eps') && equation.eps !== own.equation.eps ? 'its eps is built in' : undefined,
      async run(spec) {
        asked.push(spec);
        const request = requestOf(spec);
        const columns = solve(request, turn);
        if (columns.some((u) => !u.every(Number.isFinite))) throw new NotFinite('the solver gave NaN');
        const h = (spec.domain[1] - spec.domain[0]) / cellsOf(spec);
        return { x: request.x, u0: request.u0, h, columns, resolution, seconds: 0 };
      },
      async close() {},
    };
  };
  const examinee = outsideExaminee(open, { orders, timeLimit: 60 });
  return {
    asked,
    notes: examinee.notes,
    async law(law) {
      const outcome = await applyLaw(examinee, law, { cases: [{ name: 'own', case: own }], seed: 1, casesPerPart: 1 });
      if ('notApplicable' in outcome) return { status: 'not applicable', summary: outcome.notApplicable };
      return { ...outcome, trial: outcome.trials.at(-1), cause: outcome.trials.at(-1)?.failure?.cause };
    },
  };
}
