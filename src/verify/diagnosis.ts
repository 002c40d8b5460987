/** Which single change of the equation would explain a wrong limit. */
import type { Equation } from '../equations/family.js';
import { interpolateAt } from '../numerics/differences.js';
import { accurateSum } from '../numerics/vectors.js';
import { findScheme } from '../schemes/registry.js';
import { prepare } from '../simulation/setup/prepare.js';
import { type Rung, spacing, spanOf } from './ladder.js';
import { brief } from './number-format.js';
import type { RefinementCase } from './refinement-case.js';

const TERMS = { a: 'u_x', b: 'u_xxx', c: 'u_xxxxt', mu: 'u_xxt', eps: 'u^p u_x' } as const;
const NUDGE = 1e-3;
const STEPS = 32;
/** The share of the error that an explanation may leave. */
const LEFT_OVER = 0.2;
const UNEXPLAINED = 'It solves another equation: check the signs, the coefficients, the power p and the output times.';

const dot = (first: Float64Array, second: Float64Array): number =>
  accurateSum(first.map((value, i) => value * second[i]));

/** The reference solver's solution from the stage's data under another equation, at the rung's nodes and times. */
function solved(stage: RefinementCase, equation: Equation, on: Rung): Float64Array {
  const steps = { h: spacing(stage, 4 * stage.cells), dt: spanOf(stage) / STEPS };
  const { scheme, problem, options } = prepare({ ...stage.spec, ...steps }, findScheme('spectral'));
  const stepper = scheme.create({ ...problem, equation }, options);
  const outputs = on.solution.snapshots.slice(1);
  return Float64Array.from(
    outputs.flatMap(({ x }) => {
      for (let step = 0; step < STEPS / outputs.length; step++) stepper.step();
      return [...interpolateAt(problem.grid.x, stepper.values(), x)];
    }),
  );
}

/** `error` is the limit less the truth, at the nodes and times of `on`. */
export function explainLimit(stage: RefinementCase, on: Rung, error: Float64Array): string {
  const { equation, boundary } = stage.model;
  if (boundary.left !== boundary.right) return UNEXPLAINED;
  const base = solved(stage, equation, on);
  const names = (Object.keys(TERMS) as (keyof typeof TERMS)[]).filter((name) => equation[name] !== 0);
  const suspects = names.map((name) => ({
    effect: solved(stage, { ...equation, [name]: equation[name] * (1 + NUDGE) }, on).map(
      (u, i) => (u - base[i]) / NUDGE,
    ),
    words: (share: number) =>
      `${name}, the coefficient of ${TERMS[name]}, were ${brief(100 * Math.abs(share), 2)} % too ${share > 0 ? 'large' : 'small'}`,
  }));
  const times = on.solution.snapshots.slice(1).flatMap(({ x, t }) => Array.from(x, () => t));
  suspects.push({
    effect: base.map((u, i) => times[i] * u),
    words: (rate) => `u ${rate < 0 ? 'decayed' : 'grew'} at the rate ${brief(Math.abs(rate), 2)}`,
  });
  const [best] = suspects
    .map(({ effect, words }) => {
      const share = dot(effect, error) / dot(effect, effect);
      return { left: 1 - (share * dot(effect, error)) / dot(error, error), words: words(share) };
    })
    .sort((first, second) => first.left - second.left);
  return best.left <= LEFT_OVER ** 2
    ? `It solves another equation: the limit is about as if ${best.words}.`
    : UNEXPLAINED;
}
