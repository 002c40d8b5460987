// interface-1.json lists what the first release offered. A program may use any of it, so nothing in it may go.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import * as library from '../../src/index.js';
import { wavecheck } from '../support/command.js';
import { scratchFolder } from '../support/files.js';

const json = (file) => JSON.parse(readFileSync(file, 'utf8'));
const released = json('spec/stored/interface-1.json');
const ADDED = ['auditManuscript'];
const lacking = (wanted, present) => wanted.filter((name) => !present.includes(name));
const listed = (kind) => wavecheck(['list', kind, '--json']).json()[kind];

it('has the released exports, and adds one only on purpose', () => {
  expect(Object.keys(library).sort()).toEqual([...released.exports, ...ADDED].sort());
  expect(lacking(released.entries, Object.keys(json('package.json').exports))).toEqual([]);
  expect(lacking(released.schemas, readdirSync('fixtures/schemas'))).toEqual([]);
});

it.each(Object.entries(released.flags))('has the released flags of %s', (command, flags) => {
  const help = wavecheck([command, '--help']).stdout;
  const present = [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( [<[])?/gm)].map(
    ([, flag, value]) => flag + (value ? ' VALUE' : ''),
  );
  expect(lacking(flags, present)).toEqual([]);
});

it('has the released schemes with their options, cases and papers', () => {
  const options = Object.fromEntries(listed('schemes').map(({ id, options }) => [id, Object.keys(options)]));
  for (const [id, names] of Object.entries(released.schemes)) expect(lacking(names, options[id]), id).toEqual([]);
  expect(
    lacking(
      released.cases,
      listed('cases').map(({ id }) => id),
    ),
  ).toEqual([]);
  expect(
    lacking(
      released.papers,
      listed('papers').map(({ id }) => id),
    ),
  ).toEqual([]);
});

/** "samples[].L2: number", for every value that is not null. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, part]) => fieldsOf(part, `${path}.${name}`));
}

const CASE = resolve('spec/stored/format-1/case.json');
const cwd = scratchFolder();

it.each([
  ['run', [CASE, '--scheme', 'cubic-lie', '--snapshots', 'u.csv']],
  ['check', ['u.csv', '--case', CASE, '--max-linf', '1e-3']],
  ['audit', ['berikelashvili-fd']],
  [
    'verify',
    [
      'cubic-lie',
      '--case',
      CASE,
      ...['conservation', 'stability', 'order-space', 'order-time'].flatMap((law) => ['--law', law]),
    ],
  ],
  ['bench', [CASE, '--scheme', 'cubic-lie,spectral', '--time-limit', '0.01']],
])('%s prints every field that the stored result has', (kind, args) => {
  const { status, json: printed } = wavecheck([kind, ...args, '--json'], { cwd });
  const stored = [...new Set(fieldsOf(json(`spec/stored/format-1/${kind}.json`)))];
  expect(status).toBe(0);
  expect(lacking(stored, fieldsOf(printed()))).toEqual([]);
});
