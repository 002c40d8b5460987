/** Tecplot's ASCII files: ordered zones in POINT or BLOCK packing. */
import { InputError } from '../../support/errors.js';
import { NumberReader } from '../../support/number-fields.js';
import { timesIn } from '../header.js';
import type { Table } from '../matrix.js';
import { tally } from './variable.js';

export const TECPLOT_TEXT = /^[ \t]*VARIABLES[ \t]*=[\s\S]*^[ \t]*ZONE\b/im;
const FIRST_ROW = /^[ \t]*(?:[+-]?\.?\d|[+-]?(?:nan|inf)|\*{3})/im;

/** Of a zone that writes n*value for a run of equal values. */
const MOST_REPEATED = 5_000_000;

export function tecplotZones(text: string, file: string): Table[] {
  const [head, ...zones] = text.replace(/^[ \t]*#.*/gm, '').split(/^[ \t]*ZONE\b/im);
  const listed =
    /VARIABLES[ \t]*=([\s\S]*?)(?:^[ \t]*(?:TITLE|FILETYPE|DATASETAUXDATA)\b|$(?![\s\S]))/im.exec(head)?.[1] ?? '';
  const names = [...listed.matchAll(/"([^"]*)"|'([^']*)'|[^\s,]+/g)].map(
    ([bare, double, single]) => double ?? single ?? bare,
  );
  const count = tally(file);
  return zones.map((zone, index) => {
    const place = `${file}, zone ${index + 1}`;
    const start = FIRST_ROW.exec(zone)?.index ?? zone.length;
    const header = zone.slice(0, start);
    const setting = (key: string): string | undefined =>
      new RegExp(`\\b(?:${key})\\s*=\\s*([^\\s,]+)`, 'i').exec(header.replace(/"[^"]*"/g, '""'))?.[1];
    if (/CELLCENTERED|VARSHARELIST|PASSIVEVARLIST|=\s*FE[A-Z]+/i.test(header.replace(/"[^"]*"/g, ''))) {
      throw new InputError(`${place}: only ordered zones that hold every variable at the nodes are read`);
    }
    const { values, printed } = numbersOf(zone.slice(start), place, count);
    const width = names.length;
    const sizes = ['I', 'J', 'K'].flatMap((key) => setting(key) ?? []).map(Number);
    const rows = sizes.length > 0 ? sizes.reduce((a, b) => a * b) : Math.ceil(values.length / width);
    if (!(rows > 0) || rows * width !== values.length) {
      throw new InputError(
        `${place}: ${rows} points of ${width} variables are announced, but it has ${values.length} numbers`,
      );
    }
    // Tecplot's own default is BLOCK, but programs that name no packing write a line for each point.
    const perLine = zone
      .slice(start)
      .split('\n', 1)[0]
      .trim()
      .split(/[\s,]+/)
      .filter(Boolean).length;
    const isBlock = /BLOCK/i.test(setting('F|DATAPACKING') ?? (perLine === width ? 'POINT' : 'BLOCK'));
    const steps = isBlock ? ([1, rows] as const) : ([width, 1] as const);
    const stated = setting('SOLUTIONTIME');
    const title = /\bT\s*=\s*"([^"]*)"/i.exec(header)?.[1] ?? '';
    const [t] = timesIn(stated === undefined ? title.replace(/^\s*(t|time)\s+(?=[\d.])/i, 't=') : `t=${stated}`);
    const matrix = { rows, width, steps, values, printed, placeOf: (row: number) => `${place}, point ${row + 1}` };
    return { matrix, names, t: t ?? (zones.length === 1 ? timesIn(head)[0] : undefined) };
  });
}

function numbersOf(
  data: string,
  place: string,
  count: (numbers: number) => void,
): Pick<Table['matrix'], 'values' | 'printed'> {
  const reader = new NumberReader();
  const [values, digits, places]: number[][] = [[], [], []];
  count(0);
  for (const [, repeats, field] of data.matchAll(/(?:(\d+)\*(?!\*))?([^\s,]+)/g)) {
    if (!reader.read(field)) throw new InputError(`${place}: "${field.slice(0, 40)}" is not a number`);
    if (repeats) count(Number(repeats));
    if (repeats && values.length + Number(repeats) > MOST_REPEATED) {
      throw new InputError(
        `${place}: ${repeats}*${field} takes the zone over ${MOST_REPEATED} numbers, which is the limit`,
      );
    }
    for (let left = Number(repeats ?? 1); left > 0; left--) {
      values.push(reader.value);
      digits.push(reader.digits);
      places.push(reader.place);
    }
  }
  return { values, printed: { digits: Uint8Array.from(digits), places: Int16Array.from(places) } };
}
