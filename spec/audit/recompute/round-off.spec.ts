import { describe, expect, it } from 'vitest';
import { auditTables } from '../../../src/audit/audit-papers.js';
import { fails } from '../../../src/audit/audit-result.js';
import { compareWithBaseline, readBaseline } from '../../../src/audit/baseline.js';
import { loadPaper } from '../../../src/literature/papers.js';

const paper = 'hammad-bernstein';
const [, stable, singular] = loadPaper(paper).tables;
const audit = (name, fixture, jitter?) => auditTables([{ paper: name, fixture }], { workers: 0, jitter });
const readings = ({ tables: [{ cells }] }) => cells.filter(({ own }) => own).map(({ described }) => described);

describe.each([paper, 'a table without a baseline'])('%s', (name) => {
  it('has no verdict where the system is singular to working precision', async () => {
    const result = await audit(name, singular);
    expect(readings(result).map(({ verdict, roundOff }) => [verdict, roundOff > 0.01])).toEqual(
      Array(10).fill(['untested', true]),
    );
    const [table] = result.tables;
    expect(table.findings.map(({ rule }) => rule)).toContain('round-off');
    expect(fails({ ...table, findings: [], explanation: { found: false, differed: 10 } })).toBe(false);
  });

  it('keeps its verdicts where a run is far off but repeatable', async () => {
    const found = readings(await audit(name, { ...stable, departures: [] }));
    expect(found.filter(({ roundOff }) => roundOff !== undefined)).toEqual([]);
    expect(found.filter(({ verdict }) => verdict === 'differs').length).toBeGreaterThan(20);
  });
});

it('passes the gate whatever another machine makes of such a cell', async () => {
  const result = await audit(paper, singular, true);
  Object.assign(result.tables[0].cells[0].described, { value: 1e9 });
  Object.assign(result.tables[0].cells[1].described, { value: null, verdict: 'differs', diverged: true });
  expect(compareWithBaseline(result, [readBaseline(paper)], { allTables: false })).toEqual([]);
});
