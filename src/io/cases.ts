import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Case } from '../equations/case.js';
import { buildModel } from '../equations/model.js';
import { InputError, within } from '../support/errors.js';
import { packagePath } from '../support/package.js';
import { unknownName } from '../support/suggest.js';
import { type JsonDocument, jsonValue, readJson } from './json.js';
import { validate } from './schema.js';

export function builtInCaseNames(): string[] {
  return readdirSync(packagePath('fixtures', 'cases'))
    .map((file) => basename(file, '.json'))
    .sort();
}

export function builtInCase(name: string): Case {
  const names = builtInCaseNames();
  if (!names.includes(name)) throw unknownName('case', name, names, '"wavecheck list cases" shows them all.');
  return checked(readJson(packagePath('fixtures', 'cases', `${name}.json`)), name);
}

/** A valid case from an object, a file, or the name of a built-in case. An existing file wins over a name. */
export function loadCase(source: string | Case): Case {
  if (typeof source !== 'string') return checked(jsonValue(source, 'case'), 'case');
  const isPath = /[./\\]/.test(source) || (existsSync(source) && statSync(source).isFile());
  return isPath ? checked(readJson(source), source) : builtInCase(source);
}

function checked(document: JsonDocument, name: string): Case {
  const spec = validate<Case>('case.schema.json', document);
  if (spec.domain[0] >= spec.domain[1]) {
    throw new InputError(`${document.placeOf(['domain'])}: domain must run from left to right`);
  }
  within(name, () => buildModel(spec));
  return spec;
}
