import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError, within } from '../support/errors.js';
import { type JsonDocument, jsonValue, readJson } from '../support/json.js';
import { packagePath } from '../support/package.js';
import { validate } from '../support/schema.js';
import { unknownName } from '../support/suggest.js';
import type { Case } from './case.js';
import { type AnyCase, fieldName, isFieldCase } from './field-case.js';
import { buildFieldModel } from './field-model.js';
import { buildModel } from './model.js';

export function builtInCaseNames(): string[] {
  return readdirSync(packagePath('fixtures', 'cases'))
    .map((file) => basename(file, '.json'))
    .sort();
}

export function builtInCase(name: string): AnyCase {
  const names = builtInCaseNames();
  if (!names.includes(name)) throw unknownName('case', name, names, '"wavecheck list cases" shows them all.');
  return checked(readJson(packagePath('fixtures', 'cases', `${name}.json`)), name);
}

/** A valid case from an object, a file, or the name of a built-in case. An existing file wins over a name. */
export function loadAnyCase(source: string | AnyCase): AnyCase {
  if (typeof source !== 'string') return checked(jsonValue(source, 'case'), 'case');
  const isPath = /[./\\]/.test(source) || (existsSync(source) && statSync(source).isFile());
  return isPath ? checked(readJson(source), source) : builtInCase(source);
}

/** The same, where only a case of the one-dimensional family will do. */
export function loadCase(source: string | Case): Case {
  const spec = loadAnyCase(source);
  if (!isFieldCase(spec)) return spec;
  throw new InputError(
    `${typeof source === 'string' ? source : 'case'}: this is a ${fieldName(spec.equation)} case, which only "run" ` +
      'and "audit" take. A case of the one-dimensional RLW family is needed here.',
  );
}

function checked(document: JsonDocument, name: string): AnyCase {
  const { kind, dimensions } = (document.value as { equation?: Record<string, unknown> } | null)?.equation ?? {};
  const schema = kind === undefined && dimensions === undefined ? 'case.schema.json' : 'field-case.schema.json';
  const spec = validate<AnyCase>(schema, document);
  if (spec.domain[0] >= spec.domain[1]) {
    throw new InputError(`${document.placeOf(['domain'])}: domain must run from left to right`);
  }
  within(name, () => (isFieldCase(spec) ? buildFieldModel(spec) : buildModel(spec)));
  return spec;
}
