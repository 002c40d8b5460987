/** Text whose lines differ in length, as programs write it without meaning a table, rewritten as one. */
import { runsOf } from '../../support/collections.js';
import { isField } from '../../support/number-fields.js';
import { timesIn } from '../header.js';
import type { Matrix } from '../matrix.js';
import { FEWEST_NODES } from '../options.js';

interface Row {
  at: number;
  fields: string[];
}

function rowsIn(lines: readonly string[]): Row[] {
  return lines.flatMap((line, at) => {
    const fields = line.replace(/[[\]]/g, ' ').trim().split(/\s+/);
    return fields.every(isField) ? [{ at, fields }] : [];
  });
}

const isEven = (counts: readonly number[]): boolean => counts.length > 1 && new Set(counts).size === 1;

/** Each block stands under a short line with its time, and perhaps its number of rows. */
function withTimesNamed(lines: readonly string[], rows: readonly Row[]): string[] | undefined {
  const [{ length: short }, { length: long }] = rows.slice(0, 2).map(({ fields }) => fields);
  const size = rows.findIndex(({ fields }, i) => i > 0 && fields.length !== long);
  const count = size < 0 ? Number(rows[0].fields.find((field) => Number(field) >= FEWEST_NODES)) : size - 1;
  if (short > 2 || !(count >= FEWEST_NODES) || rows.length % (count + 1) !== 0) return undefined;
  const heads = rows.filter((_, i) => i % (count + 1) === 0);
  const isCount = (column: number): boolean => heads.every(({ fields }) => Number(fields[column]) === count);
  const open = [0, 1].slice(0, short).filter((column) => !isCount(column));
  if (open.length > 1 || heads.some(({ fields }) => fields.length !== short)) return undefined;
  const named = [...lines];
  for (const { at, fields } of heads) named[at] = open.length > 0 ? `# t = ${fields[open[0]]}` : '#';
  return named;
}

/** A record runs over several lines, and ends with a shorter one. */
function withRecordsJoined(lines: readonly string[], rows: readonly Row[]): string[] | undefined {
  const records = runsOf(
    rows,
    (last, next, [first]) => next.at > last.at + 1 || last.fields.length < first.fields.length,
  );
  const joined = records.map((record) => record.flatMap(({ fields }) => fields));
  if (!isEven(joined.map(({ length }) => length)) || joined[0].length < FEWEST_NODES) return undefined;
  const whole = [...lines];
  for (const [i, record] of records.entries()) {
    const isMarked = record[0].at > 0 && timesIn(lines[record[0].at - 1]).length === 1;
    for (const { at } of record) whole[at] = '';
    whole[record[0].at] = joined[i].join(isMarked ? '\n' : ' ');
  }
  return whole;
}

/** A line "N t" above N lines of "x u" looks like one of them, but for its place among the nodes. */
export function opensWithCount({ rows, width, values }: Matrix): boolean {
  const [count, first, second] = [0, 2, 4].map((at) => values[at]);
  const isCount = Number.isInteger(count) && count >= FEWEST_NODES && rows % (count + 1) === 0;
  return width === 2 && isCount && Math.sign(first - count) !== Math.sign(second - first);
}

/** Undefined unless every block or record has the same size, so that a file which is cut short stays an error. */
export function asTable(text: string): string | undefined {
  const lines = text.split('\n');
  const rows = rowsIn(lines);
  if (rows.length < 2) return undefined;
  return (withTimesNamed(lines, rows) ?? withRecordsJoined(lines, rows))?.join('\n');
}
