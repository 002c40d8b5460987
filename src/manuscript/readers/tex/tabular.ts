/** The rows and cells of a tabular and its kin. */
import { InputError } from '../../../support/errors.js';
import { checkTableSize, type GridRow } from '../grid.js';
import { cellText } from '../notation.js';
import { filledRows, type SpanningCell, type SpanningRow } from '../spans.js';
import type { Macro } from './macros.js';
import { type NumberOptions, numberOptions, printedNumber } from './siunitx.js';
import { Cursor, findNode, rawOf, type TexNode, treeOf } from './tree.js';
import { contentOf, LENGTH, type Style, typeset } from './typeset.js';
import { SILENT, SYMBOLS } from './vocabulary.js';

interface ColumnType {
  math: boolean;
  /** Of an S column. */
  numbers?: NumberOptions;
  /** What joins this column to the one before, so that the two print one number, as in r@{.}l. */
  joint?: string;
}

export const TABULAR = /^(?:(?:super|x|xl|Nice)?[tT]abular[*xy]?|longtable\*?|array|tabu|(?:long|tall)?tblr)$/;

function columnTypes(
  specification: readonly TexNode[],
  macros: ReadonlyMap<string, Macro>,
  style: Style,
): ColumnType[] {
  const types: ColumnType[] = [];
  let [next, last, steps]: [ColumnType, string, number] = [{ math: style.math }, '', 0];
  const read = (nodes: readonly TexNode[], depth: number): void => {
    const cursor = new Cursor(nodes);
    for (let node = cursor.next(); node && steps++ < 5000 && depth < 9; node = cursor.next()) {
      const own = macros.get(node.text);
      if (node.text === '*') {
        const [count, repeated] = [Number(rawOf(cursor.argument())), cursor.argument()];
        for (let i = 0; i < Math.min(count, 300); i++) read(repeated, depth + 1);
      } else if (node.text === '@') {
        const between = cursor.argument();
        const joint = cellText(typeset(between, style));
        const flush = last === 'r' && between.length === 0 && cursor.peek()?.text === 'l';
        if (types.length > 0 && (flush || /^(?:[.,±/]|[eE][-+]?|×(?: ?10)?)$/.test(joint))) next.joint = joint;
      } else if ('><!'.includes(node.text)) {
        const inserted = rawOf(cursor.argument());
        if (node.text === '>' && /\$|\\\(/.test(inserted)) next.math = !next.math;
      } else if (own && /^[a-z]$/i.test(node.text)) {
        const values = own.parameters.map(() => cursor.option() ?? (cursor.peek()?.children ? cursor.argument() : []));
        const body = own.body.flatMap((token, i) =>
          own.body[i - 1]?.text === '#'
            ? [{ ...token, text: rawOf(values[Number(token.text) - 1] ?? []) }]
            : token.text === '#'
              ? []
              : [token],
        );
        read(treeOf(body), depth + 1);
      } else if (/^[a-z]$/i.test(node.text)) {
        const options = numberOptions(rawOf(cursor.option() ?? []));
        types.push({ ...next, numbers: node.text === 'S' ? { ...style.numbers, ...options } : undefined });
        [next, last] = [{ math: style.math }, node.text];
      }
    }
  };
  read(specification, 0);
  return types;
}

/** The cells of each row, as LaTeX. Of a longtable's heads and feet, only the first head is kept. */
function sourceRows(content: readonly TexNode[]): TexNode[][][] {
  const cursor = new Cursor(content);
  let [rows, head]: [TexNode[][][], TexNode[][][]?] = [[[[]]]];
  for (let node = cursor.next(); node; node = cursor.next()) {
    const row = rows[rows.length - 1];
    if (/^\\end(?:(?:first)?head|(?:last)?foot)$/.test(node.text)) {
      if (node.text.endsWith('head')) head ??= rows;
      rows = [[[]]];
    } else if (node.text === '\\kill') rows[rows.length - 1] = [[]];
    else if (/^\\(?:\\|tabularnewline|cr)$/.test(node.text)) {
      cursor.take('*');
      cursor.option('[]', LENGTH);
      rows.push([[]]);
    } else if (node.text === '\\caption') cursor.skip('som');
    else if (node.text === '&') row.push([]);
    else row[row.length - 1].push(node);
  }
  return [...(head ?? []), ...rows];
}

/** Takes \multicolumn, \multirow and \SetCell off a cell, wherever they stand in it, and notes their spans. */
function unwrapped(
  nodes: readonly TexNode[],
  spans: Omit<SpanningCell, 'text'> & { placeholders?: number },
): TexNode[] {
  const cursor = new Cursor(nodes);
  const content: TexNode[] = [];
  const count = (): number => Math.round(Number(rawOf(cursor.argument()))) || 1;
  for (let node = cursor.next(); node; node = cursor.next()) {
    if (node.text === '\\multicolumn') {
      spans.columns = Math.max(1, count());
      cursor.skip('m');
    } else if (/^\\multirow(?:cell|thead)?$/.test(node.text)) {
      cursor.skip('o');
      spans.rows = count();
      cursor.skip(node.text === '\\multirow' ? 'omo' : 'oo');
    } else if (node.text === '\\SetCell') {
      const { c = '1', r = '1' } = numberOptions(rawOf(cursor.option() ?? []));
      Object.assign(spans, { columns: Number(c) || 1, rows: Number(r) || 1, placeholders: Number(c) - 1 });
      cursor.skip('m');
    } else content.push(node.text === '{' ? { ...node, children: unwrapped(node.children ?? [], spans) } : node);
  }
  return content;
}

function textIn(content: readonly TexNode[], type: ColumnType | undefined, style: Style): string {
  const visible = content.filter(({ text }) => text !== ' ');
  // A command that only the author's missing preamble knows, around a whole cell, can only be its dress.
  const [first, group] = visible;
  const dressed =
    visible.length === 2 &&
    /^\\[a-z]{3}/i.test(first.text) &&
    group.text === '{' &&
    !SILENT.has(first.text) &&
    !SYMBOLS.has(first.text);
  const options = { ...style, math: type?.math ?? style.math };
  const text = cellText(typeset(content, options));
  if (dressed && text.startsWith(`${first.text.slice(1)} `)) return cellText(typeset([group], options));
  // Braces keep siunitx away from a cell.
  return type?.numbers && visible.some((node) => /^\d$/.test(node.text)) ? printedNumber(text, type.numbers) : text;
}

function rowOf(source: readonly TexNode[][], types: readonly ColumnType[], style: Style): SpanningRow {
  const cells: SpanningCell[] = [];
  let [column, line] = [0, 0];
  for (let i = 0; i < source.length; i++) {
    const spans: Parameters<typeof unwrapped>[1] = {};
    const content = unwrapped(source[i], spans);
    const text = textIn(content, spans.columns ? undefined : types[column], style);
    const covered = spans.columns ?? 1;
    const joints = types.slice(column + 1, column + covered).filter(({ joint }) => joint !== undefined).length;
    const [joint, before] = [types[column]?.joint, cells.at(-1)];
    if (joint === undefined || !before) cells.push({ text, columns: covered - joints, rows: spans.rows });
    else if (/\w/.test(text))
      before.text += (before.text && joint) + (joint.endsWith('10') && text[0] !== '^' ? '^' : '') + text;
    if (text !== '') line ||= source[i].findLast((node) => node.text !== ' ' && node.text !== '\\par')?.line ?? 0;
    column += covered;
    i += spans.placeholders || 0;
  }
  return { line, cells };
}

/** `table` is an environment, or a group of bare rows. */
export function tabularRows(table: TexNode, macros: ReadonlyMap<string, Macro>, outer: Style): GridRow[] {
  const problem = findNode([table], (node) => node.problem)?.problem;
  if (problem) throw new InputError(problem);
  const content = contentOf(table);
  const style = { ...outer, math: table.environment === 'array' };
  const specification = table.children?.at(-content.length - 1);
  const keyed = /tblr/.test(table.environment ?? '');
  const types = columnTypes(keyed ? [] : (specification?.children ?? []), macros, style);
  const rows = sourceRows(content);
  checkTableSize(rows.length - 1, 'rows', table.file);
  return filledRows(
    rows.map((row) => rowOf(row, types, style)),
    'empty',
    table.file,
  );
}
