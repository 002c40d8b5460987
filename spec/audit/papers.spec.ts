// One spec for each table, generated from the fixtures: a new fixture needs no test code.
import { beforeAll, describe, expect, it } from 'vitest';
import { auditTables, tableCost } from '../../src/audit/audit-papers.js';
import { allTables, bestReading } from '../../src/audit/audit-result.js';
import { compareWithBaseline, readBaseline } from '../../src/audit/baseline.js';
import { loadPaper, paperIds } from '../../src/literature/papers.js';

/** In estimated seconds. Costlier tables are left to `wavecheck audit --gate`, which CI runs. */
const COSTLIEST = 2.2;

describe.each(paperIds())('%s', (paper) => {
  const tables = loadPaper(paper).tables.map((fixture) => ({ paper, fixture }));
  const affordable = tables.filter((entry) => tableCost(entry) <= COSTLIEST);
  let result: Awaited<ReturnType<typeof auditTables>>;
  beforeAll(async () => {
    result = await auditTables(affordable, { workers: 0 });
  });

  for (const entry of tables) {
    const { table } = entry.fixture;
    it.runIf(affordable.includes(entry))(`table ${table} keeps to its baseline and explains what differs`, () => {
      const moves = compareWithBaseline(result, [readBaseline(paper)], { allTables: false });
      expect(moves.filter(({ cell }) => cell.startsWith(`${table}/`))).toEqual([]);
      const { cells } = allTables(result).find((audited) => audited.table === table);
      expect(cells.filter((cell) => bestReading(cell).verdict === 'differs' && !cell.remark)).toEqual([]);
    });
  }
});
