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
    'avilez-petrov-galerkin 1 claim-order-space',
    'avilez-petrov-galerkin 1 claim-stability',
    'eldanaf-cubic 1 claim-stability',
    'salih-trig-cubic 1 claim-growth-factor',
    'yagmurlu-strang 1 claim-order-time',
  ]);
});

it('gives a counterexample that fails when it is run', async () => {
  const { counterexample } = await measureClaim(claimsOf('eldanaf-cubic')[0]);
  const run = wavecheck([...counterexample.split(' ').slice(1), '--workers', '0']);
  expect(run).toMatchObject({ status: 1, stdout: expect.stringContaining("beyond the scheme's limit of 0.286") });
});

it("finds Salih's growth factor right once it has the factor dt, and Strang second order with its iteration", async () => {
  const { formula, ...printed } = claimsOf('salih-trig-cubic').find(({ about }) => about === 'growth-factor');
  const mended = { ...printed, formula: { ...formula, im: `dt*${formula.im}` } };
  const iterated = { ...claimsOf('yagmurlu-strang').find(({ order }) => order === 2), options: {} };
  expect([(await measureClaim(mended)).verdict, (await measureClaim(iterated)).verdict]).toEqual(['holds', 'holds']);
});
