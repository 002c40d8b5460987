/** The built-in papers in fixtures/papers. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { filledPlaces, type Paper, type TableFixture } from '../manuscript/fixture.js';
import { InputError } from '../support/errors.js';
import { readJson } from '../support/json.js';
import { packagePath } from '../support/package.js';
import { validate } from '../support/schema.js';
import { unknownName } from '../support/suggest.js';
import { checkFixture } from './fixture-check.js';
import { settingsAt } from './settings.js';

export function paperIds(): string[] {
  const entries = readdirSync(packagePath('fixtures', 'papers'), { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

/** A paper without its tables. */
export function loadCitation(id: string): Paper {
  if (!paperIds().includes(id)) throw unknownName('paper', id, paperIds(), '"wavecheck list papers" shows them all.');
  return validate<Paper>('paper.schema.json', readJson(packagePath('fixtures', 'papers', id, 'paper.json')));
}

/** The tables come in the paper's order, and the figures from its running text last. */
export function loadPaper(id: string): { paper: Paper; tables: TableFixture[] } {
  const paper = loadCitation(id);
  const folder = packagePath('fixtures', 'papers', id);

  const tables = readdirSync(folder)
    .filter((name) => /^(table-.+|text)\.json$/.test(name))
    .sort((first, second) => first.localeCompare(second, 'en', { numeric: true }))
    .map((name) => {
      const fixture = checkFixture(readJson(join(folder, name)));
      const sources = filledPlaces(fixture).map((place) => settingsAt(fixture, place).source);
      const stray = sources.find((source) => source !== undefined && !paper.references?.[source]);
      if (stray) throw new InputError(`${join(folder, name)}: source "${stray}" is not among the paper's references`);
      return fixture;
    });
  return { paper, tables };
}
