import { type AuditResult, allTables, type Outcome } from '../audit/result.js';
import { headline, OUTCOMES, tableName, worthSentence } from './audit-words.js';
import { alignColumns, paint } from './terminal.js';

const COLOURS: Readonly<Record<Outcome, (text: string) => string>> = {
  'as-described': paint.green,
  'with-departures': paint.yellow,
  'does-not': paint.red,
  untested: paint.dim,
};

/** One line a table, then what each departure is worth where that was computed. */
export function auditSummary(result: AuditResult): string {
  const lines = result.tables.map((table) => [
    table.paper,
    tableName(table),
    COLOURS[table.outcome](OUTCOMES[table.outcome]),
    `${table.counts.best}/${table.counts.tested} cells`,
    paint.dim(`${table.counts.described} as described`),
  ]);
  const worths = allTables(result).flatMap((table) =>
    table.departures.flatMap(({ phrase, worth }) =>
      worth
        ? [`${table.paper} ${tableName(table)}, ${phrase}: ${worthSentence(worth)}; ${worth.improved} improve`]
        : [],
    ),
  );
  return [alignColumns(lines, 'lllr'), worths.join('\n'), headline(result)].filter(Boolean).join('\n\n');
}
