import type { Case, Ends } from '../equations/case.js';
import { type Equation, FURTHER_TERMS, type FurtherTerm, type InvariantName, TERMS } from '../equations/family.js';
import type { FieldModel } from '../equations/field-model.js';
import type { Model } from '../equations/model.js';
import type { OptionSpecs, OptionValues } from './options.js';

export interface Grid {
  readonly left: number;
  readonly right: number;
  readonly h: number;
  readonly cells: number;
  readonly periodic: boolean;
  /** The nodes: cells + 1 of them on a bounded grid, cells on a periodic one. */
  readonly x: Float64Array;
}

/** What decides whether a scheme applies. */
export type Demand = Pick<Model, 'equation' | 'initial' | 'boundary' | 'ends' | 'motion'>;

/** All that a scheme sees. */
export interface Problem extends Model {
  readonly grid: Grid;
  readonly dt: number;
  /** The initial data at the nodes. A scheme may keep and overwrite this array. */
  readonly u0: Float64Array;
}

/** A running scheme. The arrays that it returns are its own and stay valid until its next step. */
export interface Stepper {
  /** Advances by dt. Throws a Breakdown if it cannot. */
  step(): void;
  /** u at the nodes. */
  values(): Float64Array;
  /** The method's own u_x or u_xx at the nodes. Without it, they come from high-order differences. */
  derivative?(order: 1 | 2): Float64Array;
  /** The current nodes, where the mesh moves. */
  nodes?(): Float64Array;
  /** Linear solves so far (for a Fourier method, pairs of transforms): a cost that is free of the machine. */
  solves?(): number;
  /** What the user should know about this run. */
  notices?(): string[];
}

/** All that a scheme sees of a problem on an interval, a square or a cube. */
export interface FieldProblem extends FieldModel {
  /** The nodes along every axis. */
  readonly axis: Grid;
  readonly dt: number;
  /** The initial data, with x varying fastest. A scheme may keep and overwrite this array. */
  readonly u0: Float64Array;
}

export type FieldStepper = Pick<Stepper, 'step' | 'values' | 'solves' | 'notices'>;

export interface FieldMethod<Specs extends OptionSpecs = OptionSpecs> {
  /** Rough nanoseconds for one step with `side` nodes along each axis. */
  stepCost(side: number, dimensions: number): number;
  create(problem: FieldProblem, options: OptionValues<Specs>): FieldStepper;
}

/** A sum that the scheme keeps to round-off, as long as the solution stays clear of the ends. */
export interface DiscreteInvariant {
  readonly name: InvariantName;
  value(u: Float64Array, problem: Problem, options: OptionValues): number;
}

/** Stability with frozen coefficients. The functions get a linear equation: eps u^p is part of its `a`. */
export type Stability =
  | { readonly kind: 'unconditional' }
  | { readonly kind: 'conditional'; readonly statement: string; largestStep(equation: Equation, h: number): number }
  /** Unstable at every dt, by at most `excess` = |g| − 1 a step. */
  | { readonly kind: 'weak'; readonly statement: string; excess(equation: Equation, h: number, dt: number): number }
  | { readonly kind: 'not-applicable'; readonly reason: string };

/** 'spectral' is faster than any power. */
export interface Orders {
  readonly space: number | 'spectral';
  readonly time: number | 'spectral';
}

/** The true properties of the default form. `wavecheck verify` holds the scheme to them. */
export interface Claims {
  readonly order: Orders | ((equation: Equation) => Orders);
  readonly stability: Stability;
  /** The options under which a step is linear on a linear equation, where the defaults are not. */
  readonly linearWith?: OptionValues;
  /** A mode of the end conditions that grows, which von Neumann's analysis cannot see. `rate` bounds its growth in unit time. */
  readonly endMode?: {
    readonly origin: 'paper' | 'closure';
    readonly statement: string;
    rate(equation: Equation, h: number): number;
  };
  /** The options under which it holds its ends at the boundary values, where the defaults do not. */
  readonly heldWith?: OptionValues;
  readonly keeps?: readonly DiscreteInvariant[];
  /** For a method that serves only some problems: one of them, on which it is verified in place of random ones. */
  readonly within?: { readonly statement: string; readonly case: Case };
}

export interface Scheme<Specs extends OptionSpecs = OptionSpecs> {
  readonly id: string;
  readonly title: string;
  /** The ids of the papers that it comes from. */
  readonly papers?: readonly string[];
  /** 'bounded' unless given. A periodic scheme takes every domain as a period. */
  readonly grid?: 'bounded' | 'periodic';
  /** The boundaries that it takes besides held ends. On a periodic case, its grid is periodic. */
  readonly ends?: readonly Exclude<Ends, 'held'>[];
  /** The further terms that it takes. A case with another is refused. */
  readonly terms?: readonly FurtherTerm[];
  readonly options?: Specs;
  readonly claims: Claims;
  /** Says why the method cannot solve this, or returns undefined if it can. */
  refuses?(demand: Demand): string | undefined;
  /** Rough nanoseconds for one step on that many nodes, to start long runs first. 100 a node unless given. */
  stepCost?(nodes: number, options: OptionValues<Specs>): number;
  create(problem: Problem, options: OptionValues<Specs>): Stepper;
  /** Present if the scheme also solves RLW in more dimensions and the extended Fisher–Kolmogorov equation. */
  readonly fields?: FieldMethod<Specs>;
}

/** Types a scheme's options from their declaration. */
export function defineScheme<const Specs extends OptionSpecs = Record<never, never>>(scheme: Scheme<Specs>): Scheme {
  return scheme as unknown as Scheme;
}

export function gridIsPeriodic(scheme: Scheme, ends: Ends): boolean {
  return scheme.grid === 'periodic' || ends === 'periodic';
}

/** Why the scheme cannot solve this, by what it declares or by its own `refuses`; undefined if it can. */
export function refusalOf(scheme: Scheme, demand: Demand): string | undefined {
  const { ends, equation } = demand;
  const lacking = needsZero(equation, ...FURTHER_TERMS.filter((term) => !scheme.terms?.includes(term)));
  const reason = lacking ?? scheme.refuses?.(demand);
  if (reason !== undefined || ends === 'held' || scheme.ends?.includes(ends)) return reason;
  if (ends === 'periodic') return scheme.grid === 'periodic' ? undefined : 'it has no periodic form';
  return scheme.grid === 'periodic'
    ? 'it is periodic, so it has no ends that could follow the exact solution'
    : 'it can only hold its ends at constant values';
}

/** A reason to refuse an equation in which one of the named coefficients is not zero. */
export function needsZero(equation: Equation, ...names: (keyof typeof TERMS)[]): string | undefined {
  const present = names.filter((name) => equation[name] !== 0);
  if (present.length === 0) return undefined;
  return `it has no form for ${present.map((name) => `${TERMS[name]} (${name} ≠ 0)`).join(' or ')}`;
}

/** A reason to refuse an equation without dispersion, for which setting u at both ends is ill-posed. */
export function needsDispersion({ equation: { b, c, d, mu, nu }, ends }: Demand): string | undefined {
  const isFirstOrder = [b, c, d, mu, nu].every((coefficient) => coefficient === 0);
  return isFirstOrder && ends !== 'periodic' ? 'its end conditions need dispersion (mu, b or c not zero)' : undefined;
}
