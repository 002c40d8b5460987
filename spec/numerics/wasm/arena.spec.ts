import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { reserve, withoutKernels } from '../../../src/numerics/wasm/arena.js';
import { packagePath } from '../../../src/support/package.js';

/** What a script prints in a fresh Node, where `load` imports from the built numerics. */
function printed(flag: string, script: string) {
  const base = pathToFileURL(packagePath('dist', 'numerics')).href;
  const program = `const load = (path) => import(${JSON.stringify(base)} + path); ${script}`;
  const { stdout, stderr } = spawnSync(process.execPath, [flag, '--input-type=module', '-e', program], {
    encoding: 'utf8',
  });
  return stdout.trim() || stderr;
}

describe('the memory of the kernels', () => {
  it('gives each owner zeros in a memory of its own', () => {
    const owners = Array.from({ length: 300 }, () => reserve([500, 301]).arrays);
    const fresh = owners.flat().map((array) => {
      const zeros = !array.some((value) => value !== 0);
      array.fill(1);
      return zeros;
    });
    expect(fresh).not.toContain(false);
    expect(new Set(owners.map(([array]) => array.buffer)).size).toBe(owners.length);
  });

  it('is withheld within withoutKernels, however that ends', () => {
    expect(withoutKernels(() => [withoutKernels(() => reserve([8])), reserve([8])])).toEqual([undefined, undefined]);
    expect(() => withoutKernels(() => JSON.parse(''))).toThrow();
    expect(reserve([8])).toBeDefined();
  });

  it('declines what 32-bit addresses cannot reach, and goes on serving', () => {
    expect(reserve([2 ** 29])).toBeUndefined();
    expect(reserve([8])).toBeDefined();
  });

  it('is collected with its last array', () => {
    const script = `
      const { reserve } = await load('/wasm/arena.js');
      const memories = Array.from({ length: 40 }, () => new WeakRef(reserve([400000]).arrays[0].buffer));
      await new Promise(setImmediate);
      gc();
      console.log(new Set(memories.map((memory) => memory.deref()).filter(Boolean)).size);`;
    expect(printed('--expose-gc', script)).toBe('0');
  });

  it('is not needed where there is no WebAssembly', () => {
    const script = `
      delete globalThis.WebAssembly;
      const [spectrum, x, product] = [new Float64Array(4), Float64Array.of(6), new Float64Array(1)];
      (await load('/fft/real-fft.js')).realFft(2).forward(Float64Array.of(3, 1), spectrum);
      const lu = (await load('/dense/lu.js')).denseLu(1);
      lu.factor(Float64Array.of(2));
      lu.solve(x);
      (await load('/dense/product.js')).ownProduct()(x, x, product, 1, 1, 1);
      console.log([...spectrum, ...x, ...product].join(' '));`;
    expect(printed('--no-warnings', script)).toBe('4 0 2 0 3 9');
  });
});
