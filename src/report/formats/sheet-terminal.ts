import { alignmentOf, type Sheet, type TextTable, withFootnotes } from './sheet.js';
import { alignColumns, paint } from './terminal.js';

export function sheetSummary(plain: Sheet): string {
  const sheet = withFootnotes(plain);
  const rows = sheet.rows.map(({ cells }) => cells.map(({ text }) => text));
  const table = tableText({ headings: sheet.headings, rows, alignment: alignmentOf(sheet) });
  return [paint.bold(sheet.title), table, sheet.notes.join('\n')].filter(Boolean).join('\n\n');
}

export function tableText({ headings, rows, alignment }: TextTable): string {
  return alignColumns([headings.map((heading) => paint.bold(heading)), ...rows], alignment);
}
