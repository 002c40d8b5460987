import { describe, expect, it } from 'vitest';
import { Workspace } from '../../../src/numerics/wasm/workspace.js';
import { levelForecast } from '../../../src/schemes/spline/forecast.js';

describe.each(['plain', 'workspace'])('levelForecast on %s arrays', (kind) => {
  function forecastAfter(steps, level) {
    const workspace = new Workspace(3);
    const forecast = levelForecast(workspace, 3);
    const [old, next] = [0, 1].map(() => (kind === 'plain' ? new Float64Array(3) : workspace.zeros(3)));
    for (let n = 0; n < steps; n++) {
      old.set([1, 2, 4].map((scale) => scale * level(n)));
      forecast(old, next);
    }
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
