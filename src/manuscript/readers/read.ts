/** Finds the format of a table file from its content, and splits it into cells. */

import { decodeLines, startsWith } from '../../support/decode.js';
import { readBytes } from '../../support/files.js';
import type { Document, ReadOptions } from '../document.js';
import { type Grid, TABLE_LIMITS } from './grid.js';
import { isLatex, latexGrids } from './latex.js';
import { isMarkdownRule, markdownGrids } from './markdown.js';
import { readText } from './text/read-text.js';

const ZIP = [0x50, 0x4b, 3, 4];

export async function readDocument(file: string, options: ReadOptions = {}): Promise<Document> {
  const bytes = readBytes(file, TABLE_LIMITS.megabytes);
  const documentOf = (grids: readonly Grid[], text: string): Document => ({
    file,
    text,
    tables: grids.map((grid) => ({ ...grid, location: { file, sheet: grid.name }, nearbyText: '' })),
    notices: [],
  });
  if (startsWith(bytes, ZIP)) return documentOf(await (await import('./workbook.js')).workbookGrids(bytes, file), '');
  const text = decodeLines(bytes, file, 'CSV, Markdown, LaTeX or xlsx', options.encoding);
  const lines = text.trimEnd().split(/\r*\n/);
  if (options.delimiter === undefined && isLatex(text) && /^\s*\\begin\{(?:tab|long)/m.test(text))
    return documentOf(latexGrids(text, file), text);
  if (/\.md$/i.test(file) && lines.some(isMarkdownRule)) return documentOf(markdownGrids(lines, file), text);
  return readText(text, file, options);
}
