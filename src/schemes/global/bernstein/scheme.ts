/**
 * Space–time polynomial collocation: on a slab of time, u = Σ c_ji B_j(t) B_i(x) with Bernstein polynomials B. It takes
 * the data at the start of the slab and the end values, and meets the equation at every other pair of nodes. Newton's
 * method solves for all of it at once. On Lobatto nodes the polynomial is held by its values there, not by the c_ji:
 * it is the same polynomial, but the condition of the Bernstein basis doubles with each degree.
 *
 * The degree in x is the number of cells, up to 1024, and u is reported on the uniform grid. A slab is 8 steps of dt
 * long and has degree 8 in t. So the error falls geometrically with 1/h, and like dt⁸. Options override all three.
 *
 * Hammad, "Application of Bernstein collocation method for solving the generalized regularized long wave equations",
 * doi:10.1016/j.asej.2021.04.005, eqs. (2.9), (3.3) and (4.2). The paper has one slab, equispaced nodes, on which the
 * method can diverge as the degree rises, zero end values, and one or three Newton steps from u = 2e-5. Each is an option.
 */
import { ownProduct } from '../../../numerics/dense/product.js';
import {
  differentiationMatrix,
  equispacedNodes,
  interpolate,
  lobattoNodes,
} from '../../../numerics/polynomial-nodes.js';
import { maxAbs } from '../../../numerics/vectors.js';
import { InputError } from '../../../support/errors.js';
import { initialDataAt } from '../../initial-data.js';
import { defineScheme, needsDispersion, needsZero } from '../../scheme.js';
import { coefficientSystem } from './coefficients.js';
import { newton } from './newton.js';
import { nodalSystem } from './nodal.js';
import { Slab } from './slab.js';

const DEGREE_CAP = 1024;
const HIGHEST_DEGREE = 4096;
/** Beyond this, interpolation on equispaced nodes amplifies round-off by more than 10⁹. */
const HIGHEST_EQUISPACED = 40;
/** The share of its height by which a polynomial may miss u before the user is told. */
const UNRESOLVED = 1e-3;

function degreeOf(cells: number, degree: number | 'cells'): number {
  return degree === 'cells' ? Math.min(cells, DEGREE_CAP) : degree;
}

/** An estimate of what the degree misses: the top tenth of the Chebyshev series through values at Lobatto nodes. */
function chebyshevTail(values: Float64Array): number {
  const degree = values.length - 1;
  let tail = 0;
  for (let k = Math.floor(0.9 * degree); k <= degree; k++) {
    const term = (i: number): number => values[i] * Math.cos((Math.PI * i * k) / degree);
    let sum = (term(0) + term(degree)) / 2;
    for (let i = 1; i < degree; i++) sum += term(i);
    tail += (2 * Math.abs(sum)) / degree;
  }
  return tail;
}

export const bernsteinCollocation = defineScheme({
  id: 'bernstein-collocation',
  title: 'Space–time collocation with Bernstein polynomials',
  papers: ['hammad-bernstein'],
  options: {
    collocation: {
      summary: 'the collocation nodes in x and t',
      default: 'lobatto',
      words: { lobatto: 'collocation at Chebyshev–Lobatto nodes', equispaced: 'collocation at equispaced nodes' },
    },
    degree: {
      summary: 'the degree in x',
      default: 'cells',
      words: { cells: `the number of cells, up to ${DEGREE_CAP}, as the degree in x` },
      range: { min: 2, max: HIGHEST_DEGREE, integer: true, phrase: 'degree # in x' },
    },
    'time-degree': {
      summary: 'the degree in t on each slab',
      default: 8,
      range: { min: 1, max: HIGHEST_EQUISPACED, integer: true, phrase: 'degree # in t' },
    },
    slab: {
      summary: 'the length of a slab, in steps of dt',
      default: 8,
      range: { min: 1, max: 1e6, integer: true, phrase: 'slabs of # steps' },
    },
    newton: {
      summary: 'Newton steps on each slab',
      default: 'converged',
      words: { converged: "Newton's method run to convergence" },
      range: { min: 1, max: 100, integer: true, phrase: '# Newton steps', tries: [1, 2, 3] },
    },
    guess: {
      summary: "the u from which Newton's method starts",
      default: 'slab-start',
      words: { 'slab-start': "Newton's method started from the data at the start of the slab" },
      range: { min: -1e6, max: 1e6, phrase: "Newton's method started from u = #" },
    },
    ends: {
      summary: 'the end values',
      default: 'wave',
      words: {
        wave: "end values from the wave's formula, where there is one and the boundary values are zero",
        fixed: 'end values held at the boundary values',
      },
    },
  },
  claims: {
    order: { space: 'spectral', time: 8 },
    stability: {
      kind: 'not-applicable',
      reason: 'it solves for a slab of steps at once, so a step has no growth factor',
    },
  },
  refuses: (demand) => needsZero(demand.equation, 'b', 'c') ?? needsDispersion(demand),
  stepCost(nodes, options) {
    const rows = degreeOf(nodes - 1, options.degree) + 1;
    const levels = options['time-degree'];
    const direct = options.collocation === 'equispaced' ? (rows * levels) ** 3 / 4 : 0;
    return (rows * levels * (8 * rows + 1000) + direct) / options.slab;
  },

  create(problem, options) {
    const { grid, dt, u0, boundary } = problem;
    const degree = degreeOf(grid.cells, options.degree);
    const { slab: slabSteps, guess, 'time-degree': levels } = options;
    const equispaced = options.collocation === 'equispaced';
    if (equispaced && degree > HIGHEST_EQUISPACED) {
      throw new InputError(
        `bernstein-collocation: equispaced nodes allow a degree of at most ${HIGHEST_EQUISPACED}, not ${degree}. ` +
          'Raise h, or set the option degree.',
      );
    }
    const place = equispaced ? equispacedNodes : lobattoNodes;
    const space = place(degree, grid.left, grid.right);
    const time = place(levels, 0, slabSteps * dt);
    const start = initialDataAt(problem, space.points);
    const onGrid = (nodal: Float64Array): Float64Array => grid.x.map((x) => interpolate(space, nodal, x));
    const capped = options.degree === 'cells' && degree < grid.cells;
    if (capped && maxAbs(onGrid(start).map((value, i) => value - u0[i])) > UNRESOLVED * maxAbs(u0)) {
      throw new InputError(
        `bernstein-collocation: a polynomial of degree ${degree} does not resolve the initial data. ` +
          `Shorten the domain, or set the option degree (up to ${HIGHEST_DEGREE}).`,
      );
    }

    const slab = new Slab(problem, space, time, start);
    const d1 = differentiationMatrix(space);
    const system = equispaced ? coefficientSystem(slab) : nodalSystem(slab, d1);
    const follows = options.ends === 'wave' && problem.motion !== 'none' && boundary.left === 0 && boundary.right === 0;
    const endValue = (side: 'left' | 'right', t: number): number =>
      follows ? problem.profile(grid[side], t) : boundary[side];
    const unknowns = new Float64Array(system.size);
    let later: Float64Array;
    const history = new Float64Array(levels + 1);
    const nodal = start.slice();
    let values: Float64Array | undefined = u0;
    let [steps, solves] = [0, 0];

    function solveSlab(): void {
      slab.begin(steps * dt, nodal, endValue);
      const width = system.size / (degree + 1);
      for (let i = 0; i <= degree; i++)
        unknowns.fill(guess === 'slab-start' ? start[i] : guess, i * width, (i + 1) * width);
      solves += newton(system, unknowns, options.newton);
      later = system.values(unknowns);
    }

    return {
      step() {
        if (steps % slabSteps === 0) solveSlab();
        const elapsed = ((steps++ % slabSteps) + 1) * dt;
        for (let i = 0; i <= degree; i++) {
          history[0] = start[i];
          for (let j = 0; j < levels; j++) history[j + 1] = later[i * levels + j];
          nodal[i] = interpolate(time, history, elapsed);
        }
        values = undefined;
      },
      values() {
        values ??= onGrid(nodal);
        return values;
      },
      derivative(order) {
        let result = nodal;
        for (let taken = 0; taken < order; taken++) {
          const next = new Float64Array(degree + 1);
          ownProduct()(d1, result, next, degree + 1, degree + 1, 1);
          result = next;
        }
        return onGrid(result);
      },
      solves: () => solves,
      notices() {
        if (equispaced) return ['On equispaced nodes the method can diverge as the degree rises.'];
        const tail = chebyshevTail(nodal);
        if (!(tail > UNRESOLVED * maxAbs(nodal))) return [];
        const remedy = degree === grid.cells && degree < DEGREE_CAP ? 'Lower h' : 'Raise the option degree';
        return [`Degree ${degree} resolves the last state only to about ${tail.toPrecision(1)}. ${remedy}.`];
      },
    };
  },
});
