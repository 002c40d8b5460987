/** Text copied from a PDF often starts a new line after each raised exponent, in the middle of a row. */
import { plainText } from '../../../support/plain-text.js';
import { keyValue } from '../../roles/cells.js';
import { holdsValues } from '../grid.js';
import { spacedCells } from './spaced.js';

const ENDS_RAISED = /(?:^|[\s×·])(?:10|2) ?-\d{1,2}$/;
const PIECE = /^[-\d\s.,/×*eE()]+$/;
const MOST_PIECES = 12;

const stepOf = (piece: string): number => keyValue(spacedCells(piece)[0], 'point') ?? Number.NaN;

/** Where the rows start, if each has so many pieces. The first row may have one fewer, since it has no orders. */
function startsFor(pieces: readonly string[], length: number): number[] | undefined {
  const first = pieces.length % length || length;
  const starts = [0];
  for (let at = first; at < pieces.length; at += length) starts.push(at);
  const rows = starts.map((start, i) => pieces.slice(start, starts[i + 1]));
  const steps = rows.map(([piece]) => stepOf(piece));
  const factors = steps.slice(1).map((step, i) => step / steps[i]);
  const isRefined = [factors, factors.map((factor) => 1 / factor)].some((all) => all.every((one) => one > 1.1));
  const isBroken = rows.every((row) => row.slice(0, -1).every((piece) => ENDS_RAISED.test(piece)));
  const cells = rows.map((row) => spacedCells(row.join('  ')));
  const widths = new Set(cells.slice(1).map(({ length }) => length));
  const isRows = cells.every(holdsValues);
  return first >= length - 1 && rows.length > 2 && isRefined && isBroken && isRows && widths.size === 1
    ? starts
    : undefined;
}

/** Where the rows start, under the fewest pieces to a row that fit. */
function startsAmong(pieces: readonly string[]): number[] | undefined {
  if (!pieces.some((piece) => ENDS_RAISED.test(piece))) return undefined;
  for (let length = 1; length <= MOST_PIECES; length++) {
    const starts = startsFor(pieces, length);
    if (starts) return starts;
  }
  return undefined;
}

/** The same number of lines, with each such row on the line of its first piece. */
export function withRowsUnbroken(source: readonly string[]): string[] {
  const lines = [...source];
  for (let top = 0; top < lines.length; top++) {
    const pieces: string[] = [];
    for (let at = top; lines[at]?.length < 80; at++) {
      const piece = plainText(lines[at]);
      if (!PIECE.test(piece)) break;
      pieces.push(piece);
    }
    const starts = startsAmong(pieces);
    if (starts && starts.length < pieces.length) {
      lines.fill('', top, top + pieces.length);
      for (const [i, start] of starts.entries()) lines[top + start] = pieces.slice(start, starts[i + 1]).join(' ');
    }
    top += pieces.length;
  }
  return lines;
}
