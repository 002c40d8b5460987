/** Undoes what OCR does to the cells of a table. */
import { plainParagraph, plainText } from '../../../support/plain-text.js';
import { isValue } from '../grid.js';

/** Puts together a number that a boundary of cells cuts in two: "5.47 | 6327×10^-2" or "4.25× | 10^-3". */
export function withNumbersWhole(row: readonly string[]): string[] {
  const cells = [...row];
  const filled = cells.flatMap((cell, i) => (cell === '' ? [] : [i]));
  const isNormalised = row.some((cell) => /^\d\.\d+×10/.test(cell));
  for (const [k, right] of filled.entries()) {
    const left = filled[k - 1];
    if (left === undefined) continue;
    const [, kept, start] = /^(.*?) ?(\d\.\d+)$/.exec(cells[left]) ?? [];
    if (/\d ?×$/.test(cells[left]) && /^10\^/.test(cells[right]))
      [cells[left], cells[right]] = [cells[left] + cells[right], ''];
    else if (k > 1 && start && isNormalised && /^\d{3,}×10 ?\^/.test(cells[right])) {
      [cells[left], cells[right]] = [kept, start + cells[right]];
    }
  }
  return cells;
}

function stackIn(cell: string): string[] {
  const nested = /\\begin\{(?:array|tabular)\}\{[^{}]*\}(.*)\\end\{/.exec(cell)?.[1];
  if (nested !== undefined) {
    return nested.split('\\\\').flatMap((item) => plainText(item.replace(/\\hline|&/g, '')) || []);
  }
  const text = plainParagraph(cell);
  const items = text.split(' ');
  return !isValue(text) && items.filter(isValue).length > Math.max(1, 0.6 * items.length) ? items : [text];
}

/** Up to where its heading comes again. */
function firstRun(stack: readonly string[]): readonly string[] {
  const again = isValue(stack[0]) ? -1 : stack.indexOf(stack[0], 1);
  return again < 0 ? stack : stack.slice(0, again);
}

/**
 * The rows of a line whose cells each hold a whole column. Of a column with another length than the first, the rows
 * are not known, so it stays one cell.
 */
export function unstacked(raw: readonly string[]): string[][] | undefined {
  if (!raw.some((cell) => /\\begin|\d \d/.test(cell))) return undefined;
  const stacks = raw.map(stackIn).map(firstRun);
  const [height, ...others] = stacks.flatMap(({ length }) => (length > 1 ? [length] : []));
  if (!others.includes(height)) return undefined;
  const top = stacks.some((stack) => stack.length === height && !isValue(stack[0])) ? 1 : 0;
  const cellAt = (stack: readonly string[], row: number): string => {
    if (stack.length === height || (stack.length > 1 && row < top)) return stack[row];
    return row === top ? plainText(stack.slice(stack.length > 1 ? top : 0).join(' ')) : '';
  };
  return Array.from({ length: height }, (_, row) => stacks.map((stack) => cellAt(stack, row)));
}
