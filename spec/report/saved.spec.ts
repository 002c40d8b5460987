import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { jsonOf } from '../../src/report/render.js';
import { sheetsOf } from '../../src/report/result-sheets.js';
import { loadResults } from '../../src/report/saved/load.js';
import { selectTables } from '../../src/report/saved/select.js';
import { InputError } from '../../src/support/errors.js';
import { scratchFile } from '../support/files.js';

const textOf = (kind) => readFileSync(`spec/stored/format-1/${kind}.json`, 'utf8');
const load = (text) => loadResults([scratchFile('result.json', text)]).map(({ result }) => result);
const edited = (kind, edit) => {
  const result = JSON.parse(textOf(kind));
  edit(result);
  return JSON.stringify(result);
};

it.each([
  ['cut short', textOf('run').slice(0, 500)],
  ['cut short', ''],
  ['it has no "kind"', textOf('case')],
  ['it has no "kind"', 'null'],
  ['its kind is "baseline"', textOf('baseline/berikelashvili-fd')],
  ['format 2 needs a newer version', '{"format": 2, "kind": "new"}'],
  ['"samples" is missing', edited('run', (result) => delete result.samples)],
  ['points[0].seconds must be a number', edited('bench', ({ points }) => Object.assign(points[0], { seconds: null }))],
  ['checks[0].status', edited('verify', ({ checks }) => Object.assign(checks[0], { status: 'fine' }))],
  ['cells[0] lies outside its table', edited('audit', ({ tables }) => Object.assign(tables[0].cells[0], { row: 99 }))],
  ['cells[0] is not a number', edited('audit', ({ tables }) => Object.assign(tables[0].cells[0], { printed: '=1' }))],
])('refuses a file with: %s', (cause, text) => {
  expect(() => load(text)).toThrow(InputError);
  expect(() => load(text)).toThrow(/result\.json/);
  expect(() => load(text)).toThrow(cause);
});

it('keeps fields that a later release added', () => {
  expect(load(edited('run', (result) => Object.assign(result, { added: 1 })))[0]).toHaveProperty('added');
});

it('reads its own joined results back', () => {
  const results = ['run', 'bench'].flatMap((kind) => load(textOf(kind)));
  expect(load(JSON.stringify(jsonOf({ results })))).toEqual(results);
});

it('picks tables by paper and number', () => {
  const [audit] = load(textOf('audit'));
  const two = { ...audit, tables: [audit.tables[0], { ...audit.tables[0], table: '2' }] };
  const numbers = (name) => selectTables([two], [name])[0].tables.map(({ table }) => table);
  expect([numbers('berikelashvili-fd:2'), numbers('berikelashvili-fd')]).toEqual([['2'], ['1', '2']]);
  expect(() => numbers('berikelashvili-fd:3')).toThrow('unknown table');
});

it('puts the recomputed values under each printed row', () => {
  const [audit] = load(textOf('audit'));
  const [{ rows }] = sheetsOf(audit);
  const [cell] = audit.tables[0].cells;
  expect(rows.slice(0, 2).map(({ cells }) => [cells[1].text, cells[2].value])).toEqual([
    ['printed', 8.070838],
    ['recomputed', cell.described.value],
  ]);
});
