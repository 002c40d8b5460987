import { plainText } from '../../support/plain-text.js';
import { checkTableSize, type Grid } from './grid.js';

/** The line of dashes under a header. */
export function isMarkdownRule(line: string): boolean {
  return /^[\s|:+=-]+$/.test(line) && line.includes('|') && line.includes('-');
}

/** Each run of lines with bars is a table. */
export function markdownGrids(lines: readonly string[], file: string): Grid[] {
  const grids: Grid[] = [];
  for (const [i, line] of lines.entries()) {
    if (!line.includes('|') || isMarkdownRule(line)) continue;
    if (grids.length === 0 || (isMarkdownRule(lines[i + 1] ?? '') && !lines[i - 1].includes('|'))) {
      grids.push({ rows: [] });
    }
    // Bars inside a formula, or after a backslash, belong to a norm.
    const guarded = line.trim().replace(/\$[^$]*\$/g, (formula) => formula.replace(/(?<!\\)\|/g, '\0'));
    const cells = guarded.replace(/^\||(?<!\\)\|$/g, '').split(/(?<!\\)\|/);
    checkTableSize(cells.length, 'columns', file);
    grids.at(-1)?.rows.push({ line: i + 1, cells: cells.map((cell) => plainText(cell.replaceAll('\0', '|'))) });
  }
  return grids;
}
