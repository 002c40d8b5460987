/** Turns a table of a document into a fixture. What the table leaves open is marked `untested`, or left out. */
import type { DocumentTable } from '../document.js';
import type { Place, Row, TableFixture } from '../fixture.js';
import { holdsNumber } from '../readers/grid.js';
import { decimalMarkOf } from './cells.js';
import { isMeasured, statedHeadings } from './columns.js';
import { hintOf } from './hints.js';
import { columnNotices, setUpNotices } from './notices.js';
import type { Reader, TableOptions } from './options.js';
import { type Omission, type PanelFixture, panelFixture, type Series } from './panel-fixture.js';
import { bestReading, type PanelReading } from './reading.js';

export interface Results {
  fixture: TableFixture;
  /** What a finding calls each column. */
  names: string[];
  /** For each row and column of the fixture, the place in the grid. */
  origins: (Place | undefined)[][];
  series: Series[];
  omissions: Omission[];
  /** Whether a column that was not understood varies beside the steps, so that the errors need follow no trend. */
  hasOtherParameter: boolean;
}

export interface TableReading {
  /** The table's results, or why it has none. */
  results: Results | string;
  /** The caption, with any title above the header. */
  caption: string;
  /** The rows of the grid that hold numbers of its body. */
  bodyRows: Set<number>;
  /** What each column was taken for, and what was not understood. */
  notices: string[];
  /** The orders that cannot be checked, each with the cause and the flag. */
  doubts: string[];
  /** The names in --column that a column answers to, and the labels that --own may name. */
  named: { columns: string[]; labels: string[] };
}

const MANY_DIMENSIONS =
  /\b[23][ -]?D\b|\b(?:two|three)[- ](?:space[- ])?dimension|unit (?:square|cube)|triang|tetrahed/i;

export function speaksOfManyDimensions({ caption = '', nearbyText }: DocumentTable): boolean {
  return MANY_DIMENSIONS.test(`${caption} ${nearbyText}`);
}

function keysOf(rows: readonly Row[]): string[] {
  const names = rows.flatMap((row) => [
    ...(['equation', 'initial'] as const).flatMap((part) =>
      Object.keys(row[part] ?? {}).map((field) => `${part}.${field}`),
    ),
    ...(['h', 'cells', 'points', 'dt', 't'] as const).filter((key) => row[key] !== undefined),
  ]);
  return [...new Set(names)];
}

/** By its quantity if no other column has that, else by its heading, and failing that by its position too. */
function namesOf(parts: readonly PanelFixture[]): string[] {
  const all = parts.flatMap(({ columns, sources }) => columns.map((column, i) => ({ ...column, origin: sources[i] })));
  return all.map(({ id, quantity, label, origin }) => {
    if (quantity !== 'other' && all.filter((other) => other.quantity === quantity).length === 1)
      return id.replace('Linf', 'L∞');
    if (label === undefined) return `column ${origin.position}`;
    const isShared = all.some((other) => other.label === label && other.origin.position !== origin.position);
    return isShared ? `"${label}" in column ${origin.position}` : `"${label}"`;
  });
}

/** Each panel has rows and columns of its own. */
function joined(parts: readonly PanelFixture[], readings: readonly PanelReading[], reader: Reader): Results {
  const across = <Item>(own: PanelFixture, items: readonly Item[], empty: Item): Item[] =>
    parts.flatMap((part) => (part === own ? items : part.columns.map(() => empty)));
  const rows = parts.flatMap((part) => part.rows.map((row) => ({ ...row, printed: across(part, row.printed, null) })));
  const fixture: TableFixture = {
    format: 1,
    table: '1',
    title: 'table',
    setup: { case: reader.case, scheme: reader.scheme, t: reader.case && Math.max(...reader.case.times) },
    keys: keysOf(rows),
    columns: parts.flatMap(({ columns }) => columns),
    rows,
  };
  return {
    // Drops the fields that are undefined.
    fixture: JSON.parse(JSON.stringify(fixture)),
    names: namesOf(parts),
    origins: parts.flatMap((part) => part.origins.map((origins) => across(part, origins, undefined))),
    series: parts.flatMap((part, i) => {
      const above = parts.slice(0, i).reduce((count, other) => count + other.rows.length, 0);
      return part.series.map((one) => ({ ...one, runs: one.runs.map((run) => ({ ...run, row: above + run.row })) }));
    }),
    omissions: parts.flatMap(({ omissions }) => omissions),
    hasOtherParameter: readings.some(({ columns }) =>
      columns
        .slice(0, columns.findIndex(isMeasured))
        .some(({ kind, sizes }) => kind === 'unknown' && new Set(sizes).size > 1),
    ),
  };
}

function whyNoResults(readings: readonly PanelReading[]): string {
  if (readings.length === 0)
    return 'no row of numbers was found. If there are some, name the separator with --delimiter';
  const names = readings[0].columns.flatMap(({ text }) => (text ? [`"${text}"`] : []));
  return (
    `no column ${names.length > 0 ? `among ${names.join(', ')} ` : ''}is an error, an order or an invariant (L2, Linf, I1, I2, I3), by its heading or its numbers. ` +
    'If one is, name the columns, as in --column 1=t --column 2=L2'
  );
}

/** Orders that the layout did not reach, as under a header that does not fit the columns. */
function strayOrders(table: DocumentTable, bodyRows: ReadonlySet<number>, readings: readonly PanelReading[]): string[] {
  const isAccounted = readings.some(({ columns }) =>
    columns.some(({ kind, text }) => kind === 'order' || hintOf(text) === 'order'),
  );
  const speaks = (cell: string): boolean =>
    /(?:^|\s)(?:order|rate|eoc)s?(?:\s|$)/i.test(cell) && hintOf(cell) === 'order' && /err|L_?[2∞]|inf/i.test(cell);
  const isWide = ({ cells }: { cells: string[] }): boolean => cells.filter(holdsNumber).length > 2;
  const first = table.rows.findIndex((_, i) => bodyRows.has(i));
  const header = table.rows[first - 1];
  const isUnplaced =
    header?.cells.length === 1 &&
    speaks(header.cells[0]) &&
    readings.every(({ panel }) => panel.headings.flat().length === 0);
  if (isAccounted || !isUnplaced || !table.rows.some(isWide)) return [];
  return [
    `Line ${header.line} speaks of orders, but no column follows from the others. Name the columns, as in --column 1=h --column 2=error --column 3=order.`,
  ];
}

export function readTable(table: DocumentTable, options: TableOptions = {}): TableReading {
  const decimal = options.decimal ?? decimalMarkOf(table);
  const base: Reader = {
    ...options,
    decimal,
    caption: table.caption ?? '',
    manyDimensions: speaksOfManyDimensions(table),
    notices: [],
  };
  const { layout, readings: all } = bestReading(table, base);
  const reader = { ...base, caption: `${base.caption} ${layout.title}`.trim() };
  const readings = all.filter(({ columns }) => columns.some((column) => isMeasured(column) || column.kind === 'order'));
  const uses = new Map<string, number>();
  const id = (name: string): string => {
    uses.set(name, (uses.get(name) ?? 0) + 1);
    return uses.get(name) === 1 ? name : `${name}-${uses.get(name)}`;
  };
  const parts = readings.map((reading) => panelFixture(reading, id, reader));
  const results = parts.length > 0 ? joined(parts, readings, reader) : undefined;
  const isFilled = results?.fixture.rows.some(({ printed }) => printed.some((cell) => cell !== null));
  const bodyRows = new Set(
    all.flatMap(({ panel }) =>
      panel.body.flatMap(({ cells }) =>
        cells.flatMap(({ origin, text }) => (origin && holdsNumber(text) ? [origin.row] : [])),
      ),
    ),
  );
  const notices = [
    ...readings.flatMap((reading, i) => columnNotices(reading, parts[i], reader)),
    ...(table.assumedEncoding
      ? [`The file is not UTF-8, and is read as ${table.assumedEncoding}; --encoding names another.`]
      : []),
    ...layout.notices,
    ...reader.notices,
    ...(results ? setUpNotices(results.fixture, reader) : []),
  ];
  const doubts = readings.flatMap(({ convergence }) =>
    [...convergence.unchecked].map(
      ([{ name }, cause]) => `Column ${name} looks like orders and is not checked: ${cause}.`,
    ),
  );
  const lost = [...layout.notices, ...reader.notices].filter((notice) => /left out/.test(notice));
  return {
    results:
      results && isFilled
        ? results
        : results
          ? `the table holds no results. ${lost.slice(0, 3).join(' ')}`.replace(/\.\s*$/, '')
          : whyNoResults(all),
    caption: reader.caption,
    bodyRows,
    notices: [...new Set(notices)],
    doubts: [...doubts, ...strayOrders(table, bodyRows, all)],
    named: {
      columns: Object.entries(options.column ?? {}).flatMap(([name, text]) =>
        all.some(({ panel }) => statedHeadings(panel, { [name]: text }).size > 0) ? [name] : [],
      ),
      labels: parts
        .flatMap(({ rows, sources }) => [
          ...rows.map(({ label = '' }) => label.split(', ')[0]),
          ...rows.map(({ label = '' }) => label),
          ...sources.map(({ label }) => label),
        ])
        .filter(Boolean),
    },
  };
}
