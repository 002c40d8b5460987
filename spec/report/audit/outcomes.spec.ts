import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { auditTables } from '../../../src/audit/audit-papers.js';
import { loadPaper } from '../../../src/literature/papers.js';
import { headline } from '../../../src/report/audit/outcomes.js';
import { auditedSheet } from '../../../src/report/audit/sheets.js';
import { auditSummary } from '../../../src/report/audit/terminal.js';
import { reportHtml } from '../../../src/report/page.js';

const { paper, tables } = loadPaper('hammad-bernstein');
const entries = tables.slice(2, 4).map((fixture) => ({ paper: paper.id, fixture }));
const result = { ...(await auditTables(entries, { workers: 0 })), papers: [paper] };

it('counts a table that needs a stand-in apart, and its cells as not reproduced', () => {
  expect(headline(result)).toBe(
    'Of 2 tables, 0 reproduce as described, 0 reproduce only with departures, 1 matches only with a stand-in or a ' +
      'fitted value and 1 does not reproduce. Of the 2 not reproduced, 1 is impossible, 1 is underspecified and 0 are ' +
      'unexplained. Of 8 computable cells, 0.0 % are exact or close as described and 0.0 % with departures.',
  );
  expect(auditSummary(result)).toMatch(/Table 3 .*\(impossible\).*\n.*Table 4 .*stand-in.*\(underspecified\)/);
});

it('shows the diagnosis, the caveat and the round-off on the page and in the sheets', async () => {
  const { document } = parseHTML(await reportHtml([result]));
  const sections = [3, 4].map((table) => document.querySelector(`#hammad-bernstein-table-${table}`).textContent);
  const sheets = result.tables.map((table) => JSON.stringify(auditedSheet(table, result)));
  expect(document.querySelector('h1').textContent).toMatch(/^0 of 2 /);
  for (const [third, fourth] of [sections, sheets]) {
    expect(third).toContain('Impossible, by the rule held-ends');
    expect(third.match(/round-off(?! decides)/g)).toHaveLength(10);
    expect(fourth).toContain('the paper leaves out which two of its four end conditions');
    expect(fourth).toContain('Lobatto nodes (a stand-in)');
  }
});
