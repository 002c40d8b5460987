// No run is made here: these findings come from the print alone.
import { expect, it } from 'vitest';
import { builtInQuotations } from '../../../src/audit/audit-papers.js';
import { printedTable } from '../../../src/audit/rules/entries.js';
import { applyRules } from '../../../src/audit/rules/index.js';
import { loadPaper, paperIds } from '../../../src/literature/papers.js';

const elsewhere = builtInQuotations();
const findings = paperIds().flatMap((paper) => {
  const siblings = loadPaper(paper).tables.map((fixture) => printedTable(paper, fixture));
  return siblings.flatMap((table) =>
    applyRules(table, { siblings, elsewhere }).findings.map((finding) => ({
      ...finding,
      name: `${paper} ${table.fixture.table} ${finding.rule}`,
    })),
  );
});

it.each([
  ['alkhaled-sinc 2 orders', /printed as 1.99809.* give 0.340 /],
  ['ali-quintic 6 repeated-rows', /repeats Table 5.*mu is 0.001 and not 0.01/],
  ['eldanaf-cubic 6 invariant-drift', /I1 is 1.57124.* from 1.772454/],
  ['hammad-bernstein 1 mass-drift', /I1 = 1.937151 .* L2 = 0.000921/],
  ['karakoc-quintic 3 power-of-ten', /0.0728758 to 0.8112594/],
  ['irk-trig-galerkin 3 boundary-error', /x = 60, which is 4.31512e-4/],
  ['dehghan-rbf-fd 1 boundary-error', /x = -80/],
  ['salih-trig-cubic 3 exact-solution', /residual of 14 %/],
  ['irk-trig-galerkin 3 quotations', /2.10641.*yagmurlu-strang quotes it as 2.10741/],
  ['yagmurlu-strang 2 quotations', /2.10741.*irk-trig-galerkin quotes it as 2.10641/],
])('finds %s', (name, message) => {
  expect(findings).toContainEqual(expect.objectContaining({ name, message: expect.stringMatching(message) }));
});

it('keeps apart two works of the same authors and year, and sees no slip where both norms change', () => {
  const names = findings.map(({ name }) => name);
  expect(names).toContain('ak-sextic 2 quotations');
  expect(names).not.toContain('ak-sextic 3 quotations');
  expect(names).not.toContain('hammad-bernstein 4 power-of-ten');
});

it('reports no error but those that were checked against the papers', () => {
  expect(findings.filter(({ severity }) => severity === 'error').map(({ name }) => name)).toEqual([
    'alkhaled-sinc 2 orders',
    'alkhaled-sinc 3 norms',
    'alkhaled-sinc 3 mass-drift',
    'eldanaf-cubic 2 norms',
    'eldanaf-cubic 2 integral-drift',
    'hammad-bernstein 1 mass-drift',
    'hammad-bernstein 1 held-ends',
    'hammad-bernstein 3 held-ends',
    'hammad-bernstein 5 initial-invariants',
    'salih-trig-cubic 2 mass-drift',
    'salih-trig-cubic 2 exact-solution',
    'salih-trig-cubic 3 exact-solution',
    'salih-trig-cubic 4 exact-solution',
  ]);
});
