import { expect, it } from 'vitest';
import { compile } from '../../src/numerics/formula/compile.js';
import { parseFormula } from '../../src/numerics/formula/parse.js';
import { sampler } from '../../src/numerics/formula/sample.js';

const x = new Float64Array(700).map((_, i) => i / 700);
const y = x.map(Math.cos);

it.each(['2', 'y', 't', 'exp(-t)', 'x^2/y', 'x*t', 'exp(-t)*sin(x)*sin(y) - sech(x - y*t)/(2 + sin(x))'])(
  'samples %s as it is evaluated point by point',
  (text) => {
    const expression = parseFormula(text, ['x', 'y', 't']);
    const [at, pointwise] = [sampler(expression, ['x', 'y'], [x, y]), compile(expression, ['x', 'y', 't'])];
    for (const t of [0.5, 0.5, 2]) expect(at(t)).toEqual(x.map((_, i) => pointwise(x[i], y[i], t)));
  },
);
