import type { AuditedTable, AuditResult } from '../../audit/audit-result.js';
import { unknownName } from '../../support/suggest.js';

const nameOf = ({ paper, table }: AuditedTable): string => `${paper}:${table}`;

/** The audits with only the tables that are named, as PAPER or PAPER:TABLE. */
export function selectTables(audits: readonly AuditResult[], wanted: readonly string[]): AuditResult[] {
  const all = audits.flatMap(({ tables, texts }) => [...tables, ...texts]);
  const known = [...new Set(all.flatMap((table) => [table.paper, nameOf(table)]))];
  const stray = wanted.find((name) => !known.includes(name));
  if (stray !== undefined) throw unknownName('table', stray, known, 'Write it as PAPER or PAPER:TABLE.');
  const isWanted = (table: AuditedTable): boolean => wanted.includes(table.paper) || wanted.includes(nameOf(table));
  return audits.flatMap((audit) => {
    const [tables, texts] = [audit.tables, audit.texts].map((list) => list.filter(isWanted));
    const papers = audit.papers.filter(({ id }) => [...tables, ...texts].some(({ paper }) => paper === id));
    return tables.length + texts.length > 0 ? [{ ...audit, papers, tables, texts }] : [];
  });
}
