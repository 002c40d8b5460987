import { simulate } from '../../src/simulation/simulate.js';

/** L∞ at the last time of the case. */
export function finalError(problem, scheme, options = {}) {
  const { samples, diverged } = simulate(problem, scheme, { options });
  if (diverged) throw new Error(`diverged at t = ${diverged.t}: ${diverged.reason}`);
  return samples.at(-1).Linf;
}

/** The order seen when h and dt are halved together. */
export function jointOrder(problem, scheme, options = {}) {
  const finer = { ...problem, h: problem.h / 2, dt: problem.dt / 2 };
  return Math.log2(finalError(problem, scheme, options) / finalError(finer, scheme, options));
}

const wave = (equation, initial, half) => ({
  equation,
  initial: { kind: 'solitary', ...initial },
  domain: [-half, half],
  h: 0.2,
  dt: 0.05,
  times: [1],
});

/** Small problems with exact solutions, across the family. */
export const MEMBERS = {
  RLW: wave({ a: 1, mu: 1, eps: 1 }, { speed: 1.3 }, 50),
  GRLW: wave({ a: 0.5, mu: 2, eps: 3, p: 3 }, { speed: 0.8 }, 50),
  'MEW, negative': wave({ mu: 1, eps: 3, p: 2 }, { amplitude: -1 }, 25),
  KdV: wave({ b: 1, eps: 6 }, { speed: 0.5 }, 40),
  'Rosenau-KdV-RLW': wave({ a: 1, b: 1, c: 1, mu: 1, eps: 1 }, {}, 50),
  forced: {
    ...wave({ a: 1, mu: 1, eps: 2, p: 2 }, {}, 20),
    initial: { kind: 'manufactured', formula: 'exp(-(x - t)^2/4)*cos(t)' },
  },
};
