import { type AuditedTable, type AuditResult, type Reading, textOf } from '../../audit/audit-result.js';
import { bibliographyOf } from '../../audit/comparison/works.js';
import { BLANK, parameter, type Sheet, type SheetCell, type SheetRow, words } from '../formats/sheet.js';
import { type LaidOutRow, layOut, type ReadingName, repairNote } from './layout.js';
import { cellCounts, diagnosisWords, headline, outcomeWords } from './outcomes.js';
import { columnHeading, departureWords, tableName } from './phrases.js';

export const READING_LABELS: Readonly<Record<ReadingName, string>> = {
  described: 'recomputed',
  tabulated: 'with departures',
};

export function readingCell({ value, roundOff }: Reading, text: string): SheetCell {
  return value === null || roundOff !== undefined ? words(text) : { text, value };
}

function rowsOf({ heading, cells, computed }: LaidOutRow, row: number, { columns }: AuditedTable): SheetRow[] {
  const first = words(heading || String(row + 1));
  const printed = cells.map((cell) => {
    const text = cell && textOf(cell).replaceAll(' ', '');
    return text === undefined ? BLANK : { text, value: Number(text) };
  });
  const recomputed = computed.map(({ name, entries }): SheetRow => {
    const values = entries.map((entry) => (entry ? readingCell(entry.reading, entry.text) : BLANK));
    const differing = columns.filter((_, i) => entries[i]?.reading.verdict === 'differs');
    const notes =
      differing.length > 0 ? [`Differs in ${differing.map(({ id, label }) => label ?? id).join(', ')}.`] : [];
    return { cells: [first, words(READING_LABELS[name]), ...values], shared: 1, notes };
  });
  const repairs = cells.flatMap((cell) => (cell && repairNote(cell)) ?? []);
  return [{ cells: [first, words('printed'), ...printed], notes: repairs }, ...recomputed];
}

const bibliographies = new WeakMap<object, ReturnType<typeof bibliographyOf>>();

/** A table as printed, with each recomputed reading under its row. */
export function auditedSheet(table: AuditedTable, { papers }: Pick<AuditResult, 'papers'>): Sheet {
  const bibliography = bibliographies.get(papers) ?? bibliographyOf(papers);
  bibliographies.set(papers, bibliography);
  const work = bibliography.find(table.paper);
  const sources = [...new Set([...table.rows, ...table.columns].flatMap(({ source }) => source ?? []))];
  const quoted = sources.flatMap((source) => {
    const cited = bibliography.find(table.paper, source);
    return cited ? [{ source, cited }] : [];
  });
  return {
    id: `${table.paper}-table-${table.table}`,
    title: `${table.title} (${tableName(table)} of ${work?.name ?? table.paper})`,
    headings: ['Row', 'Numbers', ...table.columns.map(columnHeading)],
    rows: layOut(table).flatMap((laidOut, row) => rowsOf(laidOut, row, table)),
    notes: [
      `Outcome: ${outcomeWords(table)}. ${cellCounts(table)}`,
      ...(table.diagnosis ? [diagnosisWords(table.diagnosis)] : []),
      ...(quoted.length > 0 ? [`${quoted.map(({ source, cited }) => `${source} is ${cited.name}`).join('; ')}.`] : []),
      ...table.departures.map((departure) => `Departure: ${departureWords(departure)}.`),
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
    rows: result.tables.map((audited) => {
      const { paper, table, counts, findings } = audited;
      const errors = findings.filter(({ severity }) => severity === 'error').length;
      const numbers = [counts.tested, counts.best, counts.described, errors, findings.length - errors];
      return { cells: [...[paper, table, outcomeWords(audited)].map(words), ...numbers.map(parameter)] };
    }),
    notes: [headline(result)],
    works: [],
  };
}
