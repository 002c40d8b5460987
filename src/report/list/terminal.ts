import type { Listing } from '../../literature/listing.js';
import { allowedValues } from '../../schemes/options.js';
import { alignColumns, paint } from '../formats/terminal.js';

export function listSummary({ schemes, papers, cases, departures }: Partial<Listing>): string {
  const sections = {
    Schemes: schemes?.flatMap(({ id, title, options }) => [
      [id, title],
      ...Object.entries(options).map(([name, spec]) => [
        '',
        paint.dim(`${name}=${spec.default}: ${spec.summary} (${allowedValues(spec)})`),
      ]),
    ]),
    Papers: papers?.map(({ id, title, year, tables }) => [
      id,
      `${title}${year ? ` (${year})` : ''}; tables ${tables.join(', ')}`,
    ]),
    Cases: cases?.map(({ id, title = '' }) => [id, title]),
    Departures: departures?.map(({ id, summary, schemes: ids }) => [
      id,
      summary + (ids ? paint.dim(` (${ids.join(', ')})`) : ''),
    ]),
  };
  return Object.entries(sections)
    .flatMap(([name, rows]) => (rows ? [`${paint.bold(name)}\n${alignColumns(rows)}`] : []))
    .join('\n\n');
}
