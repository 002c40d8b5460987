import { stripVTControlCharacters } from 'node:util';
import chalk, { Chalk, type ChalkInstance } from 'chalk';

/** chalk itself does not read NO_COLOR. */
export const paint: ChalkInstance = process.env.NO_COLOR ? new Chalk({ level: 0 }) : chalk;

/** Lines of aligned columns. `alignment` has an l or an r for each; the last letter repeats. */
export function alignColumns(rows: readonly (readonly string[])[], alignment = 'l'): string {
  const widthOf = (text = ''): number => stripVTControlCharacters(text).length;
  const widths: number[] = [];
  for (const row of rows) {
    for (const [i, text] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, widthOf(text));
  }
  const padded = (text: string, i: number): string => {
    const gap = ' '.repeat(widths[i] - widthOf(text));
    return (alignment[i] ?? alignment.at(-1)) === 'r' ? gap + text : text + gap;
  };
  return rows.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}
