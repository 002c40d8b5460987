/** What a manuscript may cost. docs/formats.md states the same figures; grid.ts has those of one table. */
import { InputError } from '../../support/errors.js';

export const MANUSCRIPT_LIMITS = {
  /** Of a PDF, Word or HTML file, which may hold pictures. */
  megabytes: 100,
  /** Of the text in it, once unpacked. */
  textMegabytes: 30,
  pages: 1000,
  /** Of the text and drawings of a PDF, once unpacked. */
  drawingMegabytes: 200,
  /** Of elements in HTML and XML, and of groups and macro calls in LaTeX. */
  nesting: 200,
  /** Files that a LaTeX manuscript inputs. */
  inputs: 500,
  /** Tokens that its macros expand to. */
  expandedTokens: 2_000_000,
  /** In all the tables of a file, with their spans filled in. */
  cells: 2_000_000,
} as const;

export function checkLimit(count: number, limit: keyof typeof MANUSCRIPT_LIMITS, unit: string, place: string): void {
  if (count > MANUSCRIPT_LIMITS[limit]) {
    throw new InputError(`${place}: over the limit of ${MANUSCRIPT_LIMITS[limit]} ${unit}`);
  }
}
