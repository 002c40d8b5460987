import { describe, expect, it } from 'vitest';
import { details } from '../../src/report/verify/phrases.js';
import { SCHEMES } from '../../src/schemes/registry.js';
import { verify } from '../../src/verify/verify.js';
import { LAWS } from '../../src/verify/verify-result.js';

const seed = Number(process.env.WAVECHECK_SEED ?? 1966);

// One random case a law, from the first part of the family; `wavecheck verify` draws from every part.
describe.each(SCHEMES.map((scheme) => [scheme.id, scheme]))('%s', (id, scheme) => {
  const exempt = { stability: scheme.claims.stability.kind === 'not-applicable', boundary: id === 'adomian' };
  exempt.spectrum = exempt.stability || scheme.grid === 'periodic';
  const laws = LAWS.filter((law) => !exempt[law]);

  it.each(laws)('keeps the law of %s', async (law) => {
    const { checks } = await verify([id], { laws: [law], seed, draws: 1, quick: true, workers: 0 });
    expect(checks.map((check) => (check.passed ? 'passed' : details(check)))).toEqual(['passed']);
  });
});
