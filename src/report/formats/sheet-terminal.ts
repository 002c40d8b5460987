import { alignmentOf, type Sheet, withFootnotes } from './sheet.js';
import { alignColumns, paint } from './terminal.js';

export function sheetSummary(plain: Sheet): string {
  const sheet = withFootnotes(plain);
  const rows = sheet.rows.map(({ cells }) => cells.map(({ text }) => text));
  const table = alignColumns([sheet.headings.map((heading) => paint.bold(heading)), ...rows], alignmentOf(sheet));
  return [paint.bold(sheet.title), table, sheet.notes.join('\n')].filter(Boolean).join('\n\n');
}
