import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { given } from '../support/collections.js';
import { InputError, within } from '../support/errors.js';
import { type JsonDocument, jsonValue, readJson } from '../support/json.js';
import { packagePath } from '../support/package.js';
import { validate } from '../support/schema.js';
import { unknownName } from '../support/suggest.js';
import type { Case } from './case.js';
import { type AnyCase, fieldName, isFieldCase } from './field-case.js';
import { buildFieldModel } from './field-model.js';
import { buildModel } from './model.js';
import { checkStatedSolution } from './stated-solution.js';
import { completed, type TypedCase, withNumbers } from './typed-case.js';

export function builtInCaseNames(): string[] {
  return readdirSync(packagePath('fixtures', 'cases'))
    .map((file) => basename(file, '.json'))
    .sort();
}

export function builtInCase(name: string): AnyCase {
  return checked(withNumbers(builtInDocument(name)), name);
}

function builtInDocument(name: string): JsonDocument {
  const names = builtInCaseNames();
  if (!names.includes(name)) throw unknownName('case', name, names, '"wavecheck list cases" shows them all.');
  return readJson(packagePath('fixtures', 'cases', `${name}.json`));
}

/** What the flags of a command replace in a case. */
export type Replacements = Partial<Pick<Case, 'domain' | 'h' | 'dt' | 'times' | 'boundary'>>;

/** A valid case from an object, a file, or the name of a built-in case. An existing file wins over a name. */
export function loadAnyCase(source: string | AnyCase | TypedCase, replacements: Replacements = {}): AnyCase {
  const name = typeof source === 'string' ? source : 'case';
  const document = withNumbers(documentOf(source));
  const { domain, h, dt, times, boundary } = replacements;
  const changes = given({ domain, h, dt, times, boundary });
  if (Object.keys(changes).length === 0) return checked(document, name);
  // The file's own faults are reported at their lines, and those of a replacement without one.
  validated(document);
  const value = given({ ...(document.value as object), ...changes, ...(h !== undefined && { N: undefined }) });
  return checked(jsonValue(value, name), name);
}

/** The same, where only a case of the one-dimensional family will do. */
export function loadCase(source: string | Case | TypedCase, replacements?: Replacements): Case {
  const spec = loadAnyCase(source, replacements);
  if (!isFieldCase(spec)) return spec;
  throw new InputError(
    `${typeof source === 'string' ? source : 'case'}: this is a ${fieldName(spec.equation)} case, which only "run" ` +
      'and "audit" take. A case of the one-dimensional RLW family is needed here.',
  );
}

function documentOf(source: string | object): JsonDocument {
  if (typeof source !== 'string') return jsonValue(source, 'case');
  const isPath = /[./\\]/.test(source) || (existsSync(source) && statSync(source).isFile());
  return isPath ? readJson(source) : builtInDocument(source);
}

function validated(document: JsonDocument): AnyCase {
  const { kind, dimensions } = (document.value as { equation?: Record<string, unknown> } | null)?.equation ?? {};
  const schema = kind === undefined && dimensions === undefined ? 'case.schema.json' : 'field-case.schema.json';
  const spec = validate<AnyCase>(schema, document);
  if (spec.domain[0] >= spec.domain[1]) {
    throw new InputError(`${document.placeOf(['domain'])}: domain must run from left to right`);
  }
  return completed(spec, document.placeOf) as AnyCase;
}

function checked(document: JsonDocument, name: string): AnyCase {
  const spec = validated(document);
  if (!isFieldCase(spec) && spec.exact !== undefined) {
    const { exact } = spec;
    within(`${document.placeOf(['exact'])}: exact`, () => checkStatedSolution({ ...spec, exact }));
  }
  within(name, () => (isFieldCase(spec) ? buildFieldModel(spec) : buildModel(spec)));
  return spec;
}
