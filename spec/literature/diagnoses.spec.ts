// No run is made here: the verdicts are those of the baseline, to which the gate holds the code.
import { describe, expect, it } from 'vitest';
import { bestReading } from '../../src/audit/audit-result.js';
import { readBaseline } from '../../src/audit/baseline.js';
import { conclusionsOf } from '../../src/audit/recompute/outcome.js';
import { printedTable } from '../../src/audit/rules/entries.js';
import { applyRules } from '../../src/audit/rules/index.js';
import { holds } from '../../src/audit/verdict.js';
import { loadPaper, paperIds } from '../../src/literature/papers.js';

function pinnedCells(paper, table) {
  const cells = new Map();
  for (const [key, [verdict, value, noise]] of Object.entries(readBaseline(paper).cells)) {
    const [number, row, column, name] = key.split('/');
    if (number !== table) continue;
    const reading = { verdict, value, digits: 0, ...(verdict === 'untested' && { roundOff: noise }) };
    cells.set(`${row} ${column}`, { ...cells.get(`${row} ${column}`), row: Number(row), column, [name]: reading });
  }
  return cells;
}

describe.each(paperIds())('%s', (paper) => {
  const tables = loadPaper(paper).tables.filter(({ table }) => table !== 'text');

  it('has a diagnosis for just the tables that are not reproduced', () => {
    const open = tables.filter((fixture) => {
      const { outcome, conjectured } = conclusionsOf([...pinnedCells(paper, fixture.table).values()], fixture);
      return outcome === 'does-not' || conjectured;
    });
    expect(tables.filter(({ diagnosis }) => diagnosis).map(({ table }) => table)).toEqual(
      open.map(({ table }) => table),
    );
  });

  for (const fixture of tables.filter(({ diagnosis }) => diagnosis?.kind === 'impossible')) {
    it.each(fixture.diagnosis.rules)(
      `has an error of the rule %s in cells of table ${fixture.table} that no reading gives`,
      (id) => {
        const cells = pinnedCells(paper, fixture.table);
        const contradicted = applyRules(printedTable(paper, fixture))
          .findings.filter(({ rule, severity }) => rule === id && severity === 'error')
          .flatMap((finding) => finding.cells.map(({ row, column }) => bestReading(cells.get(`${row} ${column}`))));
        expect(contradicted.filter(({ verdict }) => !holds(verdict))).not.toEqual([]);
      },
    );
  }
});
