import { expect, it } from 'vitest';
import { builtInCaseNames, loadAnyCase, loadCase } from '../../src/equations/case-file.js';
import { scratchFile } from '../support/files.js';

const good = {
  equation: { a: 1, mu: 1, eps: 6, p: 2 },
  initial: { kind: 'solitary', speed: 2, x0: 40 },
  domain: [0, 100],
  h: 0.2,
  dt: 0.025,
  times: [5, 10],
};
const text = JSON.stringify(good, null, 1);
const changed = (change) => scratchFile('case.json', JSON.stringify({ ...good, ...change }, null, 1));

it.each(builtInCaseNames())('opens the built-in case %s', (name) => {
  expect(loadAnyCase(name).title).toMatch(/\w/);
});

it.each([
  ['a byte-order mark', `\ufeff${text}`],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['comments and CRLF', `// mine\n${text}`.replaceAll('\n', '\r\n')],
])('reads a file with %s', (_, content) => {
  expect(loadCase(scratchFile('case.json', content))).toEqual(good);
});

it.each([
  [{ h: -1 }, /case\.json, line 17: h must be > 0/],
  [{ dt: '0.1' }, /dt must be a number/],
  [{ dt: undefined }, /"dt" is missing/],
  [{ equation: { mu: 1, epss: 1 } }, /equation: unknown field "epss". Did you mean "eps"/],
  [{ equation: { p: 1.5 } }, /equation\.p must be an integer/],
  [{ initial: { kind: 'solitry' } }, /initial\.kind.*Did you mean "solitary"/],
  [{ initial: { kind: 'sum', terms: [{ kind: 'bore', width: 1 }] } }, /terms\[0\]: "amplitude" is missing/],
  [{ initial: { kind: 'formula', formula: 'y' } }, /case\.json: initial: in the formula "y"/],
  [{ domain: [5, 0] }, /domain must run from left to right/],
  [{ format: 2 }, /newer version/],
])('names the field in %j', (change, message) => {
  expect(() => loadCase(changed(change))).toThrow(message);
});

it('names the line of a syntax error and of a repeated field', () => {
  expect(() => loadCase(scratchFile('a.json', '{\n"h": 1\n"dt": 1}'))).toThrow(/line 3.*comma expected/);
  expect(() => loadCase(scratchFile('b.json', '{\n"h": 1,\n"h": 2}'))).toThrow(/line 3.*"h" is given twice/);
});

it('suggests the nearest built-in case, and reports a missing file as a file', () => {
  expect(() => loadCase('mrlw-wav')).toThrow('Did you mean "mrlw-wave"?');
  expect(() => loadCase('absent.json')).toThrow('absent.json: no such file');
});
