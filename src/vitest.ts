/** Import 'wavecheck/vitest' in a spec or a set-up file to add the laws to `expect`. Each matcher must be awaited. */
import { expect } from 'vitest';
import type { InvariantName } from './equations/family.js';
import { details, troubles } from './report/verify/phrases.js';
import type { Orders } from './schemes/scheme.js';
import { InputError, RunError } from './support/errors.js';
import type { Target, VerifyOptions } from './verify/options.js';
import { verify } from './verify/verify.js';
import type { Law } from './verify/verify-result.js';

export type LawOptions = Pick<
  VerifyOptions,
  'cases' | 'replace' | 'options' | 'orders' | 'ratio' | 'seed' | 'draws' | 'timeLimit' | 'quick'
>;

declare module 'vitest' {
  // biome-ignore lint/suspicious/noExplicitAny: the parameter must repeat vitest's own declaration
  interface Matchers<T = any> {
    /** I1, I2 and I3 unless some are named. */
    toConserve(invariants?: InvariantName | readonly InvariantName[], options?: LawOptions): Promise<T>;
    /** On its case, at the case's own steps and times. */
    toBeAccurate(options?: LawOptions): Promise<T>;
    toKeepItsBoundary(options?: LawOptions): Promise<T>;
    /** By the growth factor and, where there are ends, by the spectrum of a whole step. */
    toBeStable(options?: LawOptions): Promise<T>;
    /** Checks the orders that are given; with none, both of the scheme's own claims. */
    toConvergeAtOrder(orders?: Partial<Orders>, options?: LawOptions): Promise<T>;
  }
}

/** A law that did not run or does not apply throws, so that neither the matcher nor its `.not` passes. */
async function holds(
  target: Target,
  laws: Law[],
  options: VerifyOptions,
): Promise<{ pass: boolean; message(): string }> {
  const result = await verify([target], { ...options, laws, workers: 0 });
  const { checks, notApplicable, passed } = result;
  for (const { scheme, law, reason } of notApplicable.filter((each) => each.law !== 'spectrum'))
    throw new InputError(`${law} does not apply to ${scheme}: ${reason}`);
  const broken = [...troubles(result), ...checks].find(({ status }) => status === 'not-run');
  if (broken) throw new RunError(`${broken.law} did not run for ${broken.scheme}: ${broken.summary}`);
  const lines = passed
    ? checks.map(({ scheme, law, summary }) => `expected ${scheme} to fail ${law}, but it passes: ${summary}`)
    : checks.filter((check) => !check.passed).map((check) => `${check.scheme} fails ${check.law}\n${details(check)}`);
  return { pass: passed, message: () => lines.join('\n\n') };
}

expect.extend({
  toConserve: (target: Target, invariants?: InvariantName | readonly InvariantName[], options?: LawOptions) =>
    holds(target, ['conservation'], { ...options, invariants: invariants && [invariants].flat() }),
  toBeStable: (target: Target, options?: LawOptions) => holds(target, ['stability', 'spectrum'], { ...options }),
  toBeAccurate: (target: Target, options?: LawOptions) => holds(target, ['accuracy'], { ...options }),
  toKeepItsBoundary: (target: Target, options?: LawOptions) => holds(target, ['boundary'], { ...options }),
  toConvergeAtOrder(target: Target, orders: Partial<Orders> = {}, options?: LawOptions) {
    const axes = (['space', 'time'] as const).filter((axis) => Object.keys(orders).length === 0 || axis in orders);
    const laws = axes.map((axis): Law => `order-${axis}`);
    return holds(target, laws, { ...options, orders: { ...options?.orders, ...orders } });
  },
});
