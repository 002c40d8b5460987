/** The public library. Whatever is exported here keeps working in later releases. */

import { type AuditOptions, auditPapers } from './audit/audit-papers.js';
import type { AuditResult } from './audit/audit-result.js';
import { auditManuscripts, auditUserTable } from './audit/manuscript/audit-manuscripts.js';
import type { TableAuditOptions } from './audit/manuscript/user-table.js';
import { type BenchOptions, benchCases, STANDARD_CASES } from './bench/bench.js';
import type { BenchResult } from './bench/bench-result.js';
import { type CheckOptions, checkSnapshots } from './check/check.js';
import type { CheckResult } from './check/check-result.js';
import type { Case } from './equations/case.js';
import { loadAnyCase, loadCase } from './equations/case-file.js';
import type { AnyCase, FieldCase } from './equations/field-case.js';
import type { TypedCase } from './equations/typed-case.js';
import type { TableFixture } from './manuscript/fixture.js';
import type { Scheme } from './schemes/scheme.js';
import { type AnyRunResult, type AnySnapshot, simulateAny } from './simulation/any-case.js';
import type { FieldSnapshot } from './simulation/field/measure.js';
import type { FieldRunResult } from './simulation/field/simulate.js';
import type { RunResult, SimulateOptions } from './simulation/simulate.js';
import type { Target, VerifyOptions } from './verify/options.js';
import type { VerifyResult } from './verify/verify-result.js';

export { defineScheme, type Problem, type Stepper } from './schemes/scheme.js';
export { InputError } from './support/errors.js';
export type { AuditResult, BenchResult, Case, CheckResult, FieldCase, FieldRunResult, RunResult, Scheme, VerifyResult };
export { loadCase };

/** Runs a scheme on a case: an object, a file or a built-in name. */
export function run(
  problem: FieldCase,
  scheme: Scheme | string,
  options?: SimulateOptions<FieldSnapshot>,
): FieldRunResult;
export function run(problem: Case | TypedCase, scheme: Scheme | string, options?: SimulateOptions): RunResult;
export function run(
  problem: AnyCase | TypedCase | string,
  scheme: Scheme | string,
  options?: SimulateOptions<AnySnapshot>,
): AnyRunResult;
export function run(
  problem: AnyCase | TypedCase | string,
  scheme: Scheme | string,
  options?: SimulateOptions<AnySnapshot>,
): AnyRunResult {
  return simulateAny(loadAnyCase(problem), scheme, options);
}

/** Recomputes the tables of the built-in papers with these ids, or of all of them. */
export function audit(papers?: readonly string[], options?: Omit<AuditOptions, 'cache'>): Promise<AuditResult> {
  return auditPapers(papers, options);
}

/** Audits one table, from a file or a fixture, by the rules and, with a scheme, by recomputing it. */
export async function auditTable(table: string | TableFixture, options?: TableAuditOptions): Promise<AuditResult> {
  return (await auditUserTable(table, options)).result;
}

/** Audits every table of a manuscript, of several, or of a folder of them. */
export async function auditManuscript(
  paths: string | readonly string[],
  options?: TableAuditOptions,
): Promise<AuditResult> {
  return (await auditManuscripts([paths].flat(), options)).result;
}

/** Compares schemes by accuracy against cost on these cases, or on one wave for each of five equations. */
export async function bench(
  cases: readonly (Case | TypedCase | string)[] = STANDARD_CASES,
  options?: BenchOptions,
): Promise<BenchResult> {
  const named = cases.map(
    (source, i) => [typeof source === 'string' ? source : `case ${i + 1}`, loadCase(source)] as const,
  );
  return benchCases(new Map(named), options);
}

/** Holds schemes (ids, module paths or objects; all the built-in ones unless given) or `{ command }` or `{ function }` to the laws. */
export async function verify(targets?: readonly Target[], options?: VerifyOptions): Promise<VerifyResult> {
  return (await import('./verify/verify.js')).verify(targets, options);
}

/** Judges the snapshots that another program wrote for a case. */
export function check(
  file: string | readonly string[],
  problem: Case | TypedCase | string,
  options?: CheckOptions,
): CheckResult {
  return checkSnapshots(file, loadCase(problem), options);
}
