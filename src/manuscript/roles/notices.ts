/** Tells the user which reading of the table was taken, so that a misreading shows. */
import type { Column, TableFixture } from '../fixture.js';
import type { FileColumn } from './columns.js';
import { statedIn } from './headings.js';
import type { Reader } from './options.js';
import type { PanelFixture } from './panel-fixture.js';
import type { PanelReading } from './reading.js';

/** What stands in the way of the rules that need a case, and of a recomputation. */
function hindrances({ columns: all, convergence }: PanelReading, { columns, sources, rows }: PanelFixture): string[] {
  const ofColumns = all.flatMap((origin) => {
    const { kind, name, position, index } = origin;
    const { untested, quantity } = columns[sources.indexOf(origin)] ?? {};
    if (untested !== undefined) return [`Column ${name} is not recomputed: ${untested}.`];
    if (kind === 'parameter') {
      return [
        `Column ${name} ${index === convergence.step?.column?.index ? 'is not known to be h, dt or N' : 'was not understood and may change the problem'}, so the rows are not compared with the case. ` +
          `Say what it is, as in --column ${position}=h, ${position}=steps, ${position}=initial.speed, ${position}=equation.mu or ${position}=ignore.`,
      ];
    }
    if (kind !== 'error' || quantity !== 'other') return [];
    return [
      `Column ${name} is not recomputed, since it is not known to be L2 or L∞. ` +
        `If it is one, give --column ${position}=L2 or --column ${position}=Linf.`,
    ];
  });
  const ofRows = all.some(({ kind }) => kind === 'parameter') ? [] : rows.flatMap(({ untested }) => untested ?? []);
  return [...ofColumns, ...[...new Set(ofRows)].map((doubt) => `A row is not compared with the case where ${doubt}.`)];
}

export function columnNotices(reading: PanelReading, fixture: PanelFixture, reader: Reader): string[] {
  const { columns: all, convergence } = reading;
  const { step, ties } = convergence;
  const columnOf = (origin: FileColumn): Column | undefined => fixture.columns[fixture.sources.indexOf(origin)];
  const readings = all.map((origin) => {
    const isStep = origin.kind === 'parameter' && origin.index === step?.column?.index;
    const role = isStep ? 'is the step, by its numbers' : readingOf(origin, columnOf(origin));
    return `${origin.name} ${role}${origin.inferred ? `, by ${origin.inferred}` : ''}`;
  });
  const [confirmed, count] = [ties.flatMap((tie) => [...tie.confirmed]), ties.flatMap(({ pairs }) => pairs)].map(
    ({ length }) => length,
  );
  const unknown = all.filter(({ kind }) => kind === 'unknown');
  return [
    `Columns: ${readings.join('; ')}.`,
    ...(step?.words && count > 0
      ? [`The orders are taken against ${step.words}; ${confirmed} of ${count} follow from that.`]
      : []),
    ...unknown.slice(0, 1).map(({ position }) => `Say what an unknown column is, as in --column ${position}=L2.`),
    ...(reader.case
      ? hindrances(reading, fixture)
      : fixture.sources.flatMap((origin) =>
          origin.doubtfulPower && columnOf(origin)?.untested
            ? [`Column ${origin.name}: ${columnOf(origin)?.untested}.`]
            : [],
        )),
  ];
}

function readingOf(origin: FileColumn, column?: Column): string {
  if (origin.kind === 'key') return `is ${origin.inverse ? '1/' : ''}${origin.keys.join(' and ')}`;
  if (origin.kind === 'method') return 'labels the rows';
  if (origin.kind === 'parameter') return 'is a parameter';
  if (origin.kind === 'ignored') return 'is left out';
  if (column === undefined || column.quantity === 'other') {
    return origin.kind === 'error' ? 'is an error' : origin.kind === 'order' ? 'looks like orders' : 'is unknown';
  }
  const { quantity, scale, integrand, of, against } = column;
  if (quantity === 'cpu-time') return 'is a CPU time';
  if (quantity === 'order')
    return `is the order${of ? ` of ${of}` : ''}${against && against !== 'step' ? ` against ${against}` : ''}`;
  return `is ${quantity}${integrand ? ` = ∫ ${integrand}` : ''}${scale ? ` times ${scale}` : ''}`;
}

export function setUpNotices({ setup, rows, columns }: TableFixture, reader: Reader): string[] {
  const notices: string[] = [];
  if (setup.t !== undefined && [...rows, ...columns].every(({ t }) => t === undefined)) {
    notices.push(`The table has no column t, so it is taken at the case's last time, t = ${setup.t}.`);
  }
  const ofCase: Record<string, number | undefined> = { t: setup.t, h: reader.case?.h, dt: reader.case?.dt };
  for (const [key, value] of statedIn(reader.caption, reader.decimal).values) {
    if (ofCase[key] === undefined || ofCase[key] === value || rows.some((row) => key in row)) continue;
    notices.push(`The text above the table says ${key} = ${value}, but the case's ${key} = ${ofCase[key]} is used.`);
  }
  return notices;
}
