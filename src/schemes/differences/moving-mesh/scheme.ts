/**
 * Centred differences on a parabolic Monge–Ampère moving mesh. The nodes x(ξ, t), 0 ≤ ξ ≤ 1, move with the speed s:
 *   τ (1 − α ∂ξ²) s = (Q x_ξ)_ξ,   Q = √(1 + λ u_x²), smoothed,
 *   (1 − mu D2) v + D1 g = source,   v = du/dt − s D1 u,   g = a u + eps u^(p+1)/(p + 1),
 * with D1 and D2 the three-point differences on the uneven nodes. The first line is the paper's equation for the mesh
 * potential P, differentiated once, with x = P_ξ.
 *
 * A step takes the midpoint rule for u and BDF2, which damps the stiff mesh modes, for x, and solves both at once by
 * Newton's method with a banded Jacobian. A step on which that fails is split, into at most 64 parts.
 *
 * Alharbi, "Numerical investigation for the GRLW equation using Parabolic Monge Ampere Equation", eqs. (2.5), (2.8),
 * (2.11) and (2.12). Its (2.9) and (2.15) apply the chain rule to u but not to mu u_xx, which is inconsistent; here
 * 1 − mu D2 acts on all of v. The paper starts from a uniform mesh and has no damping. By default the first mesh is
 * equidistributed, and a weak filter keeps a sawtooth from growing on steep waves.
 */
import { nodalDerivative } from '../../../numerics/differences.js';
import { Workspace } from '../../../numerics/wasm/workspace.js';
import { Breakdown } from '../../../support/errors.js';
import { initialDataAt } from '../../initial-data.js';
import { defineScheme, needsDispersion, needsZero } from '../../scheme.js';
import { ENDS_OPTION, heldEnds } from '../flux-form.js';
import { changeLoops } from './changes.js';
import { sawtoothDamper } from './damping.js';
import { StepEquations } from './equations.js';
import { equidistribute } from './monitor.js';

const MOST_ITERATIONS = 12;
const MOST_PARTS = 64;
/** The error left by Newton's method, as a share of the height of u or of the length of the domain. */
const TOLERANCE = 1e-12;
/** Below this, an update that no longer shrinks is round-off. */
const NOISE = 1e-10;
/** The Jacobian is kept while each update is at most this share of the one before. */
const FAST = 0.03;
/** A uniform mesh rushes to the wave within a few τ, so the steps grow to dt over this many τ. */
const LAYER = 100;

export const movingMesh = defineScheme({
  id: 'moving-mesh',
  title: 'Centred differences on a parabolic Monge–Ampère moving mesh',
  papers: ['alharbi-moving-mesh'],
  options: {
    lambda: {
      summary: 'the weight λ of the slope in the monitor √(1 + λ u_x²)',
      default: 5,
      range: { min: 0, max: 1e6, phrase: 'λ = # in the monitor' },
    },
    tau: {
      summary: 'the time τ in which the mesh follows the solution',
      default: 1e-3,
      range: { min: 1e-6, max: 1e3, phrase: 'a mesh relaxation time of #' },
    },
    alpha: {
      summary: 'the smoothing α of the mesh speed',
      default: 1,
      range: { min: 0, max: 1e3, phrase: 'α = # in the mesh equation' },
    },
    damping: {
      summary: 'the strength with which a sawtooth in u is damped where nodes move; the paper has none',
      default: 0.1,
      range: { min: 0, max: 1, phrase: 'a sawtooth damping of #' },
    },
    start: {
      summary: 'the mesh at t = 0',
      default: 'equidistributed',
      words: { equidistributed: 'a first mesh fitted to the initial data', uniform: 'a uniform first mesh' },
    },
    ends: ENDS_OPTION,
  },
  claims: {
    order: { space: 2, time: 2 },
    stability: { kind: 'not-applicable', reason: 'the nodes follow the solution, so the step has no Fourier modes' },
  },
  refuses: (demand) =>
    needsZero(demand.equation, 'b', 'c') ??
    (demand.ends === 'periodic' ? 'its mesh equation pins a node to each end' : needsDispersion(demand)),
  stepCost: (nodes) => 150 * nodes,

  create(problem, options) {
    const { grid, dt } = problem;
    const { cells } = grid;
    const held = heldEnds(problem, options.ends);
    const workspace = new Workspace(2 * cells);
    // The change over this step and the two before it.
    const [state, change, last, older] = [0, 1, 2, 3].map(() => ({
      u: workspace.zeros(cells + 1),
      x: workspace.zeros(cells + 1),
    }));
    const { x, u } = state;
    x.set(grid.x);
    if (options.start === 'equidistributed')
      equidistribute(x, (nodes) => initialDataAt(problem, nodes), options.lambda);
    u.set(initialDataAt(problem, x));
    const equations = new StepEquations(workspace, problem, options, state, change);
    const { extrapolate, correct, commit } = changeLoops(workspace, equations, state, change, last, older);
    const damp = options.damping > 0 ? sawtoothDamper(workspace, state, change.x, options.damping) : undefined;
    let [lastSpan, olderSpan] = [0, 0];
    let [steps, solves, parts] = [0, 0, 1];

    /** Sets up BDF2, or backward Euler at first, and extrapolates the change. */
    function predict(t: number, span: number): void {
      const ratio = lastSpan > 0 ? span / lastSpan : 0;
      equations.begin(t, span, (1 + 2 * ratio) / (1 + ratio) / span);
      const recalled = (ratio * ratio) / (1 + ratio) / span;
      const trend = olderSpan > 0 ? (span * (span + lastSpan)) / (lastSpan + olderSpan) : 0;
      const [ofLast, ofOlder] = trend > 0 ? [ratio + trend / lastSpan, trend / olderSpan] : [ratio, 0];
      extrapolate(recalled, ofLast, ofOlder);
      change.u[0] = held.left - u[0];
      change.u[cells] = held.right - u[cells];
    }

    /** Returns why it failed, if it did. */
    function newton(): string | undefined {
      let before = Number.POSITIVE_INFINITY;
      let rate = 1;
      for (let count = 0; count < MOST_ITERATIONS; count++) {
        const tangled = equations.evaluate();
        if (tangled >= 0) return `the mesh tangled near x = ${Number(x[tangled].toPrecision(4))}`;
        if (rate > FAST) equations.factor();
        equations.jacobian.solve(equations.residuals);
        solves++;
        const moved = correct(grid.right - grid.left);
        rate = moved / before;
        if (moved * (count > 0 ? rate : 1) <= TOLERANCE || (rate > 0.5 && moved <= NOISE)) return undefined;
        before = moved;
      }
      return "Newton's method did not converge";
    }

    function accept(span: number): void {
      commit();
      damp?.();
      [olderSpan, lastSpan] = [lastSpan, span];
    }

    function longestSpan(t: number): number {
      const layer = options.start === 'uniform' ? Math.min(1, (1 + t / options.tau) / LAYER) : 1;
      // BDF2 is stable only if a step is not much longer than the one before.
      return Math.min((dt * layer) / parts, lastSpan > 0 ? 2 * lastSpan : dt);
    }

    return {
      step() {
        parts = Math.max(1, parts / 2);
        for (let left = dt; left > 0; ) {
          const t = (steps + 1) * dt - left;
          const span = left / Math.max(1, Math.ceil(left / longestSpan(t) - 1e-9));
          predict(t, span);
          const failure = newton();
          if (failure === undefined) {
            accept(span);
            left -= span;
          } else if (parts < MOST_PARTS) parts *= 2;
          else throw new Breakdown(`${failure}; try a smaller dt or lambda, or a larger tau or damping`);
        }
        steps++;
      },
      values: () => u,
      // Wider stencils fail where neighbouring cells differ much in size.
      derivative: (order) => nodalDerivative(x, u, order, { width: 3 }),
      nodes: () => x,
      solves: () => solves,
    };
  },
});
