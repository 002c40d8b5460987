/** The user's saved runs and checks as rows of a literature table. */

import type { CheckResult } from '../../check/check-result.js';
import { INVARIANTS } from '../../equations/family.js';
import type { AnyRunResult } from '../../simulation/any-case.js';
import type { FieldSample } from '../../simulation/field/simulate.js';
import { fromInvariants } from './columns.js';
import type { LiteratureColumn, LiteratureRow } from './comparison-result.js';
import { originOf } from './problems.js';

export type UserResult = AnyRunResult | CheckResult;

export function isUserResult(result: { kind: string }): result is UserResult {
  return result.kind === 'run' || result.kind === 'check';
}

export function nameOf(result: UserResult): string {
  return result.kind === 'run' ? result.scheme : result.file;
}

function valueIn(column: LiteratureColumn, sample: FieldSample, result: UserResult): number | null | undefined {
  const { quantity, reference, unweighted } = column;
  if (reference || unweighted) return undefined;
  if (quantity === 'L2' || quantity === 'Linf') return sample[quantity];
  if (INVARIANTS.some((name) => sample[name] === null)) return undefined;
  return fromInvariants(result.case, { ...column, quantity }, sample as Parameters<typeof fromInvariants>[2]);
}

export function userRows(
  result: UserResult,
  columns: readonly LiteratureColumn[],
  origin: number,
): Omit<LiteratureRow, 'main'>[] {
  const isRun = result.kind === 'run';
  const fromReference = isRun ? result.reference !== undefined : result.truth.kind === 'reference';
  return (result.samples as FieldSample[]).map((sample) => ({
    origin: 'user',
    method: nameOf(result),
    // A file of snapshots does not show its time step.
    ...(isRun ? { h: result.h, dt: result.dt } : { h: result.grid.h, dt: null }),
    domain: result.case.domain,
    ...(originOf(result.case) !== origin && { x0: originOf(result.case) }),
    t: sample.t,
    printedIn: [],
    values: Object.fromEntries(
      columns.flatMap((column) => {
        const value = valueIn(column, sample, result);
        return Number.isFinite(value) ? [[column.id, { value: value as number }]] : [];
      }),
    ),
    notes: fromReference ? ['Errors are measured from a reference solution.'] : [],
  }));
}
