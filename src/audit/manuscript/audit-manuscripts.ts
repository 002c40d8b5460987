/** The audit of a user's files: bytes, document, tables, roles, rules, and one result for them all. */
import { basename, resolve } from 'node:path';
import { checkFixture } from '../../literature/fixture-check.js';
import type { Document } from '../../manuscript/document.js';
import type { TableFixture } from '../../manuscript/fixture.js';
import { readDocument } from '../../manuscript/readers/read.js';
import { InputError } from '../../support/errors.js';
import { jsonValue, readJson } from '../../support/json.js';
import { resultHeader } from '../../support/result-header.js';
import type { AuditResult } from '../audit-result.js';
import { auditDocument, type DocumentAudit } from './audit-document.js';
import { type Source, sourcesOf } from './files.js';
import { checkFlags, checkFlagsWereUsed, holdsResults, type ReadTable, readTables } from './read-tables.js';
import { auditFixture, type TableAuditOptions } from './user-table.js';

export interface Audited {
  result: AuditResult;
  /** One for each table of the result. Each holds all that was given or inferred, and refers to no other file. */
  fixtures: TableFixture[];
}

interface Usage {
  /** A folder to pass over. */
  skip?: string;
  /** A flag of the caller's that makes sense for one table only. */
  single?: string;
}

interface Opened extends Source {
  /** Or why the file could not be read. */
  document: Document | string;
  tables: ReadTable[];
}

const isFixture = (file: string): boolean => /\.jsonc?$/i.test(file);

async function opened(source: Source, options: TableAuditOptions, alone: boolean): Promise<Opened> {
  if (isFixture(source.file)) throw new InputError(`${source.file}: a fixture is audited on its own`);
  try {
    const document = await readDocument(source.file, options);
    return { ...source, document, tables: readTables(document, options) };
  } catch (error) {
    if (alone || !(error instanceof InputError) || error.message.startsWith('--')) throw error;
    return { ...source, document: error.message, tables: [] };
  }
}

/** A file of a folder that another one inputs is audited as part of that one. */
function withoutParts(files: readonly Opened[]): Opened[] {
  const parts = files
    .flatMap(({ document }) => (typeof document === 'string' ? [] : (document.inputs ?? [])))
    .map((part) => resolve(part));
  return files.filter(({ file, found }) => !found || !parts.includes(resolve(file)));
}

function whyNothing({ file, document, tables }: Opened): string {
  if (typeof document === 'string') return document;
  const reasons = tables.map(({ id, reading, source }) => {
    const reason = typeof reading === 'string' ? reading : [reading.results, ...reading.doubts].join('. ');
    const line = source.location.line ?? source.rows[0]?.line;
    const place =
      tables.length > 1
        ? `, Table ${id}`
        : line && !reason.startsWith('line') && source.location.page === undefined
          ? `, line ${line}`
          : '';
    return reason.startsWith(file)
      ? reason
      : `${file}${place}${/^line/.test(reason) ? ',' : ':'} ${reason.replace(/\.$/, '')}.`;
  });
  return (
    reasons.join('\n') ||
    `${file}: no row of numbers was found. If there are some, name the separator with --delimiter.`
  );
}

function checkUsage(files: readonly Opened[], options: TableAuditOptions, { single }: Usage): void {
  const tables = files.flatMap((file) => file.tables);
  checkFlagsWereUsed(tables, options);
  const count = tables.filter(holdsResults).length;
  if (count === 0) throw new InputError(files.map(whyNothing).join('\n'));
  const byPosition = Object.keys(options.column ?? {}).some((name) => /^\d+$/.test(name));
  const flag = single || (options.explain && '--explain') || (byPosition && '--column with a position');
  if (flag && count > 1)
    throw new InputError(`${flag} is for one table, and there are ${count}. Name one file, and choose with --table.`);
}

function merged(audits: readonly DocumentAudit[]): Audited {
  const manuscripts = audits.map(({ manuscript }) => manuscript);
  const tables = audits.flatMap((audit) => audit.tables);
  const notices = manuscripts.flatMap(({ name, notices: own, tables: listed }) => [
    ...own,
    ...listed.flatMap((table) =>
      table.notices.map((notice) => (tables.length > 1 ? `${name}, Table ${table.table}: ${notice}` : notice)),
    ),
  ]);
  const partials = audits.flatMap((audit) => audit.partials);
  const partial = partials.length > 0 && {
    reason: partials[0].reason,
    missing: partials.flatMap(({ missing }) => missing),
  };
  return {
    result: {
      ...resultHeader('audit'),
      ...(partial && { partial }),
      papers: [],
      tables,
      texts: [],
      notices,
      manuscripts,
    },
    fixtures: audits.flatMap(({ fixtures }) => fixtures),
  };
}

/** Each path is a manuscript, a table, or a folder of them. One path may also be a saved fixture. */
export async function auditManuscripts(
  paths: readonly string[],
  options: TableAuditOptions = {},
  usage: Usage = {},
): Promise<Audited> {
  checkFlags(options);
  if (paths.length === 0) throw new InputError('name a file or a folder to audit');
  if (paths.length === 1 && isFixture(paths[0])) {
    const { result, fixture } = await auditFixture(basename(paths[0]), checkFixture(readJson(paths[0])), options);
    return { result, fixtures: [fixture] };
  }
  const sources = sourcesOf(paths, usage.skip);
  const all: Opened[] = [];
  for (const source of sources) all.push(await opened(source, options, sources.length === 1));
  const files = withoutParts(all);
  checkUsage(files, options, usage);
  const alone = files.flatMap(({ tables }) => tables).filter(holdsResults).length === 1;
  const audits: DocumentAudit[] = [];
  for (const one of files) {
    const { name, file, document, tables, found } = one;
    const audit: DocumentAudit =
      typeof document === 'string'
        ? { manuscript: { name, file, notices: [], tables: [] }, tables: [], fixtures: [], partials: [] }
        : await auditDocument(document, name, tables, options, alone);
    // A file that the user named is expected to hold results.
    if (typeof document === 'string' || (!found && !tables.some(holdsResults)))
      audit.manuscript.unreadable = whyNothing(one);
    audits.push(audit);
  }
  return merged(audits);
}

/** The same for one file, or for a fixture that is given as an object. */
export async function auditUserTable(source: string | TableFixture, options: TableAuditOptions = {}): Promise<Audited> {
  if (typeof source === 'string') return auditManuscripts([source], options);
  const { result, fixture } = await auditFixture('table', checkFixture(jsonValue(source, 'table')), options);
  return { result, fixtures: [fixture] };
}
