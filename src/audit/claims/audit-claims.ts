/** Holds what the built-in papers claim against what their schemes do. */
import { existsSync } from 'node:fs';
import { type Job, type PoolOptions, runJobs } from '../../simulation/workers/pool.js';
import { RunError } from '../../support/errors.js';
import { readJson } from '../../support/json.js';
import { packagePath } from '../../support/package.js';
import { validate } from '../../support/schema.js';
import type { AuditResult, Finding } from '../audit-result.js';
import { hasFirstTable } from '../audit-shards.js';
import type { AuditedClaim, Claim, Measured } from './claim.js';
import { measureClaim } from './measure-claim.js';

const JOB: Job<Claim, Measured> = { run: measureClaim, module: 'audit/claims/measure-claim.js', cost: () => 1 };

export function claimsOf(paper: string): Claim[] {
  const file = packagePath('fixtures', 'papers', paper, 'claims.json');
  return existsSync(file) ? validate<{ claims: Claim[] }>('claims.schema.json', readJson(file)).claims : [];
}

/** A misprinted formula for g leaves the method as it is, so it is only a note. */
function findingOf({ about, statement, place, measured, remark, counterexample }: AuditedClaim): Finding {
  return {
    rule: `claim-${about}`,
    severity: about === 'growth-factor' ? 'note' : 'error',
    message: `The paper claims (${place}): ${statement} Measured: ${measured}.${remark ? ` ${remark}` : ''} Rerun: ${counterexample}`,
  };
}

/** A refutation accuses, so it stands only once a repeat in fresh memory agrees. */
async function measureAll(
  claims: readonly Claim[],
  options: PoolOptions,
): Promise<{ outputs: (Measured | undefined)[]; incomplete?: string }> {
  const first = await runJobs(JOB, claims, options);
  const refuted = claims.filter((_, i) => first.outputs[i]?.verdict === 'refuted');
  const repeat = await runJobs(JOB, refuted, options);
  const outputs = first.outputs.map((outcome, i) => {
    if (outcome?.verdict !== 'refuted') return outcome;
    const again = repeat.outputs[refuted.indexOf(claims[i])];
    if (again && again.verdict !== 'refuted') {
      throw new RunError(`two tests of "${claims[i].statement}" disagree: ${outcome.measured}; then ${again.measured}`);
    }
    return again && outcome;
  });
  return { outputs, incomplete: first.incomplete ?? repeat.incomplete };
}

/**
 * Tests the claims of these papers, which needs none of their tables. The function that it returns gives each paper its
 * claims, and its first table a finding for each that is refuted.
 */
export async function testClaims(
  ids: readonly string[],
  { signal, workers, crew }: PoolOptions = {},
): Promise<(result: AuditResult) => AuditResult> {
  const all = ids.flatMap((id) => claimsOf(id).map((claim) => ({ paper: id, claim })));
  const { outputs, incomplete } = await measureAll(
    all.map(({ claim }) => claim),
    { signal, workers, crew },
  );
  const audited = (id: string): AuditedClaim[] =>
    all.flatMap(({ paper, claim: { about, statement, place, scheme, remark, proviso } }, i) => {
      const outcome = outputs[i] ?? { verdict: 'untested', measured: `not run: ${incomplete}` };
      return paper === id ? [{ about, statement, place, scheme, remark, proviso, ...outcome }] : [];
    });
  return (result) => ({
    ...result,
    ...(incomplete !== undefined && { partial: result.partial ?? { reason: incomplete, missing: [] } }),
    papers: result.papers.map((paper) => (ids.includes(paper.id) ? { ...paper, claims: audited(paper.id) } : paper)),
    tables: result.tables.map((table) => {
      if (result.tables.find(({ paper }) => paper === table.paper) !== table) return table;
      const refuted = audited(table.paper).filter(({ verdict }) => verdict === 'refuted');
      return { ...table, findings: [...table.findings, ...refuted.map(findingOf)] };
    }),
  });
}

export async function withClaims(result: AuditResult, options: PoolOptions = {}): Promise<AuditResult> {
  const own = result.papers.map(({ id }) => id).filter((id) => hasFirstTable(result, id));
  return (await testClaims(own, options))(result);
}
