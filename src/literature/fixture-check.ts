/** Validates a table fixture: its schema, and what a schema cannot say. */

import { type Departure, filledPlaces, type Scope, type TableFixture, textAt, touches } from '../manuscript/fixture.js';
import { checkOption } from '../schemes/options.js';
import { findScheme } from '../schemes/registry.js';
import { InputError, within } from '../support/errors.js';
import { type JsonDocument, type JsonPath, jsonValue } from '../support/json.js';
import { parsePrinted } from '../support/printed.js';
import { validate } from '../support/schema.js';
import { unknownName } from '../support/suggest.js';
import { catalogue, EXCHANGES, GENERAL_DEPARTURES } from './departures.js';
import { settingsAt } from './settings.js';

export function checkFixture(document: JsonDocument): TableFixture {
  const fixture = validate<TableFixture>('table.schema.json', document);
  const { columns, rows, departures = [], remarks = [], figures = [] } = fixture;
  const at = (path: JsonPath, check: () => void): void => {
    try {
      check();
    } catch (error) {
      const field = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
      throw error instanceof InputError
        ? new InputError(`${document.placeOf(path)}: ${field.slice(1)}: ${error.message}`)
        : error;
    }
  };
  for (const [i, { id }] of columns.entries()) {
    at(['columns', i], () => demand(columns.findIndex((other) => other.id === id) === i, `"${id}" is used twice`));
  }
  for (const [i, { printed }] of rows.entries()) {
    at(['rows', i], () =>
      demand(printed.length === columns.length, `${printed.length} cells for ${columns.length} columns`),
    );
  }
  for (const place of filledPlaces(fixture)) {
    const text = textAt(fixture, place);
    at(['rows', place.row, 'printed', place.column], () => demand(parsePrinted(text), `"${text}" is not a number`));
  }
  for (const [i, remark] of remarks.entries()) at(['remarks', i], () => checkScope(fixture, remark));
  for (const [i, departure] of departures.entries()) at(['departures', i], () => checkDeparture(fixture, departure));
  for (const [i, { row, column }] of figures.entries()) {
    at(['figures', i], () => checkScope(fixture, { rows: [row], columns: [column] }));
  }
  return fixture;
}

function demand(condition: unknown, complaint: string): void {
  if (!condition) throw new InputError(complaint);
}

function checkScope(fixture: TableFixture, { rows = [], columns = [] }: Scope): void {
  for (const row of rows) demand(fixture.rows[row], `there is no row ${row}`);
  const ids = fixture.columns.map(({ id }) => id);
  for (const id of columns) if (!ids.includes(id)) throw unknownName('column', id, ids);
}

function checkDeparture(fixture: TableFixture, departure: Departure): void {
  const { name, value } = departure;
  checkScope(fixture, departure);
  if (EXCHANGES.some((exchange) => exchange === name)) {
    demand(Array.isArray(value) && value.length === 2, 'an exchange takes a pair');
    checkScope(fixture, name === 'rows-exchanged' ? { rows: value as number[] } : { columns: value as string[] });
  } else if (Object.hasOwn(GENERAL_DEPARTURES, name)) {
    validate('settings.schema.json', jsonValue({ [name]: value }, 'value'));
  } else {
    const touched = filledPlaces(fixture).filter((place) => touches(departure, fixture, place));
    const own = touched.map((place) => settingsAt(fixture, place)).filter(({ source }) => source === undefined);
    for (const id of new Set(own.map(({ scheme }) => scheme))) {
      const scheme = id === undefined ? undefined : findScheme(id);
      const spec = scheme?.options?.[name];
      if (!spec) throw unknownName('departure', name, [...catalogue(scheme).keys()]);
      within(scheme.id, () => checkOption(name, spec, value));
    }
  }
}
