/** What a caller asks of `verify`. */
import type { Case } from '../equations/case.js';
import type { Scheme } from '../schemes/scheme.js';
import type { PoolOptions } from '../simulation/workers/pool.js';
import type { SolverCommand } from '../solvers/command.js';
import type { Shard } from '../support/shards.js';
import type { LawSettings } from './apply.js';
import type { SubjectSettings } from './subject.js';
import type { Law } from './verify-result.js';

/** A built-in id, the path of a module, a scheme, or a program. */
export type Target = string | Scheme | SolverCommand;

export interface VerifyOptions extends PoolOptions, SubjectSettings, Partial<Omit<LawSettings, 'cases'>> {
  /** All four unless given. */
  laws?: readonly Law[];
  /** Built-in names, files or objects. Unless given: random cases for a scheme, and rlw-wave for a program. */
  cases?: readonly (string | Case)[];
  /** Make only this part of the checks. */
  shard?: Shard;
  /** In each case. */
  replace?: Partial<Pick<Case, 'domain' | 'h' | 'dt' | 'times'>>;
}
