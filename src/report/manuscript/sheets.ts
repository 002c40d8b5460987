/** The audit of a user's files, for Markdown, LaTeX and CSV. */
import type { AuditResult } from '../../audit/audit-result.js';
import type { ShownCell } from '../../audit/manuscript/manuscript-result.js';
import { auditedSheet } from '../audit/sheets.js';
import { BLANK, parameter, type Sheet, type SheetCell, words } from '../formats/sheet.js';
import {
  coverageSentence,
  guessCommand,
  guessSentence,
  headline,
  nameOf,
  placeOf,
  type Shown,
  shownTables,
  stateOf,
} from './phrases.js';

function sheetCell(cell: ShownCell | undefined): SheetCell {
  if (!cell) return BLANK;
  return /^-?\d[\d.]*(?:e[+-]?\d+)?$/i.test(cell.text)
    ? { text: cell.text, value: Number(cell.text) }
    : words(cell.text);
}

function commentary({ listed }: Shown): string[] {
  const { guess, standing = [], doubts } = listed;
  return [
    coverageSentence(listed),
    ...doubts,
    ...(guess ? [`${guessSentence(guess)} To confirm it: ${guessCommand(guess)}`] : []),
    ...standing,
  ];
}

/** A finding is a note on the first row that it concerns; its other rows name their cells. */
function printedSheet(shown: Shown): Sheet {
  const { manuscript, listed, audited } = shown;
  const width = listed.rows.reduce((most, { cells }) => Math.max(most, cells.length), 1);
  const columns = Array.from({ length: width }, (_, i) => i);
  const header = listed.rows.filter((row) => row.header && row.cells.length > 1);
  const findings = (audited?.findings ?? []).map(
    ({ severity, message }) => `${severity === 'error' ? 'Error' : 'Note'}: ${message}`,
  );
  const rows = listed.rows
    .filter((row) => !row.header)
    .map(({ cells }) => ({
      cells: columns.map((i) => sheetCell(cells[i])),
      notes: [...new Set(cells.flatMap((cell) => cell.findings ?? []))].map((index) => findings[index]).filter(Boolean),
    }));
  const place = placeOf(shown);
  return {
    id: `${manuscript.name}-table-${listed.table}`,
    title: `${listed.caption ?? manuscript.name} (${nameOf(listed)} of ${manuscript.name}${place && `, ${place}`})`,
    headings: columns.map((i) => [...new Set(header.map(({ cells }) => cells[i]?.text ?? ''))].join(' ').trim()),
    rows,
    notes: [...commentary(shown), ...findings.filter((finding) => !rows.some(({ notes }) => notes.includes(finding)))],
    works: [],
  };
}

function overviewSheet(shown: readonly Shown[], { manuscripts = [] }: AuditResult): Sheet {
  return {
    id: 'audit',
    title: 'Outcome of the audit',
    headings: ['File', 'Table', 'Place', 'Result', 'Numbers', 'Checked', 'Looks like'],
    rows: shown.map((one) => {
      const { table, coverage, guess, doubts } = one.listed;
      const texts = [one.manuscript.name, table, placeOf(one), stateOf(one).words].map(words);
      return {
        cells: [...texts, parameter(coverage?.numbers), parameter(coverage?.checked), words(guess?.case)],
        notes: doubts,
      };
    }),
    notes: [`${headline(shown)}.`, ...manuscripts.flatMap(({ unreadable }) => unreadable ?? [])],
    works: [],
  };
}

/** A table that was recomputed has the computed values under its rows. */
export function manuscriptSheets(result: AuditResult): Sheet[] {
  const shown = shownTables(result);
  const tables = shown.flatMap((one) => {
    if (!one.audited) return [];
    if (one.audited.counts.tested === 0) return [printedSheet(one)];
    const sheet = auditedSheet(one.audited, result);
    return [{ ...sheet, notes: [...sheet.notes, ...commentary(one)] }];
  });
  return shown.length === 1 && result.manuscripts?.length === 1 ? tables : [overviewSheet(shown, result), ...tables];
}
