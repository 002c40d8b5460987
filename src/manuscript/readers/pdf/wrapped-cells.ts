/**
 * Word processors and browsers draw a table cell by cell, so the lines of a wrapped cell follow each other in the order of
 * drawing. Each such cell becomes one piece, on the baseline of its row. Distances are in ems of the type.
 */
import { runsOf } from '../../../support/collections.js';
import { captionIn } from '../assembly.js';
import { holdsNumber } from '../grid.js';
import { cellText, raised } from '../notation.js';
import { covers, extentOf, type Lettering, middleOf, overlapOf, type Rule, widthOf } from './geometry.js';

/** What stands on one line of one cell. */
interface Fragment extends Lettering {
  pieces: Lettering[];
}

const MOST_LINES = 6;
const WIDEST = 16;
/** A cell may be set at the top of its row, in the middle, or at the bottom. */
const ALIGNMENTS = [0, 0.5, 1];

function fragmentsOf(pieces: readonly Lettering[]): Fragment[] {
  const runs = runsOf(pieces, (last, next) => {
    const size = Math.max(last.size, next.size);
    const gap = (next.left - last.right) / size;
    return Math.abs(next.y - last.y) > 0.6 * size || gap < -0.6 || gap > (next.bare ? 0.18 : 0.5);
  });
  return runs.map((run) => ({
    ...run.reduce((largest, piece) => (piece.size > 1.05 * largest.size ? piece : largest)),
    ...extentOf(run),
    pieces: run,
  }));
}

function stacksOf(fragments: readonly Fragment[], rules: readonly Rule[]): Fragment[][] {
  return runsOf(fragments, (last, next, stack) => {
    const drop = (next.y - last.y) / Math.max(stack[0].size, next.size);
    if (drop < 0.6 || drop > 1.75 || overlapOf(extentOf(stack.slice(-MOST_LINES)), next) <= 0) return true;
    return rules.some((rule) => rule.y > last.y && rule.y < next.y && covers(rule, middleOf(next)));
  });
}

/** Where the stack stands in its row, under one of the alignments. An exponent alone lies above its line. */
function anchorOf(stack: readonly Fragment[], alignment: number): number {
  const [first, last] = [stack[0], stack[stack.length - 1]];
  const bottom = last.y + (last.size < 0.92 * first.size ? 0.35 * first.size : 0);
  return first.y + alignment * (bottom - first.y);
}

/** The text of the cell, unless its lines are cells of their own. `isOneCell` if its neighbours suggest so. */
function textOf(lines: readonly string[], isOneCell: boolean): string | undefined {
  const plain = lines.map(cellText);
  const glued = lines.join('').replace(/(?<=\d\p{NChar}?)\(/u, ' (');
  const hasOneMark = plain.slice(1).every((text) => !/\d[.,]\d/.test(text) || text.startsWith('('));
  if (holdsNumber(cellText(glued)) && hasOneMark) return isOneCell || /\D/.test(plain.join('')) ? glued : undefined;
  // The rows of a tight table look like the lines of one cell.
  const isWords = /\p{L}/u.test(plain[0]) && !plain.some((text) => /\d[.,]\d/.test(text));
  if (!isOneCell || !isWords || captionIn(plain[0])) return undefined;
  return lines.reduce((above, below) =>
    /\p{L}\p{NChar}?\p{Pd}$|\d\p{NChar}\p{Pd}$/u.test(above) ? above + below : `${above} ${below}`,
  );
}

/** `lineText` spells the pieces of one line, with their scripts. */
export function withCellsUnwrapped(
  pieces: readonly Lettering[],
  rules: readonly Rule[],
  lineText: (pieces: readonly Lettering[]) => string,
): Lettering[] {
  const stacks = stacksOf(fragmentsOf(pieces), rules);
  return stacks.flatMap((stack, at): Lettering[] => {
    const asDrawn = stack.flatMap((fragment) => fragment.pieces);
    const [{ size, bare }, extent] = [stack[0], extentOf(stack)];
    if (stack.length < 2 || stack.length > MOST_LINES || widthOf(extent) > WIDEST * size) return asDrawn;
    const [top, bottom] = [anchorOf(stack, 0), anchorOf(stack, 1)];
    const [before, next] = [stacks[at - 1]?.at(-1), stacks[at + 1]?.[0]];
    const followsCell = before && before.right <= extent.left + 1 && before.y > top - 0.3 * size;
    const leadsCell = next && next.left >= extent.right - 1 && next.y < bottom + 0.3 * size;
    if (!followsCell && !leadsCell) return asDrawn;
    const lines = stack.map((line) => (line.size < 0.92 * size ? raised : String)(lineText(line.pieces)));
    // A heading that ends its row is followed by the first of those that it spans, and that by the next beside it.
    const isOneCell = leadsCell
      ? next.y < bottom - 0.3 * size || (followsCell === true && before.y > bottom - 0.3 * size)
      : true;
    const text = textOf(lines, isOneCell);
    if (text === undefined) return asDrawn;

    const others = stacks.slice(Math.max(0, at - 8), at + 9).filter((other) => other !== stack);
    const matesAt = (alignment: number): Fragment[][] =>
      others.filter((other) => Math.abs(anchorOf(other, alignment) - anchorOf(stack, alignment)) < 0.3 * size);
    // Cells of as many lines agree under any alignment, and a label that spans rows has none beside it.
    const telling = (alignment: number): number =>
      matesAt(alignment).filter(({ length }) => length !== stack.length).length;
    const alignment = ALIGNMENTS.reduce((best, other) => (telling(other) > telling(best) ? other : best), 0.5);
    const y = anchorOf(matesAt(alignment).find(({ length }) => length === 1) ?? stack, alignment);
    return [{ ...extent, text, y, size, bare }];
  });
}
