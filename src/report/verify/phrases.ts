/** What the terminal, Markdown and JUnit forms of a verification say alike. */
import type { Check, VerifyResult } from '../../verify/verify-result.js';

export const STATUS_WORDS = { passed: 'passed', failed: 'FAILED', 'not-run': 'DID NOT RUN' } as const;
export const NOT_APPLICABLE = 'not applicable';

export function tally({ checks, notApplicable, partial }: VerifyResult): string {
  const count = (status: Check['status']): number => checks.filter((check) => check.status === status).length;
  const others = [
    [count('failed'), 'failed'],
    [count('not-run'), 'did not run'],
    [notApplicable.length, NOT_APPLICABLE],
  ].filter(([number]) => number !== 0);
  const parts = [`${count('passed')} passed`, ...others.map((pair) => pair.join(' '))];
  return `${parts.join(', ')}${partial ? ` (partial: ${partial.reason})` : ''}.`;
}

/** For a check that did not pass: what was expected, what was measured, why, and how to see it again. */
export function details({ status, summary, trials, replay }: Check): string {
  const trial = status === 'failed' ? trials.at(-1) : undefined;
  const lines = trial?.failure
    ? [
        `Expected:     ${trial.failure.expected}`,
        `Measured:     ${trial.failure.measured}`,
        `Likely cause: ${trial.failure.cause}`,
        `Case:         ${trial.name} ${JSON.stringify({ ...trial.case, format: undefined, title: undefined })}`,
      ]
    : [summary];
  return [...lines, ...(replay === undefined ? [] : [`Replay:       ${replay}`])].join('\n');
}

export interface Line {
  law: string;
  /** Absent where the law does not apply. */
  check?: Check;
  status: string;
  /** Without the solver's own words, which `details` has. */
  summary: string;
}

export function linesByScheme({ checks, notApplicable }: VerifyResult): Map<string, Line[]> {
  const groups = new Map<string, Line[]>();
  const add = (scheme: string, line: Line): unknown => groups.set(scheme, [...(groups.get(scheme) ?? []), line]);
  for (const check of checks) {
    const summary = check.summary.split(/ Its last lines[^\n]*:\n|\n/)[0];
    add(check.scheme, { law: check.law, check, status: STATUS_WORDS[check.status], summary });
  }
  for (const { scheme, law, reason } of notApplicable) add(scheme, { law, status: NOT_APPLICABLE, summary: reason });
  return groups;
}

/** The checks that have more to say than their line. */
export function troubles({ checks, partial }: VerifyResult): Check[] {
  return checks.filter(
    ({ passed, summary }) => !passed && summary !== partial?.reason && !summary.startsWith('not tried'),
  );
}

/** The same, with the checks that found one and the same thing together. */
export function distinctTroubles(result: VerifyResult): { check: Check; laws: Check['law'][] }[] {
  const groups = new Map<string, { check: Check; laws: Check['law'][] }>();
  for (const check of troubles(result)) {
    const key = JSON.stringify([check.scheme, check.status, check.summary]);
    const group = groups.get(key) ?? { check, laws: [] };
    group.laws.push(check.law);
    groups.set(key, group);
  }
  return [...groups.values()];
}
