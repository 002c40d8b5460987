/** Turns a user's table file into a fixture. What the file leaves open is marked `untested`, or refused. */
import { basename } from 'node:path';
import { completeEquation, INVARIANTS, type InvariantName } from '../../equations/family.js';
import { densityOf } from '../../simulation/measure/quantities.js';
import { InputError, within } from '../../support/errors.js';
import { readBytes } from '../../support/files.js';
import { unknownName } from '../../support/suggest.js';
import type { Column, Row, TableFixture } from '../fixture.js';
import { TABLE_LIMITS } from '../readers/grid.js';
import { parseGrid } from '../readers/read.js';
import { decimalMarkOf, printedCell, withCellsApart } from './cells.js';
import { columnsOf, type FileColumn, isMeasured } from './columns.js';
import { type Frame, frameOf } from './frame.js';
import { checkKey, rowKeysOf, settingsOfKeys } from './keys.js';
import { columnNotices, setUpNotices } from './notices.js';
import type { Reader, TableOptions } from './options.js';
import { tieOrders } from './orders.js';
import { checkOwnLabel, sourcesOf } from './sources.js';

export interface UserTable {
  fixture: TableFixture;
  /** What each column was taken for, and what was not understood. */
  notices: string[];
}

export async function readUserTable(path: string, options: TableOptions = {}): Promise<UserTable> {
  return parseUserTable(readBytes(path, TABLE_LIMITS.megabytes), path, options);
}

export async function parseUserTable(bytes: Buffer, file: string, options: TableOptions = {}): Promise<UserTable> {
  checkIntegrands(options);
  const grid = await parseGrid(bytes, file, options);
  const reader: Reader = { ...options, file, decimal: options.decimal ?? decimalMarkOf(grid, file), notices: [] };
  if (grid.assumedEncoding)
    reader.notices.push(`The file is not UTF-8, and is read as ${grid.assumedEncoding}; --encoding names another.`);
  const frame = withCellsApart(frameOf(grid, reader));
  const all = columnsOf(frame, reader);
  const origins = all.filter(({ kind }) => !['key', 'method', 'parameter', 'ignored'].includes(kind));
  const end = reader.case && Math.max(...reader.case.times);
  const keys = rowKeysOf(frame.body, all, reader);
  checkOwnLabel([...keys.map(({ method }) => method), ...origins.map(({ label }) => label)], reader);
  const sources = sourcesOf(
    keys.map(({ method }) => method),
    reader,
  );
  const rows = keys.map(({ values, method, foreign, doubt }, i): Row => {
    for (const [key, value] of values) checkKey(key, value, `${file}, line ${frame.body[i].line}`);
    return {
      label: [method, ...foreign].filter(Boolean).join(', ') || undefined,
      source: sources[i],
      ...settingsOfKeys(values, end),
      untested: doubt,
      printed: origins.map((column) => printedCell(frame.body[i], column, reader)),
    };
  });
  if (rows.every(({ printed }) => printed.every((cell) => cell === null))) {
    throw new InputError(`${file}: the table holds no results`);
  }
  const fixture: TableFixture = {
    format: 1,
    table: '1',
    title: basename(file),
    setup: { case: reader.case, scheme: reader.scheme, t: end },
    keys: keysOf(rows),
    columns: fixtureColumns(origins, frame, end, reader),
    rows,
  };
  tieOrders(
    fixture,
    origins,
    frame.body.map(({ line }) => line),
    reader,
  );
  const notices = [
    ...columnNotices(fixture, all, origins),
    ...reader.notices,
    ...setUpNotices(fixture, frame.title, reader),
  ];
  // Drops the fields that are undefined.
  return { fixture: JSON.parse(JSON.stringify(fixture)), notices };
}

function checkIntegrands({ integrand = {} }: TableOptions): void {
  for (const [name, formula] of Object.entries(integrand)) {
    within('--integrand', () => {
      if (!INVARIANTS.includes(name as InvariantName)) throw unknownName('invariant', name, INVARIANTS);
      densityOf(completeEquation({ mu: 1, eps: 1 }), name as InvariantName, formula);
    });
  }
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

function fixtureColumns(
  origins: readonly FileColumn[],
  frame: Frame,
  end: number | undefined,
  reader: Reader,
): Column[] {
  // Invariants and orders without a label do not make a labelled error another method's.
  const labelled = origins.filter((column) => column.label !== '' || column.kind === 'error');
  const sources = sourcesOf(
    labelled.map(({ label }) => label),
    reader,
  );
  const uses = new Map<string, number>();
  return origins.map((origin) => {
    const { kind, text, power, values, foreign } = origin;
    const quantity =
      kind === 'order' || kind === 'cpu-time' ? kind : ('quantity' in origin && origin.quantity) || 'other';
    const name = kind === 'error' && quantity === 'other' ? 'error' : quantity;
    uses.set(name, (uses.get(name) ?? 0) + 1);
    for (const [key, value] of values)
      checkKey(key, value, `${reader.file}, line ${frame.line}, column ${origin.name}`);
    return {
      id: uses.get(name) === 1 ? name : `${name}-${uses.get(name)}`,
      label: text || undefined,
      quantity,
      integrand: reader.integrand?.[quantity],
      scale: power !== 0 && (isMeasured(origin) || kind === 'unknown') ? Number(`1e${power}`) : undefined,
      source: sources[labelled.indexOf(origin)],
      ...settingsOfKeys(new Map(values), end),
      untested: foreign ? `it is not known how "${text}" changes the case` : undefined,
    };
  });
}
