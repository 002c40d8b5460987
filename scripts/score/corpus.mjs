// The sound solvers of the score, each with its case and its true orders. The cases are small, so that the score is cheap.
const periodic = (equation, initial, domain, N, dt, times) => ({
  equation,
  initial,
  boundary: 'periodic',
  domain,
  N,
  dt,
  times,
});
const solitary = (speed, x0) => ({ kind: 'solitary', speed, x0 });
const formula = (text) => ({ kind: 'formula', formula: text });
const CIRCLE = [0, 2 * Math.PI];

export const CORPUS = [
  {
    file: 'fourier_rk4.py',
    orders: { space: 'spectral', time: 4 },
    case: periodic({ a: 0.8, mu: 1.3, eps: 1.5 }, solitary(1.6, 22), [-32, 32], 128, 0.1, [0.8, 2.3, 4]),
  },
  {
    file: 'integrating_factor.py',
    orders: { space: 'spectral', time: 3 },
    case: periodic({ b: 1, eps: 6 }, solitary(1, 0), [-28, 28], 128, 0.01, [0.29, 0.6]),
  },
  {
    file: 'strang.py',
    orders: { space: 'spectral', time: 2 },
    case: periodic({ b: 0.06, nu: 0.1, eps: 1.2 }, formula('0.6*sin(x) + 0.2*cos(2*x)'), CIRCLE, 64, 0.02, [0.58, 1]),
  },
  {
    file: 'crank_nicolson.py',
    orders: { space: 2, time: 2 },
    case: {
      equation: { a: 1, mu: 0.5, eps: 1.5 },
      initial: { kind: 'bore', amplitude: 0.3, width: 2 },
      domain: [-32, 40],
      N: 144,
      dt: 0.1,
      times: [2.3],
    },
  },
  {
    file: 'galerkin.py',
    orders: { space: 2, time: 3 },
    case: periodic({ a: 1.2, mu: 0.7, eps: 3, p: 2 }, solitary(1.8, 0), [-32, 32], 256, 0.05, [0.7, 2]),
  },
  {
    file: 'adaptive.py',
    orders: { space: 'spectral' },
    case: periodic({ a: 0.5, b: 0.3, mu: 0.8, eps: 2 }, solitary(1.2, 0), [-32, 32], 128, 0.1, [1, 2]),
  },
  {
    file: 'single_precision.py',
    single: true,
    orders: { space: 2, time: 4 },
    case: periodic({ b: 0.02, eps: 1 }, formula('0.5*cos(x)'), CIRCLE, 48, 0.01, [0.29, 0.8]),
  },
  {
    file: 'leapfrog.c',
    orders: { space: 2, time: 2 },
    case: periodic({ b: 0.022 ** 2, eps: 1 }, formula('cos(pi*x)'), [0, 2], 96, 0.001, [0.086, 0.2]),
  },
  {
    file: 'bore.c',
    orders: { space: 2, time: 4 },
    case: {
      equation: { a: 0.9, mu: 1 / 6, eps: 1.5 },
      initial: { kind: 'bore', amplitude: 0.2, width: 1.5 },
      domain: [-20, 30],
      N: 200,
      dt: 0.1,
      times: [2.3, 5],
    },
  },
  {
    file: 'fourth_order.f90',
    orders: { space: 4, time: 3 },
    case: periodic({ a: 0.4, b: 0.05, eps: 1 }, formula('0.7*sin(x + 1)'), CIRCLE, 48, 0.005, [0.35, 1]),
  },
  {
    file: 'equal_width.f90',
    single: true,
    orders: { space: 2, time: 2 },
    case: {
      equation: { mu: 1.2, eps: 2 },
      initial: solitary(0.6, 0),
      domain: [-30, 34],
      N: 192,
      dt: 0.1,
      times: [2.3, 4],
    },
  },
  {
    file: 'exponential.m',
    orders: { space: 'spectral', time: 2 },
    case: periodic({ b: 0.1, d: -0.02, eps: 1 }, formula('0.5*cos(x)'), CIRCLE, 32, 0.02, [0.58, 1]),
  },
  {
    file: 'rosenau.m',
    orders: { space: 2, time: 2 },
    case: periodic(
      { a: 1, c: 0.5, mu: 0.8, eps: 2 },
      formula('0.4*sin(x/2) + 0.2*cos(x)'),
      [0, 4 * Math.PI],
      48,
      0.1,
      [1.2],
    ),
  },
  {
    file: 'forced.mjs',
    orders: { space: 2, time: 4 },
    case: periodic(
      { b: 0.02, eps: 1, eps2: -0.6 },
      { kind: 'manufactured', formula: '0.6*sin(x - 2*t) + 0.2*cos(3*t)' },
      CIRCLE,
      32,
      0.02,
      [0.58, 1],
    ),
  },
];
