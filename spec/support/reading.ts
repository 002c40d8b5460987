import { fails } from '../../src/audit/audit-result.js';
import { auditManuscripts } from '../../src/audit/manuscript/audit-manuscripts.js';
import { holdsResults, readTables } from '../../src/audit/manuscript/read-tables.js';
import { shortfalls } from '../../src/audit/manuscript/shortfalls.js';
import { readDocument } from '../../src/manuscript/readers/read.js';
import { InputError } from '../../src/support/errors.js';
import { sumOf } from '../../src/support/numbers.js';
import { scratchFile } from './files.js';

/** The first table of results in a file with this content: its fixture, and how it was read. */
export async function readOne(content, options = {}) {
  const tables = readTables(await readDocument(scratchFile('table', content), options), options);
  const table = tables.find(holdsResults);
  if (!table) throw new InputError(tables.map(({ reading }) => reading.results ?? reading).join('\n'));
  return { ...table.reading, ...table.reading.results };
}

/** The audit of a file with this content, with the command's exit code, the orders checked and the cells that failed. */
export async function auditOf(content, options = {}, name = 'table.txt') {
  const { result } = await auditManuscripts([scratchFile(name, content)], { workers: 0, ...options });
  const { tables: listed } = result.manuscripts[0];
  const findings = result.tables.flatMap((table) => table.findings);
  const doubts = shortfalls(result);
  const audit = {
    exit: result.tables.some(fails) ? 1 : doubts.length > 0 ? 2 : 0,
    orders: sumOf(result.tables.map(({ rules }) => rules.find(({ rule }) => rule === 'orders').cells)),
    failed: listed.flatMap(({ rows }) =>
      rows.flatMap(({ cells }) => cells.flatMap(({ mark, text }) => (mark === 'error' ? [text] : []))),
    ),
    notes: findings.flatMap(({ severity, rule, message }) => (severity === 'note' ? [`${rule}: ${message}`] : [])),
    doubts,
  };
  // Not enumerable, so that a failing spec prints only the above.
  return Object.defineProperties(audit, { result: { value: result }, listed: { value: listed } });
}
