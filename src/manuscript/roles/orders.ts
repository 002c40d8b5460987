/** Ties each order to its error column and to what is refined. */
import type { Column, Row, Settings, TableFixture } from '../fixture.js';
import type { FileColumn } from './columns.js';
import type { Reader } from './options.js';

type Against = NonNullable<Settings['against']>;
type OrderColumn = Extract<FileColumn, { kind: 'order' }>;

/** An order beside any other unknown column, such as a value of u or a count, need not be that column's. */
const LIKE_AN_ERROR = /^[eδΔ](?!\p{L}{2})|err|diff|norm|resid|\||^[lh]_?[\d∞]/iu;

/** `origins` are the file's columns behind the fixture's, and `lines` the lines of its rows. */
export function tieOrders(
  fixture: TableFixture,
  origins: readonly FileColumn[],
  lines: readonly number[],
  reader: Reader,
): void {
  for (const [at, origin] of origins.entries()) {
    if (origin.kind !== 'order') continue;
    const column = fixture.columns[at];
    const { error, sure } = errorColumnOf(at, origins);
    if (error < 0) {
      column.untested = 'no column is known to hold its errors; name one as in --column 2=error';
      continue;
    }
    const { id, source } = fixture.columns[error];
    Object.assign(column, { of: id }, source !== undefined && { source });
    if (!sure)
      column.untested = `the order may belong to another error; say which with --column "${origin.index + 1}=order L2"`;
    alignWithFinerRows(fixture.rows, at, error, origin, reader);
    setRefinement(fixture.rows, column, { at, error, origin, lines }, reader);
    column.untested ??=
      fixture.columns[error].untested ??
      (fixture.columns[error].quantity === 'other' ? 'its error is not a norm that wavecheck computes' : undefined);
  }
}

function errorColumnOf(at: number, origins: readonly FileColumn[]): { error: number; sure: boolean } {
  const order = origins[at] as OrderColumn;
  const isError = (i: number): boolean => origins[i]?.kind === 'error';
  if (order.of) {
    const named = origins.flatMap((other, i) => (other.kind === 'error' && other.quantity === order.of ? [i] : []));
    const alike = named.filter((i) => origins[i].label === order.label && `${origins[i].values}` === `${order.values}`);
    const candidates = alike.length > 0 ? alike : named;
    return { error: candidates.findLast((i) => i < at) ?? candidates[0] ?? -1, sure: true };
  }
  const lead = origins.findIndex(({ kind }) => kind === 'order');
  // Where the first order has nothing to its left, each stands before its error.
  if (origins.slice(0, lead).every(({ kind }) => kind === 'cpu-time') && isError(at + 1))
    return { error: at + 1, sure: true };
  let [start, end] = [at, at + 1];
  while (origins[start - 1]?.kind === 'order') start--;
  while (origins[end]?.kind === 'order') end++;
  let errors = 0;
  while (isError(start - 1 - errors)) errors++;
  // As in "L2, Linf, order, order".
  if (errors >= end - start) return { error: at - (end - start), sure: errors === end - start };
  const { kind, text = '' } = origins[at - 1] ?? {};
  if (kind === 'unknown' && LIKE_AN_ERROR.test(text) && !/ratio/i.test(text)) return { error: at - 1, sure: true };
  const error = origins.findLastIndex((_, i) => i < at && isError(i));
  // As in "error, ratio, order".
  return { error, sure: error === at - 2 && !isError(error - 1) && /ratio/i.test(text) };
}

/** Some tables print an order beside the coarser of its two rows. */
function alignWithFinerRows(rows: Row[], at: number, error: number, origin: FileColumn, reader: Reader): void {
  const own = rows.filter((row) => row.printed[error] !== null && row.source === rows[0].source);
  if (own.length < 2 || own[0].printed[at] === null || own.at(-1)?.printed[at] !== null) return;
  for (let i = rows.length - 1; i >= 0; i--) {
    rows[i].printed[at] =
      rows.findLast((row, above) => above < i && row.source === rows[i].source)?.printed[at] ?? null;
  }
  reader.notices.push(`Column ${origin.name} gives each order beside the coarser row; it is moved to the finer one.`);
}

/** The ratios by which space and time are refined from one row to the next. */
function refinements(coarse: Row, fine: Row): [Against, number][] {
  const ratio = (key: Against): [Against, number] => {
    const quotient = (coarse[key] ?? Number.NaN) / (fine[key] ?? Number.NaN);
    return [key, key === 'h' || key === 'dt' ? quotient : 1 / quotient];
  };
  const changes = ([, value]: [Against, number]): boolean => Number.isFinite(value) && value !== 1;
  return [
    ...(['h', 'cells', 'points'] as const).map(ratio).filter(changes).slice(0, 1),
    ...[ratio('dt')].filter(changes),
  ];
}

interface Tie {
  at: number;
  error: number;
  origin: OrderColumn;
  lines: readonly number[];
}

function setRefinement(rows: Row[], column: Column, { at, error, origin, lines }: Tie, reader: Reader): void {
  const wanted = origin.against ?? reader.against;
  const found = new Map<Row, Against>();
  const loose: number[] = [];
  const run = ({ t, label, equation, initial }: Row): string => JSON.stringify([t, label, equation, initial]);
  for (const [i, row] of rows.entries()) {
    if (row.printed[at] === null) continue;
    const coarse = rows.findLast(
      (other, above) => above < i && other.printed[error] !== null && other.source === row.source,
    );
    const steps = coarse && row.printed[error] !== null && run(coarse) === run(row) ? refinements(coarse, row) : [];
    const chosen = steps.filter(([key]) => wanted === undefined || (key === 'dt') === (wanted === 'dt'));
    if (chosen.length === 0) loose.push(i);
    else found.set(row, chosen[0][0]);
    if (chosen.length === 2 && Math.abs(chosen[0][1] / chosen[1][1] - 1) > 1e-9 && !row.points) {
      column.untested ??=
        'h and dt are refined at different ratios; say which the order is taken against with --against';
    }
  }
  if (found.size === 0) {
    column.untested = `no column shows how ${wanted ?? 'h or dt'} is refined from row to row; name one with --column`;
    column.quantity = 'other';
    column.of = undefined;
    return;
  }
  for (const i of loose) rows[i].printed[at] = null;
  if (loose.length > 0) {
    const where = loose.map((i) => lines[i]).join(', ');
    reader.notices.push(
      `Column ${origin.name}, line ${where}: an order is left out where the row above is not a coarser run of the same problem.`,
    );
  }
  const kinds = new Set(found.values());
  if (kinds.size === 1) [column.against] = kinds;
  else for (const [row, against] of found) row.against = against;
}
