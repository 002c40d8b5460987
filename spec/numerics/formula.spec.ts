import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../../src/numerics/formula/compile.js';
import { differentiate } from '../../src/numerics/formula/differentiate.js';
import { evaluateInSinglePrecision, parseFormula } from '../../src/numerics/formula/parse.js';
import { InputError } from '../../src/support/errors.js';
import { real } from '../support/numbers.js';

const at = (text, x) => compile(parseFormula(text, ['x']), ['x'])(x);

describe('parsing', () => {
  it.each([
    ['-x^2', -9],
    ['(-x)^2', 9],
    ['-(x)^2', -9],
    ['-x**2', -9],
    ['2^x^2', 512],
    ['2^-x', 0.125],
    ['2*-x^2', -18],
    ['1 + 2*x^2/6 - 1e-1', 3.9],
    ['exp(-(x-3)^2)', 1],
    ['sech(x - 3)^2 * cos(pi)', -1],
    ['x - 2 - 1', 0],
  ])('reads %s', (text, value) => expect(at(text, 3)).toBeCloseTo(value, 14));

  it.each([
    ['process.exit(1)', /not arithmetic/],
    ['constructor(1)', /unknown function "constructor"/],
    ['toString', /unknown name "toString"/],
    ['sinn(x)', /Did you mean "sin"/],
    ['"1"', /not arithmetic/],
    ['x y', /operator/],
    ['x % 2', /"%"/],
    ['sin(x, x)', /one argument/],
    ['(x', /character 2/],
    ['', /empty/],
  ])('refuses %s', (text, message) => expect(() => at(text, 1)).toThrow(message));

  it('gives a number or a clear error for any text', () => {
    const pieces = fc.constantFrom(...'x()+-*/^.,1e [?', 'sin(', 'pi');
    fc.assert(
      fc.property(fc.oneof(fc.string(), fc.string({ unit: pieces })), (text) => {
        let outcome: unknown;
        try {
          outcome = at(text, 1);
        } catch (error) {
          outcome = error;
        }
        expect(typeof outcome === 'number' || outcome instanceof InputError).toBe(true);
      }),
      { numRuns: 2000 },
    );
  });
});

describe('derivatives', () => {
  const names = ['sin', 'cos', 'tan', 'exp', 'log', 'sqrt', 'abs', 'sinh', 'cosh', 'tanh', 'sech', 'atan'];
  it.each([...names.map((name) => `${name}(x^2/2)`), 'x^x', 'sech(2*x)^(2/3)/(1+x)'])('of %s', (text) => {
    const slope = compile(differentiate(parseFormula(text, ['x']), 'x'), ['x']);
    fc.assert(
      fc.property(real(0.3, 1.3), (x) => {
        expect(slope(x)).toBeCloseTo((at(text, x + 1e-5) - at(text, x - 1e-5)) / 2e-5, 7);
      }),
    );
  });

  it('stay finite in the far tail of a fractional power of sech', () => {
    expect(compile(differentiate(parseFormula('sech(x)^0.5', ['x']), 'x', 4), ['x'])(5000)).toBeCloseTo(0, 300);
  });
});

it('can round every step to single precision', () => {
  expect(evaluateInSinglePrecision('(1 + 1e-8) - 1')).toBe(0);
  expect(evaluateInSinglePrecision('1/3')).toBe(Math.fround(1 / 3));
});
