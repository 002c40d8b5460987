/** The baseline pins each cell's verdict and computed value, so that a change in the code cannot move one unseen. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../support/files.js';
import { readJson } from '../support/json.js';
import { toDigits } from '../support/numbers.js';
import { packagePath } from '../support/package.js';
import { type Printed, parsePrinted } from '../support/printed.js';
import { validate } from '../support/schema.js';
import {
  type AuditedTable,
  type AuditResult,
  allTables,
  type Cell,
  quantityAt,
  type Reading,
  textOf,
} from './audit-result.js';
import { tableJob } from './audit-shards.js';
import { BOUNDS, hangsOnRoundOff, judge, type Verdict } from './verdict.js';

/** `noise` is how far the value moved when the last bits of the initial data were disturbed. */
type Pin = [verdict: Verdict, value: number | null, noise: number];

export interface Baseline {
  format: 1;
  kind: 'baseline';
  paper: string;
  /** By table/row/column/reading. Cells that cannot be computed are left out. */
  cells: Record<string, Pin>;
}

export interface Move {
  paper: string;
  cell: string;
  message: string;
}

/**
 * Another CPU or Node version changes the last bits of sin, exp and pow. A value may therefore move by this share of
 * itself, plus this much before its column's scale, plus a multiple of the noise measured for it.
 * An order is a quotient of small errors, which magnifies their round-off, so it has its own absolute allowance.
 */
const ROUND_OFF = { relative: 1e-10, absolute: 1e-12, order: 1e-7 } as const;

const BUILT_IN = packagePath('fixtures', 'baseline');

interface Located {
  table: AuditedTable;
  cell: Cell;
  name: 'described' | 'tabulated';
  reading: Reading;
}

export function pinKey({ table }: Pick<AuditedTable, 'table'>, { row, column }: Cell, reading: string): string {
  return [table, row, column, reading].join('/');
}

function verdictOf({ table, cell }: Located, value: number, noise: number): Verdict {
  const printed = parsePrinted(textOf(cell)) as Printed;
  const { quantity } = quantityAt(table, cell);
  return hangsOnRoundOff(printed, value, noise, quantity) ? 'untested' : judge(printed, value, quantity).verdict;
}

function readingsOf(result: AuditResult, paper: string): Map<string, Located> {
  const located = new Map<string, Located>();
  for (const table of allTables(result).filter((other) => other.paper === paper)) {
    for (const cell of table.cells) {
      for (const name of ['described', 'tabulated'] as const) {
        const reading = cell[name];
        if (!reading || (reading.verdict === 'untested' && reading.roundOff === undefined)) continue;
        located.set(pinKey(table, cell, name), { table, cell, name, reading });
      }
    }
  }
  return located;
}

/** `jittered` is the same audit from disturbed initial data. */
export function pinBaselines(result: AuditResult, jittered: AuditResult): Baseline[] {
  return [...new Set(allTables(result).map(({ paper }) => paper))].map((paper) => {
    const disturbed = readingsOf(jittered, paper);
    const pins = [...readingsOf(result, paper)].map(([key, located]): [string, Pin] => {
      const { verdict, value } = located.reading;
      const noise = toDigits(Math.abs((value ?? 0) - (disturbed.get(key)?.reading.value ?? 0)), 1);
      return [key, [value === null ? verdict : verdictOf(located, value, noise), value, noise]];
    });
    return { format: 1, kind: 'baseline', paper, cells: Object.fromEntries(pins) };
  });
}

/** With `allTables` false, pinned tables that the result does not hold are passed over. */
export function compareWithBaseline(
  result: AuditResult,
  baselines: readonly Baseline[],
  { allTables: complete = true } = {},
): Move[] {
  // Another shard answers for its own tables. A pinned table that no shard has is missed by all of them.
  const dealt = new Map(result.shard?.jobs);
  return baselines.flatMap(({ paper, cells: pins }) => {
    const readings = readingsOf(result, paper);
    const audited = allTables(result).flatMap((table) => (table.paper === paper ? [table.table] : []));
    const moved = [...readings].flatMap(([key, located]) => {
      const change = changeOf(located, pins[key]);
      const { table, cell, name } = located;
      const place = `Table ${table.table}, ${table.rows[cell.row].heading || `row ${cell.row + 1}`}, ${cell.column}`;
      return change ? [{ paper, cell: key, message: `${paper} ${place}, as ${name}: ${change}` }] : [];
    });
    const isDue = (table: string): boolean =>
      audited.includes(table) || (complete && !dealt.has(tableJob({ paper, table })));
    const gone = Object.keys(pins).filter((key) => !readings.has(key) && isDue(key.split('/')[0]));
    return [...moved, ...gone.map((cell) => ({ paper, cell, message: `${paper} ${cell}: no longer computed` }))];
  });
}

/** An order may move by the share of itself by which the error beside it, or else the last above it, may. */
function orderAllowance({ table, cell, name }: Located): number {
  const { of } = { ...table.setup, ...table.rows[cell.row], ...table.columns.find(({ id }) => id === cell.column) };
  const error = table.cells.findLast(({ row, column }) => row <= cell.row && column === of);
  const value = error?.[name]?.value;
  return ROUND_OFF.order + (error && value ? (ROUND_OFF.absolute * quantityAt(table, error).scale) / value : 0);
}

function changeOf(located: Located, pin: Pin | undefined): string | undefined {
  if (!pin) return 'not in the baseline';
  const { table, cell, reading } = located;
  const [verdict, value, noise] = pin;
  const earned = value === null ? verdict : verdictOf(located, value, noise);
  // What round-off decides may be anything on another machine.
  if (earned === 'untested') return undefined;
  const change = `was ${value ?? 'no value'} (${verdict}), is ${reading.value ?? 'no value'} (${reading.verdict})`;
  if (value === null || reading.value === null)
    return value === reading.value && verdict === reading.verdict ? undefined : change;
  const { scale, quantity } = quantityAt(table, cell);
  const absolute = quantity === 'order' ? orderAllowance(located) : ROUND_OFF.absolute * scale;
  const allowed = ROUND_OFF.relative * Math.abs(value) + absolute + BOUNDS.noiseMultiple * noise;
  if (Math.abs(reading.value - value) > allowed) return change;
  // Round-off may carry a value over the edge of a verdict. Then the pinned value still earns the pinned verdict.
  return verdict === reading.verdict || verdict === earned ? undefined : change;
}

/** A paper without a baseline file has an empty baseline, from which every cell has moved. */
export function readBaseline(paper: string, folder = BUILT_IN): Baseline {
  const file = join(folder, `${paper}.json`);
  if (!existsSync(file)) return { format: 1, kind: 'baseline', paper, cells: {} };
  return { ...validate<Baseline>('baseline.schema.json', readJson(file)), paper };
}

/** One line a cell, so that a diff shows what moved. */
export function writeBaseline({ cells, ...header }: Baseline, folder = BUILT_IN): string {
  const file = join(folder, `${header.paper}.json`);
  const lines = Object.entries(cells).map(([key, pin]) => `${JSON.stringify(key)}:${JSON.stringify(pin)}`);
  writeAtomically(file, `${JSON.stringify(header).slice(0, -1)},"cells":{\n${lines.join(',\n')}\n}}\n`);
  return file;
}
