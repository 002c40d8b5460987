import { describe, expect, it } from 'vitest';
import { builtInCaseNames, loadAnyCase, loadCase } from '../../src/equations/case-file.js';
import { buildModel } from '../../src/equations/model.js';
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
  [{ dt: true }, /dt must be a number, not true/],
  [{ dt: '1/m' }, /line 18: dt: in the formula "1\/m": unknown name "m"/],
  [{ dt: '-1/8' }, /dt must be > 0/],
  [{ N: 100 }, /give "N" or "h", not both/],
  [{ h: undefined }, /"h" is missing; give it, or "N"/],
  [{ h: undefined, N: 10.5 }, /N must be an integer/],
  [{ initial: undefined }, /"initial" is missing/],
  [{ times: '8:1:0' }, /no range/],
  [{ times: '0:1e-9:1' }, /the limit is 100000/],
  [{ boundary: 'periodc' }, /Did you mean "periodic"/],
  [{ boundry: 'periodic' }, /unknown field "boundry". Did you mean "boundary"/],
  [{ boundary: 'exact', initial: { kind: 'gaussian' } }, /needs an exact solution/],
  [{ equation: { nu: -1 } }, /nu must be >= 0/],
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

describe('a case as typed', () => {
  const kdv = { equation: { b: 1, eps: 6 }, domain: [-25, 25], h: 0.25, dt: 0.001, times: [1] };

  it('has formulas for numbers, N for h and a range of times', () => {
    const typed = {
      equation: { b: '1/50', eps: '2**2', p: '2' },
      initial: { kind: 'gaussian', x0: 'π', width: 'np.sqrt(0.25)' },
      domain: [0, '2*pi'],
      N: '2^6',
      dt: '1e-3',
      times: '0:0.1:0.3',
    };
    expect(loadCase(typed)).toEqual({
      equation: { b: 0.02, eps: 4, p: 2 },
      initial: { kind: 'gaussian', x0: Math.PI, width: 0.5 },
      domain: [0, 2 * Math.PI],
      h: Math.PI / 32,
      dt: 0.001,
      times: [0, 0.1, 0.2, 0.3],
    });
    expect(loadCase({ ...typed, times: ['1:3', 'pi'] }).times).toEqual([1, 2, 3, Math.PI]);
    expect(loadCase({ ...typed, initial: 'sin(x)' }).initial).toEqual({ kind: 'formula', formula: 'sin(x)' });
    expect(loadCase(typed, { domain: [0, 8] }).h).toBe(1 / 8);
    expect(loadCase(typed, { h: 0.1 }).h).toBe(0.1);
    expect(loadCase(loadCase(typed))).toEqual(loadCase(typed));
  });

  it('takes its initial data from a stated solution', () => {
    const model = buildModel(loadCase(loadCase({ ...kdv, exact: '2./cosh(x-4*t).^2' })));
    expect([model.motion, model.profile(4, 1)]).toEqual(['exact', 2]);
  });

  it.each([
    [{ exact: '2*sech(x-2*t)^2' }, /exact: .*does not solve this KdV equation.*residual of 3\.0/],
    [{ exact: '0.6667*sech(0.57735*(x-4*t/3))^2' }, /residual.*constants are rounded/],
    [{ exact: 'sqrt(x)' }, /not finite at x = -/],
    [
      { exact: '2*sech(x-4*t)^2', initial: { kind: 'gaussian' } },
      /at t = 0 the formula is up to 0.99\d from "initial"/,
    ],
  ])('blames the formula in %j', (change, message) => {
    expect(() => loadCase({ ...kdv, ...change })).toThrow(message);
  });
});
