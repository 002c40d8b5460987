import { describe, expect, it } from 'vitest';
import { Workspace } from '../../../src/numerics/wasm/workspace.js';
import { estimator } from '../../../src/schemes/spline/estimate.js';

describe('the forecast of a level', () => {
  function forecastAfter(steps, level) {
    const workspace = new Workspace(3);
    const [old, next] = [workspace.zeros(3), workspace.zeros(3)];
    const forecast = estimator(workspace, next, old, 'forecast');
    for (let n = 0; n < steps; n++) {
      next.set([1, 2, 4].map((scale) => scale * level(n)));
      forecast();
    }
    expect(old[0]).toBe(level(steps - 1));
    expect([next[1] / 2, next[2] / 4]).toEqual([next[0], next[0]]);
    return next[0];
  }

  it('starts from the old level', () => {
    expect(forecastAfter(1, () => 3)).toBe(3);
  });

  it('is of seventh order on smooth levels', () => {
    expect(Math.abs(forecastAfter(12, (n) => Math.exp(n / 20)) - Math.exp(12 / 20))).toBeLessThan(2 * 20 ** -7);
  });

  it('goes no further than a straight line where the differences grow', () => {
    expect(forecastAfter(12, (n) => (-1) ** n)).toBe(-3);
  });
});
