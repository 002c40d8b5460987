/** Tells the user how the table was read, so that a misreading shows. */
import type { Column, TableFixture } from '../fixture.js';
import type { FileColumn } from './columns.js';
import { statedIn } from './headings.js';
import type { Reader } from './options.js';

export function columnNotices(
  fixture: TableFixture,
  all: readonly FileColumn[],
  origins: readonly FileColumn[],
): string[] {
  const columnOf = (origin: FileColumn): Column | undefined => fixture.columns[origins.indexOf(origin)];
  const doubts = all.flatMap((origin) => {
    const { kind, name, index } = origin;
    const { untested, quantity } = columnOf(origin) ?? {};
    if (untested !== undefined) return [`Column ${name} is not recomputed: ${untested}.`];
    if (kind === 'parameter') {
      return [
        `Column ${name} was not understood and may change the problem, so the rows are not compared with the case. ` +
          `Say what it is, as in --column ${index + 1}=steps, ${index + 1}=initial.speed, ${index + 1}=equation.mu or ${index + 1}=ignore.`,
      ];
    }
    if (kind === 'error' && quantity === 'other') {
      return [
        `Column ${name} is not recomputed, since it is not known to be L2 or L∞. ` +
          `If it is one, give --column ${index + 1}=L2 or --column ${index + 1}=Linf.`,
      ];
    }
    return quantity === 'other'
      ? [`Column ${name} was not understood. Say what it is, as in --column ${index + 1}=L2.`]
      : [];
  });
  const readings = all.map((origin) => `${origin.name} ${readingOf(origin, columnOf(origin))}`);
  const rowDoubts = all.some(({ kind }) => kind === 'parameter')
    ? []
    : fixture.rows.flatMap(({ untested }) => untested ?? []);
  return [
    `Columns: ${readings.join('; ')}.`,
    ...doubts,
    ...[...new Set(rowDoubts)].map((doubt) => `A row is not compared with the case where ${doubt}.`),
  ];
}

function readingOf(origin: FileColumn, column?: Column): string {
  if (origin.kind === 'key') return `is ${origin.keys.join(' and ')}`;
  if (origin.kind === 'method') return 'labels the rows';
  if (origin.kind === 'ignored') return 'is left out';
  if (column === undefined || column.quantity === 'other')
    return origin.kind === 'error' ? 'is an error' : 'is unknown';
  const { quantity, scale, integrand, of, against } = column;
  if (quantity === 'cpu-time') return 'is a CPU time';
  if (quantity === 'order') return `is the order${of ? ` of ${of}` : ''}${against ? ` against ${against}` : ''}`;
  return `is ${quantity}${integrand ? ` = ∫ ${integrand}` : ''}${scale ? ` times ${scale}` : ''}`;
}

export function setUpNotices({ setup, rows, columns }: TableFixture, title: string, reader: Reader): string[] {
  const notices: string[] = [];
  if (setup.t !== undefined && [...rows, ...columns].every(({ t }) => t === undefined)) {
    notices.push(`The table has no column t, so it is taken at the case's last time, t = ${setup.t}.`);
  }
  const ofCase: Record<string, number | undefined> = { t: setup.t, h: reader.case?.h, dt: reader.case?.dt };
  for (const [key, value] of statedIn(title, reader.decimal).values) {
    if (ofCase[key] === undefined || ofCase[key] === value || rows.some((row) => key in row)) continue;
    notices.push(`The text above the table says ${key} = ${value}, but the case's ${key} = ${ofCase[key]} is used.`);
  }
  return notices;
}
