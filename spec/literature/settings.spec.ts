import { expect, it } from 'vitest';
import { problemKey } from '../../src/audit/comparison/problems.js';
import { builtInCase, builtInCaseNames } from '../../src/equations/case-file.js';
import { caseOf } from '../../src/literature/settings.js';

it("keeps a case's exact solution, unless the equation changes", () => {
  expect(caseOf({ case: 'gardner-wave' }).exact).toBe(builtInCase('gardner-wave').exact);
  expect(caseOf({ case: 'gardner-wave' }).exact).toContain('t');
  expect(caseOf({ case: 'gardner-wave', equation: { mu: 2 } }).exact).toBeUndefined();
});

it('keeps periodic ends, on which N nodes are N cells', () => {
  const { boundary, domain, h } = caseOf({ case: 'bbm-periodic-wave', scheme: 'sbp-fd', points: 100 });
  expect([boundary, h]).toEqual(['periodic', (domain[1] - domain[0]) / 100]);
  expect(caseOf({ case: 'bbm-periodic-wave', boundary: { left: 0 } }).boundary).toEqual({ left: 0 });
});

it('poses the problem of each built-in case', () => {
  for (const name of builtInCaseNames()) expect(problemKey(caseOf({ case: name }))).toBe(problemKey(builtInCase(name)));
  const wave = builtInCase('rlw-wave');
  expect(problemKey({ ...wave, boundary: 'exact' })).toBe(problemKey(wave));
  expect(problemKey({ ...wave, boundary: 'periodic' })).not.toBe(problemKey(wave));
});
