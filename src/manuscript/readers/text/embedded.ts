/** Plain text inside another format: a listing, a code block, or rows typed with tabs. */
import type { Location } from '../../document.js';
import type { Block } from '../assembly.js';
import { proseText } from '../notation.js';
import { readText } from './read-text.js';

/** The tables in plain text that starts at this line, or else the text as a paragraph. */
export function plainBlocks(text: string, { file, line = 1 }: Location): Block[] {
  const tables = /\d/.test(text) ? readText(text, file, {}).tables : [];
  if (tables.length === 0) return [{ kind: 'paragraph', text: proseText(text) }];
  return tables.map(({ nearbyText, ...table }) => ({
    ...table,
    kind: 'table',
    location: { file, line: line - 1 + (table.location.line ?? 1) },
    rows: table.rows.map((row) => ({ ...row, line: line - 1 + row.line })),
  }));
}
