// The three runs that have baselines. A baseline reads a stream of doubles: the number of repeats, then what `numbers`
// gives here. It writes its least CPU seconds over the repeats, its number of solves, and u at the end. So the weights
// and the initial fit, which are not timed, are ours, and every time step is the baseline's own.
import { builtInCase } from '../../dist/equations/case-file.js';
import { frequency, inertia } from '../../dist/equations/family.js';
import { polynomialBasis } from '../../dist/schemes/spline/basis.js';
import { EndRelation, flatEnds } from '../../dist/schemes/spline/ends.js';
import { interpolate } from '../../dist/schemes/spline/interpolate.js';
import { atNodes, overElements } from '../../dist/schemes/spline/sampling.js';
import { prepare } from '../../dist/simulation/setup/prepare.js';

function splineNumbers(problem, basis, sampling, held, fitted) {
  const { grid, dt, boundary } = problem;
  const { a, b, c, mu, eps, p } = problem.equation;
  const weights = [0, 1, 2, 3, 4].map((derivative) => sampling.weights(derivative));
  const row = (...factors) => weights[0].map((_, k) => factors.reduce((sum, f, i) => sum + f * weights[i][k], 0));
  const ends = flatEnds(boundary, held);
  const relations = ['left', 'right'].map((side) => new EndRelation(basis, ends[side], side));
  const start = interpolate(basis, problem.u0, flatEnds(boundary, ...fitted));
  for (const relation of relations) relation.impose(start);
  const matrix = [row(1, (a * dt) / 2, -mu, (b * dt) / 2, c), row(0, dt / 2), row(dt / 2)];
  return [
    [grid.cells, dt, a, eps, p],
    basis.nodal(0),
    row(0, 1),
    row(0, 0, 0, -b),
    ...matrix,
    ...relations[0].links,
    start,
  ];
}

/** `tolerance` is for the largest difference in u. Round-off in the sextic run grows like 1/h⁴. */
export const RUNS = {
  quintic: {
    scheme: 'quintic-rubin-graves',
    case: 'mrlw-wave',
    dt: 0.005,
    tolerance: 1e-10,
    numbers(problem) {
      const basis = polynomialBasis(5, problem.grid.h);
      return splineNumbers(problem, basis, atNodes(basis, problem.grid), [0, 1], [[1, 2]]);
    },
  },
  sextic: {
    scheme: 'sextic-subdomain',
    case: 'rosenau-kdv-wave',
    dt: 0.025,
    tolerance: 1e-8,
    numbers(problem) {
      const [basis, sampling] = [polynomialBasis(6, problem.grid.h), overElements(6, problem.grid)];
      return splineNumbers(
        problem,
        basis,
        sampling,
        [0, 1, 2],
        [
          [1, 2, 3],
          [1, 2],
        ],
      );
    },
  },
  fourier: {
    scheme: 'fourier-leapfrog',
    case: 'rlw-wave-wide',
    dt: 0.002,
    tolerance: 1e-12,
    numbers(problem) {
      const { grid, dt, equation, u0 } = problem;
      const ks = Array.from({ length: grid.cells / 2 + 1 }, (_, mode) => (2 * Math.PI * mode) / (grid.cells * grid.h));
      const wavenumbers = ks.with(-1, 0);
      const [gains, frequencies] = [
        ks.map((k) => 1 / inertia(equation, k)),
        wavenumbers.map((k) => frequency(equation, k)),
      ];
      return [[grid.cells, dt, equation.eps, equation.p], wavenumbers, gains, frequencies, u0];
    },
  },
};

/** With `widen`, the domain grows with the cells, and h stays that of the case. */
export function prepareRun({ run, cells, steps, widen }) {
  const { scheme, case: name, dt } = RUNS[run];
  const spec = builtInCase(name);
  const [left, right] = spec.domain;
  const size = widen ? { domain: [left, left + cells * spec.h] } : { h: (right - left) / cells };
  return prepare({ ...spec, ...size, dt, times: [steps * dt] }, scheme);
}

export function baselineInput(job) {
  const parts = [[job.repeats, job.steps], ...RUNS[job.run].numbers(prepareRun(job).problem)];
  return Buffer.concat(parts.map((part) => Buffer.from(Float64Array.from(part).buffer)));
}
