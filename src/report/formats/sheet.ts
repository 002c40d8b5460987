/** A table laid out for reading, from which each format is written. */
import type { Work } from '../../audit/comparison/comparison-result.js';
import { toDigits } from '../../support/numbers.js';

export interface SheetCell {
  text: string;
  /** The text is a number, or stands for this one. */
  value?: number;
  /** The key of a work to cite after the text. */
  cites?: string;
}

export interface SheetRow {
  cells: SheetCell[];
  /** Whether it adds to the row above, so that a format for the eye leaves its first `shared` cells blank. */
  shared?: number;
  notes?: string[];
}

export interface Sheet {
  /** For a label and a file name. */
  id: string;
  title: string;
  headings: string[];
  rows: SheetRow[];
  notes: string[];
  /** The key of the work that the title cites. */
  cites?: string;
  works: Work[];
}

/** Cells as the terminal and the page both show them, with an l or an r for each column. */
export interface TextTable {
  headings: string[];
  rows: string[][];
  alignment: string;
}

export const BLANK: SheetCell = { text: '' };

export function words(text: string | undefined): SheetCell {
  return { text: text ?? '' };
}

/** A computed number to so many digits. One that is missing or not finite is left out. */
export function computed(value: number | null | undefined, digits = 6): SheetCell {
  if (typeof value !== 'number' || !Number.isFinite(value)) return BLANK;
  const isPlain = value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 10 ** digits);
  return { text: isPlain ? value.toPrecision(digits) : value.toExponential(digits - 1), value };
}

/** A step, a time or a count, without trailing zeros. */
export function parameter(value: number | null | undefined): SheetCell {
  return typeof value === 'number' ? { text: String(toDigits(value, 6)), value } : BLANK;
}

export function fileStem(id: string): string {
  return (
    id
      .replace(/[^A-Za-z0-9.]+/g, '-')
      .replace(/^[-.]+|-+$/g, '')
      .slice(0, 100) || 'table'
  );
}

/** For the eye: shared cells blank, and the rows' notes numbered in a last column and listed below. */
export function withFootnotes(sheet: Sheet): Sheet {
  const footnotes = [...new Set(sheet.rows.flatMap(({ notes = [] }) => notes))];
  const marks = ({ notes = [] }: SheetRow): SheetCell[] => {
    const numbers = notes.map((note) => footnotes.indexOf(note) + 1).sort((first, second) => first - second);
    return footnotes.length > 0 ? [words(numbers.map((number) => `(${number})`).join(' '))] : [];
  };
  return {
    ...sheet,
    headings: footnotes.length > 0 ? [...sheet.headings, 'Notes'] : sheet.headings,
    rows: sheet.rows.map((row) => ({
      shared: row.shared,
      cells: [...row.cells.map((cell, i) => (i < (row.shared ?? 0) ? BLANK : cell)), ...marks(row)],
    })),
    notes: [...sheet.notes, ...footnotes.map((note, i) => `(${i + 1}) ${note}`)],
  };
}

/** An l or an r for each column: r where it holds numbers. */
export function alignmentOf({ headings, rows }: Sheet): string {
  return headings.map((_, i) => (rows.some(({ cells }) => cells[i].value !== undefined) ? 'r' : 'l')).join('');
}
