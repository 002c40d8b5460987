/** Arrays as Python, Julia, MATLAB and Octave print them, rewritten as plain rows. The lines keep their numbers. */

/** A list behind its name, which is a row of a table on its side. */
const LIST =
  /^\s*(\p{L}[^[=:]{0,30}?) ?[=:]? ?(?:array\()?\[([\d\s.,;eEna+-]*\.[\d\s.,;eEna+-]*| *\d+(?:,? +\d+){2,})\]\)?\s*$/u;
/** A row of a matrix, or a tuple. */
const BRACKETED = /^\s*(?:array\()?[[(]+([^[\]()]+)[\])]+,?\s*$/;
const ITEM = /^(?:[+-]?\d[\d.]*(?:e[+-]?\d+)?|nan|none)$/i;
const VARIABLE = /^(\p{L}\w*) =\s*$/u;
/** MATLAB and Octave take a common factor out of a matrix. */
const FACTOR = /^\s*1\.0+(e[+-]\d+) +\*\s*$/;

const itemsOf = (text: string): string[] => text.trim().split(/[,;]?\s+|,/);

function unbracketed(line: string): string {
  const items = itemsOf(BRACKETED.exec(line)?.[1] ?? '');
  if (items.length > 2 && items.every((item) => ITEM.test(item)) && line.includes('.')) return items.join('\t');
  return line.replace(LIST, (_, name: string, list: string) => [name, ...itemsOf(list)].join('\t'));
}

/** Rewrites the variable whose name stands in line `top`, above its numbers. */
function rewriteVariable(lines: string[], top: number, name: string): void {
  let start = top + 1;
  let exponent = '';
  while (lines[start]?.trim() === '' || FACTOR.test(lines[start])) exponent += FACTOR.exec(lines[start++])?.[1] ?? '';
  const rows: string[][] = [];
  for (let at = start; at < lines.length && itemsOf(lines[at]).every((item) => ITEM.test(item)); at++) {
    rows.push(itemsOf(lines[at]).map((item) => (item.includes('.') ? item + exponent : item)));
  }
  const isVector = rows.length === 1 || rows.every(({ length }) => length === 1);
  if (rows.flat().length < 2 || !(isVector || exponent)) return;
  lines.fill('', top + 1, start + rows.length);
  if (isVector) lines[top] = [name, ...rows.flat()].join('\t');
  else for (const [i, row] of rows.entries()) lines[start + i] = row.join('\t');
}

export function withArraysAsRows(source: readonly string[]): string[] {
  const lines = source.map(unbracketed);
  for (const [i, line] of lines.entries()) {
    const name = VARIABLE.exec(line)?.[1];
    if (name) rewriteVariable(lines, i, name);
  }
  return lines;
}
