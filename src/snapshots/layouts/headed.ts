/** The layout that a table's headings state. */
import { InputError } from '../../support/errors.js';
import { COMMENT } from '../../support/plain-text.js';
import type { TextMatrix } from '../containers/text.js';
import { headingLists, nodeIn, type Role, roleOf, timeList } from '../header.js';
import { columnOf, type Matrix, transposed, withoutFirstRow } from '../matrix.js';
import { areNodes, FEWEST_NODES, type ReadOptions } from '../options.js';
import { placementsFor } from '../placement.js';
import type { Layout } from './layout.js';

function quoted(names: readonly string[]): string {
  const shown = names.length > 8 ? [...names.slice(0, 3), '…', ...names.slice(-1)] : names;
  return shown.map((name) => (name === '…' ? name : `"${name}"`)).join(', ');
}

export function headedLayout(
  matrix: Matrix | TextMatrix,
  names: readonly string[],
  file: string,
  options: ReadOptions,
  notices: string[],
): Layout {
  const inRows = rowLayout(matrix, names, file, options);
  if (inRows) return inRows;
  const roles = names.map(
    (name, i): Role => ('wordy' in matrix && matrix.wordy.has(i) ? { role: 'ignored' } : roleOf(name)),
  );
  if (names[0] === '' && !roles.some(({ role }) => role === 'x')) {
    // pandas numbers the rows, and the columns too if they have no names.
    const first = columnOf(matrix, 0);
    const isIndex = first.every((value, i) => value === i) && !areNodes(first, options);
    if (!isIndex) roles[0] = { role: 'x' };
    else if (names.slice(1).every((name, i) => name === String(i))) roles.fill({ role: 'u' }, 1);
  }
  // Beside columns with times, one without is something else.
  const timed = roles.some((role) => role.role === 'u' && role.t !== undefined);
  const settled = roles.map(
    (role): Role => (timed && role.role === 'u' && role.t === undefined ? { role: 'ignored' } : role),
  );
  const [x, t, u, left] = ['x', 't', 'u', 'ignored'].map((wanted) =>
    names.filter((_, i) => settled[i].role === wanted),
  );
  if (left.length > 0 && !options.columns) notices.push(`Columns that are not read: ${quoted(left)}.`);
  const isBare = x.length + t.length === 0 && matrix.rows >= FEWEST_NODES;
  if (u.length > 0 && (isBare || (x.length === 1 && t.length <= (timed ? 0 : 1)))) {
    const parts = Object.entries({ x, t, u }).filter(([, headings]) => headings.length > 0);
    const says = parts.map(
      ([role, headings]) => `${role} ${headings[0] === '' ? 'in the first column' : `under ${quoted(headings)}`}`,
    );
    return { matrix, roles: settled, names, says: says.join(', ') };
  }
  throw new InputError(
    `${file}: the headings ${quoted(names)} give neither x and a column for each time, ` +
      'nor t, x and u. Name the columns with --columns, as in --columns t,x,u,ignore or --columns x,t=5,t=10.',
  );
}

/** A row for each time, under "t, u1 ... uN" or under the nodes themselves. */
function rowLayout(
  matrix: Matrix,
  [corner, ...rest]: readonly string[],
  file: string,
  options: ReadOptions,
): Layout | undefined {
  if (rest.length < FEWEST_NODES || rest.some((name) => roleOf(name).role === 'x')) return undefined;
  const numbers = Float64Array.from(rest, (name) => nodeIn(name) ?? Number.NaN);
  const times = columnOf(matrix, 0);
  const nodes = areNodes(numbers, options) ? numbers : undefined;
  const isCounted = numbers.every((number, i) => number === i) && placementsFor(rest.length, options).length > 0;
  const isUnderTime = roleOf(corner).role === 't';
  if (!isUnderTime && (corner !== '' || !(nodes || isCounted) || areNodes(times, options))) return undefined;
  const isIndex = !isUnderTime && times.every((t, i) => t === i);
  return {
    matrix: withoutFirstRow(transposed(matrix, file)),
    roles: Array.from(times, (t) => (isIndex ? { role: 'u', suffix: t } : { role: 'u', t })),
    nodes,
    says: `a row of t, u1 … uN for each time${nodes ? ', with x in the headings' : ''}`,
  };
}

/** The nearest line above the numbers that has a heading for each column, one of them x or all of them times. */
export function headerOf(preamble: TextMatrix['preamble'], width: number, file: string): string[] | undefined {
  for (const { line, text } of preamble.toReversed()) {
    const lists = headingLists(text);
    const fitting = lists
      .flatMap((names) => [names.slice(Math.max(0, names.findIndex(Boolean))), names])
      .filter(({ length }) => length === width);
    const isTimed = (name: string): boolean => (roleOf(name) as { t?: number }).t !== undefined;
    const named = fitting.find((names) => names.some((name) => roleOf(name).role === 'x'));
    // "step 100 t = 5" stands above a block, and heads no columns.
    const timed =
      width > 1 && !/^\W*(?:step|frame|snapshot|iter\w*|n)[ =:]+\d+\W+(?:t|time) ?[=:]/i.test(text)
        ? fitting.find((names) => names.slice(1).every(isTimed) && timeList(text).length === 0)
        : undefined;
    // Rows of t, u1 ... uN, whose headings may be the nodes.
    const rows = fitting.find((names) => width > FEWEST_NODES && roleOf(names[0]).role === 't');
    if (named ?? rows) return named ?? rows;
    if (
      timed?.[0] === '' &&
      preamble.some(
        (above) =>
          above.line < line &&
          headingLists(above.text).some((names) => names.length === width && roleOf(names[0]).role === 't'),
      )
    ) {
      throw new InputError(`${file}, line ${line}: a value is missing. A line that is no data needs a # in front.`);
    }
    if (timed) return isTimed(timed[0]) ? timed : ['', ...timed.slice(1)];
    const other = lists.find(
      (names) => names.length > 1 && roleOf(names[0]).role === 'x' && names.slice(1).every(isTimed),
    );
    if (other || (!COMMENT.test(text) && fitting.some((names) => names.some((name) => roleOf(name).role === 't')))) {
      const cause = other ? `${other.length} headings stand over ${width} columns` : 'no column is headed x';
      throw new InputError(`${file}, line ${line}: ${cause}. Name the columns with --columns, as in --columns t,x,u.`);
    }
  }
  return undefined;
}
