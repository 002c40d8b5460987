/** What a caller asks of `verify`. */
import type { Case } from '../equations/case.js';
import type { Replacements } from '../equations/case-file.js';
import type { TypedCase } from '../equations/typed-case.js';
import type { Scheme } from '../schemes/scheme.js';
import type { PoolOptions } from '../simulation/workers/pool.js';
import type { OutsideSolver } from '../solvers/solver.js';
import type { Shard } from '../support/shards.js';
import type { LawSettings } from './apply.js';
import type { SubjectSettings } from './subject.js';
import type { Law } from './verify-result.js';

/** A built-in id, the path of a module, a scheme, a program or a function. */
export type Target = string | Scheme | OutsideSolver;

export interface VerifyOptions
  extends PoolOptions,
    Omit<SubjectSettings, 'twins' | 'endDerivatives'>,
    Partial<Omit<LawSettings, 'cases' | 'casesPerPart' | 'sharesLimit'>> {
  /** How many random cases from each part of the family. */
  draws?: number;
  /** Leaves out the laws after an outside solver's first failure. */
  bail?: boolean;
  /** Before each run of an outside solver. */
  onRun?(run: { law: Law; cells: number; steps: number }): void;
  /** All unless given. */
  laws?: readonly Law[];
  /** Built-in names, files or objects. Unless given: random cases for a scheme, and rlw-wave for a program. */
  cases?: readonly (string | Case | TypedCase)[];
  /** Make only this part of the checks. */
  shard?: Shard;
  /** In each case. */
  replace?: Replacements;
}
