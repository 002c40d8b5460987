// The files in format-1/ were saved by the first release. Never change or regenerate them: users have files like these.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compareWithBaseline, readBaseline } from '../../src/audit/baseline.js';
import { literatureTables } from '../../src/audit/comparison/tables.js';
import { auditTable, loadCase, run } from '../../src/index.js';
import { FILES, terminalText } from '../../src/report/render.js';
import { loadResults } from '../../src/report/saved/load.js';

const stored = (name) => `spec/stored/format-1/${name}`;
const opened = (kind) => loadResults([stored(`${kind}.json`)]).map(({ result }) => result);

it.each([
  ['audit', 'berikelashvili-fd'],
  ['verify', 'order 1.00'],
  ['bench', 'cubic-lie'],
  ['check', 'u is NaN at t = 2'],
  ['run', 'cubic-lie'],
])('renders a stored %s in every format', async (kind, text) => {
  const subject = { results: opened(kind) };
  expect(terminalText(subject)).toContain(text);
  for (const format of ['html', 'latex', 'markdown']) {
    const [{ content }] = await FILES[format](subject);
    expect(content).toContain(format === 'markdown' && kind === 'audit' ? 'Berikelashvili' : text);
    expect(content).not.toMatch(/undefined|\[object/);
  }
  expect(FILES.csv(subject)[0].content.split('\r\n').length).toBeGreaterThan(3);
});

it('renders a stored verification as JUnit', () => {
  expect(FILES.junit({ results: opened('verify') })[0].content).toContain('tests="4" failures="0"');
});

it('gathers the literature from a stored audit', () => {
  expect(literatureTables(opened('audit')).map(({ id, works }) => [id, works.length])).toEqual([['mrlw-unit-wave', 2]]);
});

it('reads a stored baseline, which holds for the stored audit', () => {
  const baseline = readBaseline('berikelashvili-fd', stored('baseline'));
  expect(Object.keys(baseline.cells).length).toBeGreaterThan(40);
  expect(compareWithBaseline(opened('audit')[0], [baseline])).toEqual([]);
});

it('runs a stored case to the stored result', () => {
  const { samples } = JSON.parse(readFileSync(stored('run.json'), 'utf8'));
  expect(run(loadCase(stored('case.json')), 'cubic-lie').samples[1].L2).toBeCloseTo(samples[1].L2, 10);
});

it('audits a stored fixture to the stored outcome', async () => {
  const { tables } = await auditTable(stored('fixture.json'), { workers: 0 });
  expect(tables[0].counts).toEqual(opened('audit')[0].tables[0].counts);
});
