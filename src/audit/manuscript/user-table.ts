/** Recomputes one of a user's tables, with the case, the scheme and the search that the user asks for. */
import { loadAnyCase, type Replacements } from '../../equations/case-file.js';
import type { AnyCase } from '../../equations/field-case.js';
import { checkFixture } from '../../literature/fixture-check.js';
import { settingsAt } from '../../literature/settings.js';
import { filledPlaces, type Settings, type TableFixture } from '../../manuscript/fixture.js';
import type { TableOptions } from '../../manuscript/roles/options.js';
import { type OptionValues, resolveOptions } from '../../schemes/options.js';
import { findScheme } from '../../schemes/registry.js';
import { given } from '../../support/collections.js';
import { InputError, within } from '../../support/errors.js';
import { jsonValue } from '../../support/json.js';
import { type AuditOptions, auditTables } from '../audit-papers.js';
import { type AuditResult, allTables, bestReading } from '../audit-result.js';
import { explain } from '../explain/explain.js';
import { withRecognisedIntegrands, withRecognisedSums } from './recognise-definitions.js';

/** `domain`, `h`, `dt`, `times` and `boundary` replace those of the case. A column of the table outranks both. */
export interface TableAuditOptions extends Omit<AuditOptions, 'shard'>, Replacements, Omit<TableOptions, 'case'> {
  /** The problem that the table is about: an object, a file or a built-in name. */
  case?: AnyCase | string;
  /** The options of the scheme that recomputes the table. */
  options?: OptionValues;
  /** The formula in x and t from which the table measures its errors, if it is not the case's own wave. */
  exact?: string;
  /** Search for departures that reproduce the table. */
  explain?: boolean;
  /** The seconds that the search may take; 60 unless given. */
  budget?: number;
}

/** The fixture holds all that was given or inferred, and refers to no other file. */
export async function auditFixture(
  name: string,
  read: TableFixture,
  options: TableAuditOptions,
): Promise<{ result: AuditResult; fixture: TableFixture }> {
  const stated = within(name, () => withRecognisedIntegrands(withSetup(read, options)));
  const settings = filledPlaces(stated).map((place) => settingsAt(stated, place));
  if (options.scheme !== undefined && settings.every((cell) => cell.case === undefined)) {
    throw new InputError(`${name}: a scheme needs a case to run on; name one with --case`);
  }
  if ((options.explain || options.options) && settings.every(({ scheme }) => scheme === undefined)) {
    throw new InputError(
      `${name}: ${options.explain ? '--explain' : '--option'} needs a scheme; name one with --scheme`,
    );
  }
  const audit = (fixture: TableFixture): Promise<AuditResult> => auditTables([{ paper: name, fixture }], options);
  const first = await audit(stated);
  const differs = allTables(first).some(({ cells }) => cells.some((cell) => bestReading(cell).verdict === 'differs'));
  const measured = differs ? await withRecognisedSums(stated, options) : stated;
  const explained = options.explain && !first.partial ? await explain(measured, options) : undefined;
  const fixture = explained?.fixture ?? measured;
  // After an interruption, this reports the audit as partial.
  const result = fixture === stated && !options.signal?.aborted ? first : await audit(fixture);
  const tables = allTables(result).map((table) => ({ ...table, ...given({ explanation: explained?.explanation }) }));
  return { result: { ...result, tables, texts: [], notices: [] }, fixture };
}

function withSetup(fixture: TableFixture, options: TableAuditOptions): TableFixture {
  const { domain, h, dt, times, boundary, scheme = fixture.setup.scheme, exact } = options;
  const source = options.case ?? fixture.setup.case;
  const setup: Settings = { ...fixture.setup, ...given({ scheme, reference: exact }) };
  // A named case stays named unless something in it changes.
  if (
    source !== undefined &&
    (options.case !== undefined || Object.keys(given({ domain, h, dt, boundary })).length > 0)
  ) {
    setup.case = loadAnyCase(source, options);
  }
  for (const [key, value] of Object.entries(given({ domain, h, dt }))) {
    if (source === undefined || key in setup) Object.assign(setup, { [key]: value });
  }
  if (times !== undefined) setup.t = Math.max(...times);
  if (scheme !== fixture.setup.scheme) delete setup.options;
  if (options.options) setup.options = { ...setup.options, ...options.options };
  if (scheme !== undefined) within(scheme, () => resolveOptions(findScheme(scheme).options, setup.options));
  if (setup.domain && setup.domain[0] >= setup.domain[1])
    throw new InputError('the domain must run from left to right');
  return checkFixture(jsonValue({ ...fixture, setup }, 'the set-up'));
}
