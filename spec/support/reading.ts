import { holdsResults, readTables } from '../../src/audit/manuscript/read-tables.js';
import { readDocument } from '../../src/manuscript/readers/read.js';
import { InputError } from '../../src/support/errors.js';
import { scratchFile } from './files.js';

/** The first table of results in a file with this content: its fixture, and how it was read. */
export async function readOne(content, options = {}) {
  const tables = readTables(await readDocument(scratchFile('table', content), options), options);
  const table = tables.find(holdsResults);
  if (!table) throw new InputError(tables.map(({ reading }) => reading.results ?? reading).join('\n'));
  return { ...table.reading, ...table.reading.results };
}
