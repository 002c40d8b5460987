import { describe, expect, it } from 'vitest';
import { builtInCase } from '../../../src/equations/case-file.js';
import { crestsOf } from '../../../src/simulation/measure/crests.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { jointOrder, MEMBERS } from '../../support/convergence.js';

const MOVING = 'moving-mesh';
const NARROW = { ...builtInCase('grlw-narrow-wave'), h: 0.028, times: [5] };

describe(MOVING, () => {
  it.each(['RLW', 'GRLW', 'MEW, negative', 'forced'])('converges at second order on %s', (name) => {
    expect(jointOrder(MEMBERS[name], MOVING)).toBeGreaterThan(1.85);
  });

  it('converges at second order from a uniform mesh', () => {
    expect(jointOrder({ ...MEMBERS.forced, h: 0.4 }, MOVING, { start: 'uniform' })).toBeGreaterThan(1.85);
  });

  it('beats the uniform mesh tenfold on the narrow wave with the same 500 cells, and needs its damping there', () => {
    const uniform = simulate(NARROW, 'central-fd').samples[0].L2;
    const [damped, undamped] = [{}, { damping: 0 }].map((options) => {
      let crests = 0;
      const onSnapshot = (snapshot) => {
        crests = crestsOf(snapshot).filter(({ height }) => height > 0.5).length;
      };
      const [{ L2 }] = simulate(NARROW, MOVING, { options, onSnapshot }).samples;
      return { gain: uniform / L2, crests };
    });
    expect(Math.min(damped.gain, undamped.gain)).toBeGreaterThan(10);
    expect(damped.crests).toBe(1);
    expect(undamped.crests).toBeGreaterThan(1);
  });

  it('has its norms and invariants taken on its uneven nodes', () => {
    const problem = { ...builtInCase('mrlw-wave'), domain: [20, 62], h: 0.1, times: [1] };
    let [spread, squares] = [0, 0];
    const onSnapshot = ({ x, u }) => {
      const widths = x.subarray(1).map((right, i) => right - x[i]);
      const error = (i) => u[i] - 1 / Math.cosh(Math.SQRT1_2 * (x[i] - 42));
      spread = Math.max(...widths) / Math.min(...widths);
      squares = widths.reduce((sum, width, i) => sum + (width * (error(i) ** 2 + error(i + 1) ** 2)) / 2, 0);
    };
    const [{ L2, I1, I2 }] = simulate(problem, MOVING, { options: { lambda: 200 }, onSnapshot }).samples;
    expect(spread).toBeGreaterThan(4);
    expect(L2 / Math.sqrt(squares)).toBeCloseTo(1, 4);
    expect(I1).toBeCloseTo(Math.PI * Math.SQRT2, 2);
    expect(I2).toBeCloseTo((7 * Math.SQRT2) / 3, 2);
  });

  it('splits a step that is too long for Newton', () => {
    const hasty = { ...NARROW, h: 0.07, dt: 0.2, times: [0.4] };
    const { diverged, start, samples } = simulate(hasty, MOVING);
    expect(diverged).toBeUndefined();
    expect(samples[0].I1 / start.I1).toBeCloseTo(1, 2);
  });

  it('reports a tangled mesh', () => {
    const pulse = { ...builtInCase('mrlw-maxwellian'), domain: [35, 55], h: 0.1, dt: 0.05, times: [2] };
    const { diverged } = simulate(pulse, MOVING, { options: { lambda: 1e4, damping: 0 } });
    expect(diverged.reason).toMatch(/^the mesh tangled near x = [\d.]+; try/);
  });
});
