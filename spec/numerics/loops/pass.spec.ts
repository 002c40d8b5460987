import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { largestInto, store, sumInto } from '../../../src/numerics/loops/pass.js';
import { at, cell, minus, over, plus, power, root, stencil, times } from '../../../src/numerics/loops/sequence.js';
import { withoutKernels } from '../../../src/numerics/wasm/arena.js';
import { Workspace } from '../../../src/numerics/wasm/workspace.js';
import { distance, reals } from '../../support/numbers.js';

describe.each([
  ['WebAssembly', () => new Workspace(40)],
  ['JavaScript', () => withoutKernels(() => new Workspace(40))],
])('a loop in %s', (_, open) => {
  /** Calls `check` with a workspace, an array of 30 numbers in it, and a count. */
  function law(check, ...further) {
    const property = fc.property(reals(30), fc.integer({ min: 1, max: 9 }), ...further, (values, ...rest) => {
      const workspace = open();
      const x = workspace.zeros(30);
      x.set(values);
      check(workspace, x, ...rest);
    });
    fc.assert(property, { numRuns: 30 });
  }

  it('applies a stencil, symmetric or not, and writes nothing past its count', () => {
    const stencils = fc.oneof(
      reals(7),
      reals(2).map(([a, b]) => [a, -b, 0, b, a]),
    );
    law((workspace, x, count, weights) => {
      const out = workspace.zeros(12).fill(5);
      workspace.loop(count, store(at(out, 1), stencil(weights, x, 2)))();
      const sum = (i) => [...weights].reduce((total, weight, k) => total + weight * x[i + 1 + k], 0);
      expect(
        distance(
          out,
          out.map((_, i) => (i < 1 || i > count ? 5 : sum(i))),
        ),
      ).toBeLessThan(1e-14);
    }, stencils);
  });

  it('takes every operation, strided arrays, and numbers that change between calls', () => {
    law((workspace, x, count) => {
      const [out, factor] = [workspace.zeros(2 * count), workspace.zeros(1)];
      const u = at(x, 1, 3);
      const formula = over(minus(times(cell(factor, 0), power(u, 5)), 1), root(plus(2, u)));
      const loop = workspace.loop(count, store(at(out, 1, 2), formula));
      for (const value of [3, -2]) {
        factor[0] = value;
        loop();
        const expected = (v) => (value * v ** 5 - 1) / Math.sqrt(2 + v);
        expect(
          distance(
            out,
            out.map((_, j) => (j % 2 ? expected(x[1 + 3 * (j >> 1)]) : 0)),
          ),
        ).toBeLessThan(1e-14);
      }
    });
  });

  it('takes all values before it stores any, and reduces', () => {
    law((workspace, x, count) => {
      const [y, totals, before] = [workspace.zeros(30), workspace.zeros(2), x.slice(0, count)];
      const reductions = [sumInto(cell(totals, 0), at(x)), largestInto(cell(totals, 1), at(x))];
      workspace.loop(count, store(at(x), at(y)), store(at(y), at(x)), ...reductions)();
      expect([x[count - 1], y.slice(0, count)]).toEqual([0, before]);
      expect(distance(totals, [before.reduce((a, b) => a + b), Math.max(...before.map(Math.abs))])).toBeLessThan(1e-14);
    });
  });

  it('is refused if it would leave an array, or read what it writes elsewhere', () => {
    const workspace = open();
    const [x, y] = [workspace.zeros(8), workspace.zeros(8)];
    expect(() => workspace.loop(9, store(at(y), 1))).toThrow(/would reach/);
    expect(() => workspace.loop(4, store(at(y), at(x, -1)))).toThrow(/would reach/);
    expect(() => workspace.loop(4, store(at(x), at(x, 1)))).toThrow(/only at the element/);
  });
});
