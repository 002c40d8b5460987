import { afterEach, describe, expect, it, vi } from 'vitest';
import { kernelsFor, Workspace } from '../../../src/numerics/wasm/workspace.js';
import { distance } from '../../support/numbers.js';

describe('a workspace', () => {
  it('offers kernels only for its own whole arrays', () => {
    const workspace = new Workspace(10);
    const [first, second] = [workspace.zeros(10), workspace.zeros(10)];
    expect(kernelsFor(first, second)).toBeDefined();
    expect(kernelsFor(first, new Float64Array(10))).toBeUndefined();
    expect(kernelsFor(first, second, second.subarray(1))).toBeUndefined();
    expect(kernelsFor(first, new Workspace(1e5).zeros(10))).toBeUndefined();
  });

  it('refuses an array that does not fit', () => {
    expect(() => new Workspace(10).zeros(1e5)).toThrow(/no room/);
  });
});

describe('without WebAssembly', () => {
  afterEach(() => {
    vi.unstubAllGlobals();
    vi.resetModules();
  });

  async function solutions() {
    vi.resetModules();
    const { builtInCase } = await import('../../../src/equations/case-file.js');
    const { prepare } = await import('../../../src/simulation/setup/prepare.js');
    const ids = [
      'quintic-rubin-graves',
      'sextic-subdomain',
      'cubic-strang',
      'cubic-leapfrog',
      'trig-galerkin-am2',
      'cubic-galerkin-rk4',
    ];
    return ids.flatMap((id) =>
      [100, 101].flatMap((cells) => {
        const { scheme, problem, options } = prepare({ ...builtInCase('rlw-wave'), h: 100 / cells }, id);
        const stepper = scheme.create(problem, options);
        for (let count = 0; count < 10; count++) stepper.step();
        return [...stepper.values()];
      }),
    );
  }

  it('the spline schemes give the same numbers, up to round-off', async () => {
    const withKernels = await solutions();
    vi.stubGlobal('WebAssembly', undefined);
    const difference = distance(await solutions(), withKernels);
    expect(difference).toBeGreaterThan(0);
    expect(difference).toBeLessThan(1e-13);
  });
});
