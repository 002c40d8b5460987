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

it.each(['x', '3', 'sech(x - t)^2/(1 + x^2) - 2^x', '1/cosh(800*x)^2*exp(1600*x)'])(
  'gives %s the same bits once it has been called often enough to be written out',
  (text) => {
    const [fresh, used] = [0, 1].map(() => compile(parseFormula(text, ['x', 't']), ['x', 't']));
    for (let call = 0; call < 300; call++) used(call, 1);
    for (const place of [-0.3, 0, 0.7, 2]) expect(used(place, 0.4)).toBe(fresh(place, 0.4));
  },
);
