/** Reads the numbers of a table, each with the digits that it was printed with. */

import { InputError } from '../../support/errors.js';
import {
  bareNumeral,
  canonicalNumber,
  type DecimalMark,
  GRID_SIZE,
  isNone,
  isNumeral,
  parameterValue,
  provenMark,
} from '../../support/numerals.js';
import type { Grid } from '../readers/grid.js';
import type { Cell } from './layout/panel.js';

const DITTO = /^(?:|"|''|〃|ditto)$/;
const BLOW_UP = /^(?:[+-]?(?:inf(?:inity)?|∞)|div(?:\.|erge[sd]|ent)?|blows?[ -]?up|unstable|fail(?:s|ed)?|overflow)$/i;

/** The mark for numbers such as 1,234, which do not show their own: that of most other numbers. */
export function decimalMarkOf({ rows }: Grid): DecimalMark {
  const cells = rows.flatMap(({ line, cells, comment }) => (comment ? [] : cells.map((text) => ({ line, text }))));
  const numerals = cells
    .filter(({ text }) => isNumeral(text))
    .map((cell) => ({ ...cell, mark: provenMark(cell.text) }));
  const [point, comma] = ['point', 'comma'].map((wanted) => numerals.filter(({ mark }) => mark === wanted).length);
  const doubtful = numerals.find(({ text, mark }) => mark === undefined && text.includes(','));
  if (doubtful && point === comma) {
    throw new InputError(
      `line ${doubtful.line}: the comma of "${doubtful.text}" may be a decimal mark or may group thousands. ` +
        'Give --decimal comma or --decimal point.',
    );
  }
  return comma > point ? 'comma' : 'point';
}

/** A result as printed, or why the cell cannot be read as one. An empty cell has neither. */
export interface Figure {
  printed?: string;
  damage?: string;
}

export function figureIn({ text: whole, lost }: Cell, decimal: DecimalMark): Figure {
  if (lost) return { damage: 'its row could not be read' };
  const text = bareNumeral(whole);
  const printed = canonicalNumber(text, provenMark(text) ?? decimal);
  const grouping = decimal === 'point' ? /^[^.]*,[^.]*$/ : /^[^,]*\.[^,]*$/;
  // An error or an invariant in the thousands is less likely than a slip of the mark.
  if (printed !== undefined && !provenMark(text) && grouping.test(text)) {
    return { damage: `"${text}" does not have the decimal ${decimal} of the other numbers` };
  }
  // The ticks of an axis, as in "100 150 200 250", only look like digits in groups.
  if ((printed !== undefined && !/^\d+(?: \d{3}){3,}$/.test(text)) || isNone(text)) return { printed };
  if (BLOW_UP.test(text)) return { damage: `"${text}" stands for a run that failed` };
  if (!/\d\(\d+\)$/.test(text)) return { damage: `"${text.slice(0, 40)}" is not a number` };
  return {
    damage: `the brackets of "${text}" may hold an exponent or an uncertainty; give an exponent its sign, as in 1.3(+5)`,
  };
}

/** The value of a step or a count. Of 16×16 that is 16; 2-4 is what a PDF leaves of 2⁻⁴. */
export function keyValue(text: string, decimal: DecimalMark): number | undefined {
  const side = GRID_SIZE.exec(text)?.[1];
  return side ? Number(side) : parameterValue(text.replace(/^(2|10)-(\d\d?)$/, '$1^-$2'), decimal);
}

/** The texts of a column in which a blank repeats what stands above it. */
export function withDittos(cells: readonly Cell[]): string[] {
  let above = '';
  return cells.map(({ text, lost }) => {
    if (lost) return '?';
    above = DITTO.test(text) ? above : text;
    return above;
  });
}

/** A column read as steps or counts. After 100 and 400, 1.600 is a count too, whatever the mark of the other columns. */
export function sizesOf(cells: readonly Cell[], decimal: DecimalMark): (number | undefined)[] {
  const texts = withDittos(cells);
  const areCounts = /^\d{2,3}$/.test(texts[0]) && texts.every((text) => /^[1-9]\d{0,2}(?:\.\d{3})*$/.test(text));
  return texts.map((text) => keyValue(text, areCounts ? 'comma' : decimal));
}
