import { describe, expect, it } from 'vitest';
import { elementShapes } from '../../src/numerics/bspline.js';
import { trigonometricShapes } from '../../src/numerics/trig-bspline.js';

const { sin, cos } = Math;
const near = (values, digits) => [...values].map((value) => expect.closeTo(value, digits));

describe('trigonometric B-splines', () => {
  it('have the nodal values that Salih et al. (2018) give in Table 1', () => {
    const h = 0.7;
    const p1 = sin(h / 2) ** 2 / (sin(h) * sin(1.5 * h));
    const p4 = 3 / (4 * sin(1.5 * h));
    const p5 = (3 * (1 + 3 * cos(h))) / (16 * sin(h / 2) ** 2 * (2 * cos(h / 2) + cos(1.5 * h)));
    const p6 = (-3 * cos(h / 2) ** 2) / (sin(h / 2) ** 2 * (2 + 4 * cos(h)));
    const nodal = (derivative) => [...trigonometricShapes(3, h, 0, derivative)];
    expect(nodal(0)).toEqual(near([p1, 2 / (1 + 2 * cos(h)), p1, 0], 13));
    expect(nodal(1)).toEqual(near([-p4, 0, p4, 0], 13));
    expect(nodal(2)).toEqual(near([p5, p6, p5, 0], 13));
  });

  it.each([1, 2, 3, 4])('of degree %i tend to the polynomial ones, with their derivatives', (degree) => {
    const h = 1e-4;
    for (let order = 0; order <= degree; order++) {
      const scaled = trigonometricShapes(degree, h, 0.3, order).map((value) => value * h ** order);
      expect([...scaled]).toEqual(near(elementShapes(degree, 0.3, order), 6));
    }
  });
});
