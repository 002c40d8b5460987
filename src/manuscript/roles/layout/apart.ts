/** Gives each quantity a column of its own, and each table that stands beside another a panel of its own. */
import { errorAndOrder, isNumeral } from '../../../support/numerals.js';
import { holdsNumber } from '../../readers/grid.js';
import { keyNamed, readHeading } from '../headings.js';
import { hintOf } from '../hints.js';
import { type BodyRow, type Cell, EMPTY, filledTexts, isBlank, kindOf, type Panel } from './panel.js';

const PAIR = /^\(? ?([^,;()]+?) ?[,;] ?([^,;()]+?) ?\)?$/;
/** An order under its error, or after it without brackets, in one cell. */
const AFTER_ERROR = /^(\S*\d[.,]\d+ ?(?:[ed]|× ?10\^?) ?[+-]?\d+) (-?\d+[.,]\d+|-+)$/i;

/** The two columns that one of the file holds. */
interface Split {
  headings: string[][];
  texts(text: string): string[];
}

function orderSplit(parts: readonly string[], cells: readonly string[]): Split | undefined {
  const apart = (text: string): string[] | undefined => errorAndOrder(text) ?? AFTER_ERROR.exec(text)?.slice(1);
  if (!cells.some((cell) => /\d/.test(apart(cell)?.[1] ?? ''))) return undefined;
  const bare = parts.map((part) => part.replace(/ ?[([/] ?(?:order|rate|eoc)s?[)\]]?$/i, ''));
  // What else stands in brackets, such as a time or a deviation, is left to the numbers to tell.
  const named = bare.some((part, i) => part !== parts[i]);
  return { headings: [bare, named ? [...bare, 'order'] : []], texts: (text) => apart(text) ?? [text, ''] };
}

/** "(h, τ)" over cells such as "(0.2, 0.1)", or over one value that both have. */
function pairSplit(parts: readonly string[]): Split | undefined {
  const names = PAIR.exec(parts.join(' '))?.slice(1);
  if (!names?.some(keyNamed) || !names.every((name) => keyNamed(name) || /^\p{L}(?:_?.)?$/u.test(name)))
    return undefined;
  // "0,1" is one number, with a decimal comma.
  const texts = (text: string): string[] => (!isNumeral(text) && PAIR.exec(text)?.slice(1)) || [text, text];
  return { headings: names.map((name) => [name]), texts };
}

export function withCellsApart(panel: Panel): Panel {
  const textsIn = (column: number): string[] => panel.body.map(({ cells }) => cells[column].text);
  const splits = panel.headings.map((parts, i) => pairSplit(parts) ?? orderSplit(parts, textsIn(i)));
  const apart = (cell: Cell, i: number): Cell[] =>
    splits[i]?.texts(cell.text).map((text) => ({ ...cell, text })) ?? [cell];
  return {
    ...panel,
    headings: panel.headings.flatMap((parts, i) => splits[i]?.headings ?? [parts]),
    body: panel.body.map((row) => ({ ...row, cells: row.cells.flatMap(apart) })),
  };
}

/** An order on a line of its own, between the two rows that it compares, goes to the second. */
export function withHalfRowsMerged(panel: Panel): Panel {
  const body = [...panel.body];
  const isFree = (row: BodyRow | undefined, half: BodyRow): boolean =>
    row?.cells.every((cell, i) => isBlank(cell) || isBlank(half.cells[i])) ?? false;
  for (let i = body.length - 2; i > 0; i--) {
    const [half, next] = [body[i], body[i + 1]];
    if (!isBlank(half.cells[0]) || half.cells[0].lost || !isFree(body[i - 1], half) || !isFree(next, half)) continue;
    body.splice(i, 2, { ...next, cells: next.cells.map((cell, k) => (isBlank(cell) ? half.cells[k] : cell)) });
  }
  return { ...panel, body };
}

/** A row of orders under a row of errors, or under all of them, becomes a column beside each. */
export function withOrderRowsFolded(panel: Panel): Panel {
  const isOrders = (row: BodyRow): boolean => {
    const texts = filledTexts(row);
    const labels = texts.filter((text) => !holdsNumber(text) && /\p{L}/u.test(text));
    return labels.length > 0
      ? hintOf(labels[labels.length - 1]) === 'order' &&
          labels[labels.length - 1].length < 25 &&
          !/(?:method|scheme)$/i.test(labels.join())
      : texts.length > 0 && texts.every((text) => /^\(.*\)$/.test(text));
  };
  const lead = panel.body[0]?.cells.findIndex(({ text }) => holdsNumber(text));
  const folded = new Set(
    panel.body.filter((row, i) => i > 0 && isOrders(row) && !holdsNumber(row.cells[lead]?.text ?? '')),
  );
  if (folded.size === 0) return panel;
  const gains = panel.headings.map(
    (parts, i) => kindOf(...parts) !== 'order' && [...folded].some(({ cells }) => holdsNumber(cells[i].text)),
  );
  return {
    ...panel,
    headings: panel.headings.flatMap((parts, i) => (gains[i] ? [parts, ['order']] : [parts])),
    body: panel.body.flatMap((row, r) => {
      const below = folded.has(panel.body[r + 1]) ? panel.body[r + 1].cells : [];
      return folded.has(row)
        ? []
        : [{ ...row, cells: row.cells.flatMap((cell, i) => (gains[i] ? [cell, below[i] ?? EMPTY] : [cell])) }];
    }),
  };
}

/** Where a key comes again, another table begins, unless the key has the same values. */
export function sideBySide(panel: Panel): Panel[] {
  const { headings, body } = panel;
  const names = headings.map((parts, i) => {
    const heading = readHeading(parts, 'point');
    const last = parts.at(-1) ?? '';
    // A "Time" after a column t is a CPU time.
    if (heading.kind === 'key') return heading.keys[0] === 't' ? last : heading.keys[0];
    return heading.kind === 'unknown' && !hintOf(last) && (last === headings[0].at(-1) || /^[μεν]$/.test(last))
      ? last
      : `${i}`;
  });
  const same = (a: number, b: number): boolean => body.every(({ cells }) => cells[a].text === cells[b].text);
  const lead = names.findIndex((name, i) => names.some((other, k) => k > i + 1 && other === name && !same(i, k)));
  if (lead < 0) return [panel];
  const starts = names.flatMap((name, i) => (name === names[lead] && names[i - 1] !== name ? [i] : []));
  return starts.map((start, k) => {
    const shared = (i: number): boolean => i < lead && (k === 0 || names.lastIndexOf(names[i]) === i);
    // What comes before the key in the first table may come before it in the others too.
    const from = (at: number): number => (at > lead && names[at - 1] === names[lead - 1] ? at - 1 : at);
    const kept = names.flatMap((_, i) =>
      shared(i) || (i >= from(start) && i < from(starts[k + 1] ?? names.length + 1)) ? [i] : [],
    );
    const rows = body.map((row) => ({ ...row, cells: kept.map((i) => row.cells[i]) }));
    return {
      line: panel.line,
      headings: kept.map((i) => headings[i]),
      positions: kept.map((i) => i + 1),
      body: rows.filter(({ cells }) => cells.some((cell, i) => kept[i] >= start && (cell.lost || !isBlank(cell)))),
    };
  });
}
