import type { LiteratureColumn, LiteratureRow, LiteratureTable } from '../../audit/comparison/comparison-result.js';
import { groupBy } from '../../support/collections.js';
import { READINGS } from '../audit/layout.js';
import { readingText, tableName } from '../audit/phrases.js';
import { READING_LABELS, readingCell } from '../audit/sheets.js';
import { BLANK, computed, parameter, type Sheet, type SheetCell, type SheetRow, words } from '../formats/sheet.js';

const STEP_UNKNOWN: SheetCell = { text: '?' };

function headingOf({ id }: LiteratureColumn): string {
  return id.replace('Linf', 'L∞').replace(/-(\d+)$/, ' (no. $1)');
}

function definitionOf(column: LiteratureColumn): string[] {
  const { integrand, reference, unweighted } = column;
  const parts = [
    integrand && `is the integral of ${integrand}`,
    reference && `is measured from ${reference}`,
    unweighted && 'is summed without the factor h',
  ].filter(Boolean);
  return parts.length > 0 ? [`${headingOf(column)} ${parts.join(' and ')}.`] : [];
}

function rowsOf(row: LiteratureRow, columns: readonly LiteratureColumn[], { works }: LiteratureTable): SheetRow[] {
  const { work, method, h, dt, domain, x0, t, printedIn, values, notes, origin } = row;
  const step = (value: number | null): SheetCell => (value === null ? STEP_UNKNOWN : parameter(value));
  const setup = [
    { text: works.find(({ key }) => key === work)?.name ?? 'This work', cites: work },
    words(method),
    step(h),
    step(dt),
    words(
      `[${domain.map((end) => parameter(end).text.replace('-', '−')).join(', ')}]${x0 === undefined ? '' : `, x0 = ${x0}`}`,
    ),
    parameter(t),
  ];
  const places = groupBy(printedIn, ({ paper }) => paper)
    .map((printings) => {
      const [{ paper }] = printings;
      const name = works.find((other) => other.paper === paper)?.name ?? paper;
      return `${printings.map(tableName).join(', ')} of ${name}`;
    })
    .join('; ');
  const stated = columns.map(({ id, quantity }): SheetCell => {
    const entry = values[id];
    if (entry?.printed === undefined) return computed(entry?.value, quantity.startsWith('L') ? 5 : 8);
    return { text: entry.printed, value: Number(entry.printed) };
  });
  const recomputed = READINGS.flatMap((name): SheetRow[] => {
    if (!columns.some(({ id }) => values[id]?.[name])) return [];
    const cells = columns.map(({ id }) => {
      const { printed = '', described, [name]: reading = described } = values[id] ?? {};
      return reading ? readingCell(reading, readingText(reading, printed)) : BLANK;
    });
    return [{ cells: [...setup, words(READING_LABELS[name]), ...cells], shared: setup.length }];
  });
  const isDeparture = (note: string): boolean => note.startsWith('Departure:');
  const last = recomputed.at(-1);
  if (last) last.notes = notes.filter(isDeparture);
  const origins = places === '' ? [] : [`${origin === 'quoted' ? 'Quoted' : 'Printed'}: ${places}.`];
  const kind = { own: 'printed', quoted: 'quoted', user: places === '' ? 'computed' : 'printed' }[origin];
  return [
    { cells: [...setup, words(kind), ...stated], notes: [...origins, ...notes.filter((note) => !isDeparture(note))] },
    ...recomputed,
  ];
}

export function literatureSheet(table: LiteratureTable): Sheet {
  const shown = table.rows.filter(({ main }) => main);
  const columns = table.columns.filter(({ id }) => shown.some(({ values }) => values[id]));
  return {
    id: `literature-${table.id}`,
    title: `Published results: ${table.title}`,
    headings: ['Source', 'Method', 'h', 'dt', 'Domain', 't', 'Numbers', ...columns.map(headingOf)],
    rows: shown.flatMap((row) => rowsOf(row, columns, table)),
    notes: [
      [
        ...columns.flatMap(definitionOf),
        'A quoted result has the set-up that the quoting table states, with ? where it states none.',
        'A departure shows what reproduces the numbers, not what the authors did.',
      ].join(' '),
    ],
    works: table.works.filter(({ key }) => shown.some(({ work }) => work === key)),
  };
}
