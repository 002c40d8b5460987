import { describe, expect, it } from 'vitest';
import { gmres } from '../../src/numerics/gmres.js';
import { Toeplitz } from '../../src/numerics/toeplitz.js';
import { distance } from '../support/numbers.js';

const SIZE = 21;
const entry = (offset) => (offset === 0 ? 3 : Math.sin(offset + 1) / offset);
const wanted = Float64Array.from({ length: SIZE }, (_, i) => Math.cos(i * i));
const product = wanted.map((_, i) => wanted.reduce((sum, value, j) => sum + entry(i - j) * value, 0));

describe('a Toeplitz matrix', () => {
  const toeplitz = new Toeplitz(SIZE);
  const matrix = toeplitz.fromDiagonals(entry);
  const apply = (vector, out) => {
    toeplitz.load(vector);
    matrix(out);
  };

  it('multiplies as its entries do', () => {
    const out = new Float64Array(SIZE);
    apply(wanted, out);
    expect(distance(out, product)).toBeLessThan(1e-14);
  });

  it('is inverted by GMRES, which says when it has too few vectors or no finite data', () => {
    const b = product.slice();
    expect(gmres(SIZE, SIZE)(apply, b, 1e-13)).toBe(true);
    expect(distance(b, wanted)).toBeLessThan(1e-12);
    expect(gmres(SIZE, 2)(apply, product.slice(), 1e-13)).toBe(false);
    expect(gmres(SIZE, SIZE)(apply, b.fill(Number.NaN), 1e-13)).toBe(false);
  });
});
