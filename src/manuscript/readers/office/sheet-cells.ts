/** The cells of a worksheet, as the sheet shows them. */
import { format, isDateFormat } from 'numfmt';
import { toDigits } from '../../../support/numbers.js';
import { childOf, type Element, elementsIn, outermost, rawText } from '../markup.js';
import { cellText, lowered, raised } from '../notation.js';

export interface SheetCell {
  /** Both from 1. */
  row: number;
  column: number;
  text: string;
  rows?: number;
  columns?: number;
  /** The address of a formula that was saved without its value. */
  unsaved?: string;
}

/** The formats that a workbook names by number alone (ECMA-376, part 1, 18.8.30), as far as their digits go. */
const BUILT_IN: Readonly<Record<string, string>> = {
  ...Object.fromEntries([14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47].map((id) => [id, 'd-mmm'])),
  ...Object.fromEntries([1, 3, 37, 38].map((id) => [id, '0'])),
  ...Object.fromEntries([2, 4, 39, 40].map((id) => [id, '0.00'])),
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  48: '##0.0E+0',
};

/** The number format of each cell style. */
export function formatsOf(styles: Element | undefined): (string | undefined)[] {
  const own = new Map(
    elementsIn(childOf(styles, 'numFmts')).map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return elementsIn(childOf(styles, 'cellXfs')).map(
    ({ attributes: { numFmtId } }) => own.get(numFmtId) ?? BUILT_IN[numFmtId],
  );
}

export function richText(item: Element | undefined): string {
  const runs = elementsIn(item).map((run) => {
    const text = run.name === 't' ? rawText(run) : run.name === 'r' ? rawText(childOf(run, 't')) : '';
    const align = childOf(run, 'rPr', 'vertAlign')?.attributes.val;
    return align === 'superscript' ? raised(text) : align === 'subscript' ? lowered(text) : text;
  });
  return cellText(runs.join('').replace(/_x000[9AD]_/g, ' '));
}

function shown(value: number, pattern: string | undefined, computed: boolean): string {
  // Excel turns 1/16 into a date; as text, it is refused where a number belongs.
  if (pattern && isDateFormat(pattern)) return 'a date';
  // Only the digits are wanted, without colours, units, thousands or the brackets of a negative number.
  const digits = /[#0?]*0(?:\.[#0?]+)?(?:E[+-]0+|%)?/i.exec(
    pattern?.replace(/"[^"]*"|\[[^\]]*\]|\\.|,/g, '') ?? '',
  )?.[0];
  const text = digits && !pattern?.includes('/') ? format(digits, value, { throws: false }).trim() : '';
  // A format that shows 0.00 for a small error hides it, and does not state its precision.
  if (/[1-9]/.test(text) || (text && value === 0)) return text.replace(/\.$/, '');
  // The last digits of a computed value are rounding error.
  const rounded = toDigits(value, computed ? 12 : 15);
  return Number.isInteger(rounded) || Math.abs(rounded) >= 1e-3 ? String(rounded) : rounded.toExponential();
}

function placeOf(address: string): { row: number; column: number } {
  const [, letters = '', row] = /^([A-Z]+)(\d+)$/.exec(address) ?? [];
  return {
    row: Number(row),
    column: [...letters].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - 64, 0),
  };
}

/** Those that hold something, row by row. */
export function cellsOf(
  sheet: Element,
  strings: readonly string[],
  formats: readonly (string | undefined)[],
): SheetCell[] {
  const merges = new Map(
    outermost(childOf(sheet, 'mergeCells'), 'mergeCell')
      .map(({ attributes }) => attributes.ref?.split(':') as [string, string])
      .filter(Boolean),
  );
  const cells: SheetCell[] = [];
  let row = 0;
  for (const line of elementsIn(childOf(sheet, 'sheetData'))) {
    // A row or a cell need not state its address.
    row = Number(line.attributes.r) || row + 1;
    let column = 0;
    for (const cell of elementsIn(line)) {
      const { r: address = '', t: type = 'n', s: style } = cell.attributes;
      column = placeOf(address).column || column + 1;
      const [value, computed] = [rawText(childOf(cell, 'v')), childOf(cell, 'f') !== undefined];
      let text = cellText(value);
      if (type === 's') text = strings[Number(value)] ?? '';
      else if (type === 'inlineStr') text = richText(childOf(cell, 'is'));
      else if (type === 'b') text = value === '1' ? 'true' : 'false';
      else if (type === 'd') text = 'a date';
      else if (type === 'n' && value !== '' && Number.isFinite(Number(value)))
        text = shown(Number(value), formats[Number(style ?? 0)], computed);
      const end = placeOf(merges.get(address) ?? '');
      const spans =
        end.row >= row && end.column >= column ? { rows: end.row - row + 1, columns: end.column - column + 1 } : {};
      if (computed && value === '' && type !== 'str')
        cells.push({ row, column, text: '0', unsaved: address || `${column} of row ${row}` });
      else if (text !== '') cells.push({ row, column, text, ...spans });
    }
  }
  return cells.sort((a, b) => a.row - b.row || a.column - b.column);
}
