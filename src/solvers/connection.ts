/** What a command and a function have in common, below the face that solver.ts gives them. */
import type { Equation } from '../equations/family.js';
import type { SolverAnswer } from './answer.js';
import type { SolverRequest } from './request.js';

/**
 * A coefficient: it follows the request's value. 'source', 'moving-ends': it uses them. 'domain', 'grid': it runs on
 * another interval, and on another number of nodes, than its case's. 'periodic': it wraps round without a flaw.
 */
export type Ability = keyof Equation | 'source' | 'moving-ends' | 'domain' | 'grid' | 'periodic';

export const DEFAULT_TIME_LIMIT = 120;

export type Ask = (request: SolverRequest, timeLimit?: number) => Promise<SolverAnswer>;

export interface Connection {
  readonly ask: Ask;
  /** What is known without a run. The rest is measured. */
  readonly known: Partial<Record<Ability, boolean>>;
  /** It is told neither the nodes nor h, so it could run on any number of nodes with one spacing. */
  readonly mayFixSpacing?: boolean;
  readonly notes: readonly string[];
  close(): Promise<void>;
}
