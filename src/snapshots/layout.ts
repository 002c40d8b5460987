/** Decides which numbers of a file are x, t and u. */
import { InputError } from '../support/errors.js';
import { COMMENT } from '../support/plain-text.js';
import { headingLists, type Role, roleOf, timeList, timesIn } from './header.js';
import { columnOf, type Matrix, transposed, withoutFirstRow } from './matrix.js';
import type { TextMatrix } from './text.js';

export interface LayoutOptions {
  /** The case's interval and spacing, by which a file without a header is understood. */
  domain: readonly [number, number];
  h: number;
  /** A heading for each column, in place of the file's. */
  columns?: readonly string[];
}

export interface Layout {
  matrix: Matrix;
  roles: Role[];
  /** The nodes, where the file holds u alone. */
  nodes?: Float64Array;
}

export function layoutOf(matrix: Matrix | TextMatrix, file: string, options: LayoutOptions, notices: string[]): Layout {
  const { columns } = options;
  if (columns && columns.length !== matrix.width) {
    throw new InputError(`--columns names ${columns.length} columns, but ${file} has ${matrix.width}`);
  }
  const preamble = 'preamble' in matrix && !columns ? matrix.preamble : [];
  const names = columns ?? headerOf(preamble, matrix.width, file);
  if (names === undefined) return withListedTimes(unnamedLayout(matrix, file, options, notices), preamble);
  const roles = names.map(
    (name, i): Role => ('wordy' in matrix && matrix.wordy.has(i) ? { role: 'ignored' } : roleOf(name)),
  );
  if (names[0] === '' && !roles.some(({ role }) => role === 'x')) {
    roles[0] = { role: 'x' };
    notices.push('The first column has no heading, and is taken for x.');
  }
  // Beside columns with times, one without is something else.
  const timed = roles.some((role) => role.role === 'u' && role.t !== undefined);
  const settled = roles.map(
    (role): Role => (timed && role.role === 'u' && role.t === undefined ? { role: 'ignored' } : role),
  );
  const left = names.filter((_, i) => settled[i].role === 'ignored');
  if (left.length > 0 && !columns)
    notices.push(`Columns that are not read: ${left.map((name) => `"${name}"`).join(', ')}.`);
  const [x, t, u] = ['x', 't', 'u'].map((wanted) => settled.filter(({ role }) => role === wanted).length);
  if (x === 1 && (t === 0 ? u > 0 : t === 1 && u === 1)) return withListedTimes({ matrix, roles: settled }, preamble);
  const nodes = x + t === 0 && u > 0 ? caseNodes(matrix.rows, options, notices) : undefined;
  if (nodes) return { matrix, roles: settled, nodes };
  throw new InputError(
    `${file}: the headings ${names
      .slice(0, 8)
      .map((name) => `"${name}"`)
      .join(', ')} give neither x and a column for each time, ` +
      'nor t, x and u. Name the columns with --columns, as in --columns t,x,u,ignore or --columns x,t=5,t=10.',
  );
}

/** The nearest line above the numbers that has a heading for each column, one of them x or all of them times. */
function headerOf(preamble: TextMatrix['preamble'], width: number, file: string): string[] | undefined {
  for (const { line, text } of preamble.toReversed()) {
    const lists = headingLists(text);
    const fitting = lists
      .flatMap((names) => [names.slice(Math.max(0, names.findIndex(Boolean))), names])
      .filter(({ length }) => length === width);
    const isTimed = (name: string): boolean => (roleOf(name) as { t?: number }).t !== undefined;
    const named = fitting.find((names) => names.some((name) => roleOf(name).role === 'x'));
    const timed =
      width > 1 ? fitting.find((names) => names.slice(1).every(isTimed) && timeList(text).length === 0) : undefined;
    if (named) return named;
    if (timed) return isTimed(timed[0]) ? timed : ['x', ...timed.slice(1)];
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

function withListedTimes(layout: Layout, preamble: TextMatrix['preamble']): Layout {
  const open = layout.roles.filter((role) => role.role === 'u' && role.t === undefined);
  const times = preamble
    .flatMap(({ text }) => [timesIn(text), timeList(text)])
    .findLast(({ length }) => length === open.length);
  if (times === undefined || open.length < 2) return layout;
  let next = 0;
  return { ...layout, roles: layout.roles.map((role) => (role.role === 'u' ? { role: 'u', t: times[next++] } : role)) };
}

/** Whether the values run from near one end of the domain to near the other. */
function spans(values: Float64Array, [left, right]: LayoutOptions['domain']): boolean {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return Math.abs(least - left) + Math.abs(most - right) < 0.25 * (right - left);
}

function isMonotone(values: Float64Array): boolean {
  const direction = Math.sign(values[1] - values[0]);
  return values.length > 1 && values.every((value, i) => i === 0 || (value - values[i - 1]) * direction > 0);
}

/** As MATLAB's [0 t; x U]: times in the `top` row and nodes in the first column, with 0 or NaN where they meet. */
function borderedLayout(
  matrix: Matrix,
  top: Float64Array,
  { domain }: LayoutOptions,
  notices: string[],
): Layout | undefined {
  const [corner, times] = [top[0], top.subarray(1)];
  if (corner || matrix.rows <= matrix.width || !isMonotone(times) || times[0] < 0 || times[1] < times[0])
    return undefined;
  const body = withoutFirstRow(matrix);
  const x = columnOf(body, 0);
  // A 0 that continues the nodes is one of them.
  const isNode = corner === 0 && isMonotone(columnOf(matrix, 0));
  if (isNode || !isMonotone(x) || !spans(x, domain)) return undefined;
  notices.push('The times and the nodes are taken from the border of the matrix.');
  return { matrix: body, roles: [{ role: 'x' }, ...Array.from(times, (t): Role => ({ role: 'u', t }))] };
}

function unnamedLayout(matrix: Matrix, file: string, options: LayoutOptions, notices: string[]): Layout {
  const { domain } = options;
  const wide = (of: Matrix, nodes?: Float64Array): Layout => ({
    matrix: of,
    roles: Array.from({ length: of.width }, (_, i) => ({ role: i === 0 && !nodes ? 'x' : 'u' })),
    nodes,
  });
  const turned = transposed(matrix, file);
  const [first, top] = [columnOf(matrix, 0), columnOf(turned, 0)];
  const bordered = borderedLayout(matrix, top, options, notices) ?? borderedLayout(turned, first, options, notices);
  if (bordered) return bordered;
  if (matrix.width > 1 && isMonotone(first) && spans(first, domain)) return wide(matrix);
  if (turned.width > 1 && turned.rows > 3 && isMonotone(top) && spans(top, domain)) return wide(turned);
  const leading = matrix.width === 3 ? [first, columnOf(matrix, 1)] : [];
  const spanning = leading.map((values) => spans(values, domain));
  // A column t holds few values, each many times.
  const isTime = leading.map(
    (values) =>
      values.every((t) => t >= 0) && new Set(values.subarray(0, 4096)).size <= Math.min(values.length, 4096) / 2,
  );
  const x = [0, 1].filter((i) => spanning[i] && isTime[1 - i]);
  if (x.length > 1) {
    throw new InputError(
      `${matrix.placeOf(0)}: the columns may be t, x, u or x, t, u. Give --columns t,x,u or --columns x,t,u.`,
    );
  }
  if (x.length === 1)
    return {
      matrix,
      roles: (x[0] === 0 ? (['x', 't', 'u'] as const) : (['t', 'x', 'u'] as const)).map((role) => ({ role })),
    };
  // A tail that falls from one time to the next is monotone too, but covers little of the domain.
  const isCutShort = isMonotone(first) && Math.abs(first[first.length - 1] - first[0]) > 0.1 * (domain[1] - domain[0]);
  if (matrix.width > 1 && (spans(first, domain) || isCutShort)) return wide(matrix);
  const bare = [matrix, turned].filter(({ rows }) => caseNodes(rows, options, []));
  if (bare.length === 1) return wide(bare[0], caseNodes(bare[0].rows, options, notices));
  throw new InputError(
    `${matrix.placeOf(0)}: of these ${matrix.rows} × ${matrix.width} numbers, none are nodes across the domain [${domain.join(', ')}]. ` +
      'Name the columns with --columns, as in --columns t,x,u; if the file holds u alone, give its grid with --domain and --h.',
  );
}

/** The case's nodes, with or without the last, if there are `count` of them. */
function caseNodes(
  count: number,
  { domain: [left, right], h }: LayoutOptions,
  notices: string[],
): Float64Array | undefined {
  const cells = Math.round((right - left) / h);
  if (count !== cells && count !== cells + 1) return undefined;
  notices.push(
    `The file has no x, so its values are taken at the case's nodes, from ${left} in steps of ${(right - left) / cells}.`,
  );
  return Float64Array.from({ length: count }, (_, i) => left + (i * (right - left)) / cells);
}
