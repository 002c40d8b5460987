import type { AuditedTable, AuditResult, Reading } from '../../audit/audit-result.js';
import { bibliographyOf } from '../../audit/comparison/works.js';
import { BLANK, parameter, type Sheet, type SheetCell, type SheetRow, words } from '../formats/sheet.js';
import { columnHeading, headline, likePrinted, OUTCOMES, tableName } from './phrases.js';

export const READINGS = [
  ['described', 'recomputed'],
  ['tabulated', 'with departures'],
] as const;

export function readingCell({ value, diverged }: Reading, printed: string): SheetCell {
  return value === null ? words(diverged ? 'diverged' : '') : { text: likePrinted(value, printed), value };
}

function rowsOf(table: AuditedTable, row: number): SheetRow[] {
  const heading = words(table.rows[row].heading || String(row + 1));
  const cells = table.columns.map(({ id }) => table.cells.find((cell) => cell.row === row && cell.column === id));
  const printed = cells.map((cell) => {
    const text = (cell?.repair?.read ?? cell?.printed)?.replaceAll(' ', '');
    return text === undefined ? BLANK : { text, value: Number(text) };
  });
  const repairs = cells.flatMap((cell) =>
    cell?.repair ? [`"${cell.printed}" is read as ${cell.repair.read}: ${cell.repair.reason}`] : [],
  );
  const recomputed = READINGS.flatMap(([name, label]): SheetRow[] => {
    if (cells.every((cell) => (cell?.[name]?.verdict ?? 'untested') === 'untested')) return [];
    const values = cells.map((cell, i) => (cell?.[name] ? readingCell(cell[name], printed[i].text) : BLANK));
    const differing = table.columns.filter((_, i) => cells[i]?.[name]?.verdict === 'differs');
    const notes =
      differing.length > 0 ? [`Differs in ${differing.map(({ id, label }) => label ?? id).join(', ')}.`] : [];
    return [{ cells: [heading, words(label), ...values], shared: 1, notes }];
  });
  return [{ cells: [heading, words('printed'), ...printed], notes: repairs }, ...recomputed];
}

/** A table as printed, with each recomputed reading under its row. */
export function auditedSheet(table: AuditedTable, { papers }: Pick<AuditResult, 'papers'>): Sheet {
  const bibliography = bibliographyOf(papers);
  const work = bibliography.find(table.paper);
  const sources = [...new Set([...table.rows, ...table.columns].flatMap(({ source }) => source ?? []))];
  const quoted = sources.flatMap((source) => {
    const cited = bibliography.find(table.paper, source);
    return cited ? [{ source, cited }] : [];
  });
  const { best, tested } = table.counts;
  return {
    id: `${table.paper}-table-${table.table}`,
    title: `${table.title} (${tableName(table)} of ${work?.name ?? table.paper})`,
    headings: ['Row', 'Numbers', ...table.columns.map(columnHeading)],
    rows: table.rows.flatMap((_, row) => rowsOf(table, row)),
    notes: [
      `Outcome: ${OUTCOMES[table.outcome]}${tested > 0 ? `; ${best} of ${tested} computable cells hold` : ''}.`,
      ...(quoted.length > 0 ? [`${quoted.map(({ source, cited }) => `${source} is ${cited.name}`).join('; ')}.`] : []),
      ...table.departures.map(({ phrase }) => `Departure: ${phrase}.`),
      ...table.findings.map(({ severity, message }) => `${severity === 'error' ? 'Error' : 'Note'}: ${message}`),
    ],
    cites: work?.key,
    works: [...(work ? [work] : []), ...quoted.map(({ cited }) => cited)],
  };
}

/** One line a table. */
export function overviewSheet(result: AuditResult): Sheet {
  return {
    id: 'audit',
    title: 'Outcome of the audit',
    headings: [
      'Paper',
      'Table',
      'Outcome',
      'Computable cells',
      'Hold',
      'Hold as described',
      'Errors',
      'Other findings',
    ],
    rows: result.tables.map(({ paper, table, outcome, counts, findings }) => {
      const errors = findings.filter(({ severity }) => severity === 'error').length;
      const numbers = [counts.tested, counts.best, counts.described, errors, findings.length - errors];
      return { cells: [...[paper, table, OUTCOMES[outcome]].map(words), ...numbers.map(parameter)] };
    }),
    notes: [headline(result)],
    works: [],
  };
}
