import { expect, it } from 'vitest';
import { claimsOf, withClaims } from '../../src/audit/claims/audit-claims.js';
import { measureClaim } from '../../src/audit/claims/measure-claim.js';
import { paperIds } from '../../src/literature/papers.js';
import { wavecheck } from '../support/command.js';

it('refutes these claims of the papers, and no others', async () => {
  const ids = paperIds();
  const tables = ids.flatMap((paper) => ['1', '2'].map((table) => ({ paper, table, findings: [] })));
  const result = await withClaims({ papers: ids.map((id) => ({ id })), tables });
  expect(result.partial).toBeUndefined();
  expect(result.papers.filter(({ claims }) => claims.length === 0)).toEqual([]);
  expect(
    result.tables.flatMap(({ paper, table, findings }) => findings.map(({ rule }) => `${paper} ${table} ${rule}`)),
  ).toEqual([
    'alkhaled-sinc 1 claim-accuracy',
    'avilez-petrov-galerkin 1 claim-stability',
    'eldanaf-cubic 1 claim-stability',
  ]);
  const claims = result.papers.flatMap(({ claims }) => claims);
  expect(claims.filter(({ verdict }) => verdict === 'untested')).toEqual([]);
  const claimOf = (paper, about) =>
    result.papers.find(({ id }) => id === paper).claims.find((claim) => claim.about === about);
  // Each is judged under its paper's conditions, and what fails outside them stands beside it.
  expect(claimOf('avilez-petrov-galerkin', 'order-space')).toMatchObject({
    measured: expect.stringMatching(/^order (3\.9|4\.0)/),
    aside: expect.stringMatching(/fixed mu.*order 2\.0/),
  });
  expect(claimOf('avilez-petrov-galerkin', 'stability').measured).toContain('a + eps u^p = 1,');
  expect(claimOf('yagmurlu-strang', 'order-time').aside).toMatch(/single solve.*order 1\.0/);
});

it('gives a counterexample that fails when it is run', async () => {
  const { counterexample } = await measureClaim(claimsOf('eldanaf-cubic')[0]);
  const run = wavecheck([...counterexample.split(' ').slice(1), '--workers', '0']);
  expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining("beyond the scheme's limit of 0.154") });
});

it.each([
  ['salih-trig-cubic', 'growth-factor'],
  ['ali-quintic', 'growth-factor'],
  ['avilez-petrov-galerkin', 'order-space'],
  ['alkhaled-sinc', 'stability'],
])('would refute the claim of %s about %s under the conditions beside it', async (paper, about) => {
  const { beside, ...claim } = claimsOf(paper).find((other) => other.about === about);
  expect((await measureClaim({ ...claim, ...beside })).verdict).toBe('refuted');
});
