/** Reads saved results, and refuses whatever a renderer could not rely on. */

import type { AuditResult } from '../../audit/audit-result.js';
import type { CheckResult } from '../../check/check-result.js';
import { INVARIANTS } from '../../equations/family.js';
import { InputError } from '../../support/errors.js';
import { type JsonDocument, readJson } from '../../support/json.js';
import { parsePrinted } from '../../support/printed.js';
import { validate } from '../../support/schema.js';
import type { Reportable } from '../page.js';

export interface Saved {
  file: string;
  result: Reportable;
}

const KINDS = ['audit', 'verify', 'bench', 'check', 'run'];

function checkPlaces(result: AuditResult, { placeOf }: JsonDocument): void {
  for (const list of ['tables', 'texts'] as const) {
    for (const [i, { rows, columns, cells }] of result[list].entries()) {
      for (const [j, { row, column, printed, repair }] of cells.entries()) {
        const isInside = row < rows.length && columns.some(({ id }) => id === column);
        if (isInside && parsePrinted(repair?.read ?? printed)) continue;
        const cause = isInside ? 'is not a number as printed' : 'lies outside its table';
        throw new InputError(`${placeOf([list, i, 'cells', j])}: ${list}[${i}].cells[${j}] ${cause}`);
      }
    }
  }
}

/** JSON has null where a file's NaN made a figure NaN. */
function restoreNaN({ start, drift, samples }: CheckResult): void {
  for (const figures of [start, drift, ...samples.flatMap((sample) => [sample, sample.drift, sample.uncertainty])]) {
    for (const name of INVARIANTS) figures[name] ??= Number.NaN;
  }
}

function resultsIn(document: JsonDocument, file: string): Reportable[] {
  const { format, kind, results } = (document.value ?? {}) as Record<string, unknown>;
  if (kind === 'report' && format === 1 && Array.isArray(results) && results.length > 0) {
    return results.flatMap((value, i) =>
      resultsIn({ value, placeOf: (path) => document.placeOf(['results', i, ...path]) }, file),
    );
  }
  const isNewer = typeof format === 'number' && format > 1;
  if (!isNewer && !KINDS.includes(kind as string)) {
    const found = typeof kind === 'string' ? `its kind is ${JSON.stringify(kind)}` : 'it has no "kind"';
    throw new InputError(`${file}: not a result of wavecheck ${KINDS.join(', ')} (${found})`);
  }
  const result = validate<Reportable>(`${kind}-result.schema.json`, document);
  if (result.kind === 'audit') checkPlaces(result, document);
  if (result.kind === 'check') restoreNaN(result);
  return [result];
}

function documentOf(file: string): JsonDocument {
  try {
    return readJson(file);
  } catch (error) {
    if (!(error instanceof InputError && error.message.includes('not valid JSON'))) throw error;
    throw new InputError(`${error.message}; the file is cut short, or is not a saved result`);
  }
}

export function loadResults(files: readonly string[]): Saved[] {
  return files.flatMap((file) => resultsIn(documentOf(file), file).map((result) => ({ file, result })));
}
