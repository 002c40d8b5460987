/** The public library. Whatever is exported here keeps working in later releases. */
import { type AuditOptions, auditPapers } from './audit/audit.js';
import type { AuditResult } from './audit/result.js';
import type { Case } from './equations/case.js';
import { loadCase } from './io/cases.js';
import type { Scheme } from './schemes/scheme.js';
import { type RunResult, type SimulateOptions, simulate } from './simulation/simulate.js';

export { defineScheme, type Problem, type Stepper } from './schemes/scheme.js';
export { InputError } from './support/errors.js';
export type { AuditResult, Case, RunResult, Scheme };
export { loadCase };

/** Runs a scheme on a case: an object, a file or a built-in name. */
export function run(problem: Case | string, scheme: Scheme | string, options?: SimulateOptions): RunResult {
  return simulate(loadCase(problem), scheme, options);
}

/** Recomputes the tables of the built-in papers with these ids, or of all of them. */
export function audit(papers?: readonly string[], options?: AuditOptions): Promise<AuditResult> {
  return auditPapers(papers, options);
}
