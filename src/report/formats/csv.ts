import type { Sheet, SheetCell } from './sheet.js';

/** A spreadsheet would run text that starts like a formula. An apostrophe makes it text. */
function field(text: string): string {
  const inert = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r]/u.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A printed number keeps its trailing zeros, and a computed one has all its digits. */
function content({ text, value }: SheetCell): string {
  if (value === undefined || !Number.isFinite(value)) return field(text);
  return Number(text) === value ? text : String(value);
}

/** RFC 4180, with every row complete and its notes in a last column. */
export function csv({ headings, rows }: Sheet): string {
  const annotated = rows.some(({ notes = [] }) => notes.length > 0);
  const lines = [
    [...headings, ...(annotated ? ['Notes'] : [])].map(field),
    ...rows.map(({ cells, notes = [] }) => [...cells.map(content), ...(annotated ? [field(notes.join(' '))] : [])]),
  ];
  return lines.map((line) => `${line.join(',')}\r\n`).join('');
}
