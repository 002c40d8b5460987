/** A verification is dealt by check: one law for one scheme. */
import { inOrder, type ShardRecord } from '../support/shards.js';
import type { Law, VerifyResult } from './verify-result.js';

export function checkJob({ scheme, law }: { scheme: string; law: Law }): string {
  return `${scheme} ${law}`;
}

export function mergeVerifications(parts: readonly VerifyResult[], record: ShardRecord): VerifyResult {
  const checks = inOrder(
    record,
    parts.flatMap((part) => part.checks),
    checkJob,
  );
  return {
    ...parts[0],
    passed: checks.length > 0 && checks.every(({ passed }) => passed),
    checks,
    notApplicable: inOrder(
      record,
      parts.flatMap((part) => part.notApplicable),
      checkJob,
    ),
  };
}
