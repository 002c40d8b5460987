import { expect, it } from 'vitest';
import { compile } from '../../src/numerics/formula/compile.js';
import { differentiate } from '../../src/numerics/formula/differentiate.js';
import { parseFormula } from '../../src/numerics/formula/parse.js';

const at = (text, x, order = 0) => compile(differentiate(parseFormula(text, ['x']), 'x', order), ['x'])(x);

it.each(['1/cosh(x)^2', 'cosh(x)**(-2)', '3/(2*cosh(x)*cosh(x))', 'exp(x)/(1 + exp(x))^2', '1/(2 + cosh(x))'])(
  '%s and its derivatives vanish where cosh overflows',
  (text) => {
    for (const order of [0, 1, 2, 5])
      for (const x of [-2000, 800]) expect(Math.abs(at(text, x, order))).toBeLessThan(1e-300);
  },
);

it('keeps the value of a ratio of two overflows', () => {
  expect(at('sinh(x)/cosh(x)', -900)).toBe(-1);
  expect(at('exp(x + 1)/(exp(x) - 5)', 1000)).toBeCloseTo(Math.E, 11);
  expect(at('log(cosh(x))', 1000)).toBeCloseTo(1000 - Math.LN2, 10);
});

it('leaves a true singularity as it is', () => {
  expect([at('1/x', 0), at('sin(x)/x', 0), at('sqrt(x)', -1), at('exp(x)', 1000)]).toEqual([
    1 / 0,
    0 / 0,
    0 / 0,
    1 / 0,
  ]);
});
