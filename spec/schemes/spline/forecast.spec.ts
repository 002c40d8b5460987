import { describe, expect, it } from 'vitest';
import { Workspace } from '../../../src/numerics/wasm/workspace.js';
import { levelForecast } from '../../../src/schemes/spline/forecast.js';

function forecastAfter(steps, level) {
  const forecast = levelForecast(new Workspace(1), 1);
  const next = new Float64Array(1);
  for (let n = 0; n < steps; n++) forecast(Float64Array.of(level(n)), next);
  return next[0];
}

describe('levelForecast', () => {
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
