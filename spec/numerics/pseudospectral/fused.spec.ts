import { afterEach, describe, expect, it, vi } from 'vitest';
import { added, multiplied, scaled, timesI } from '../../../src/numerics/loops/complex.js';
import { plus, times } from '../../../src/numerics/loops/sequence.js';
import { onModes, onNodes } from '../../../src/numerics/pseudospectral/formula.js';
import { fusedSpace } from '../../../src/numerics/pseudospectral/fused.js';
import { plainSpace } from '../../../src/numerics/pseudospectral/plain.js';
import { withoutKernels } from '../../../src/numerics/wasm/arena.js';
import { checkedRun } from '../../../src/numerics/wasm/checked.js';
import { maxDifference, noise } from '../noise.js';

const KEEP = onModes({ spectrum: 'complex', scale: 'number' }, ({ scale }, received) => ({
  set: { spectrum: scaled(scale, received) },
  send: [scaled(scale, received)],
}));
const MIX = onModes({ spectrum: 'complex', k: 'real' }, ({ spectrum, k }) => ({
  set: { spectrum: multiplied(spectrum, spectrum) },
  send: [added(spectrum, multiplied(spectrum, spectrum)), timesI(scaled(k, spectrum))],
}));
const PRODUCT = onNodes({ factor: 'number', shift: 'real' }, 2, ({ factor, shift }, [u, v]) =>
  plus(times(factor, u, v), shift),
);

function transformed(space, values) {
  const [signal, scale] = [space.signal(), space.zeros(1).fill(space.scale)];
  const spectrum = { re: space.zeros(space.modes.length), im: space.zeros(space.modes.length) };
  const keep = space.modeLoop(KEEP, { spectrum, scale }, signal, [signal]);
  signal.set(values);
  space.fromNodes(signal);
  keep();
  space.toNodes(signal);
  return { signal, spectrum, keep };
}

/** Goes through every kind of loop. */
function chain(space, size) {
  const { signal, spectrum, keep } = transformed(space, noise(size));
  const [other, k, shift] = [space.signal(), space.zeros(space.modes.length), space.zeros(size)];
  k.set(Float64Array.from(space.modes, (mode) => (2 * mode === size ? 0 : mode / size)));
  shift.set(noise(size, 2));
  space.modeLoop(MIX, { spectrum, k }, signal, [signal, other])();
  space.nodeLoop(PRODUCT, { factor: space.zeros(1).fill(3), shift }, [signal, other])();
  keep();
  space.toNodes(signal);
  return signal.slice();
}

afterEach(() => vi.unstubAllEnvs());

describe.each([
  ['fused', fusedSpace, [8, 12, 16, 20, 32, 48, 56, 128, 180, 68]],
  ['plain', plainSpace, [2, 7, 10, 148]],
])('the %s space', (_, create, sizes) => {
  it.each(sizes)('gives the direct sums of %i points, inverts them, and counts each mode once', (size) => {
    const [space, values] = [create(size), noise(size)];
    const { signal, spectrum } = transformed(space, values);
    const direct = (wave) =>
      Float64Array.from(space.modes, (mode) =>
        values.reduce((sum, value, j) => sum + (value * wave((-2 * Math.PI * ((j * mode) % size)) / size)) / size, 0),
      );
    expect(maxDifference(spectrum.re, direct(Math.cos))).toBeLessThan(1e-15);
    expect(maxDifference(spectrum.im, direct(Math.sin))).toBeLessThan(1e-15);
    expect(maxDifference(signal, values)).toBeLessThan(1e-14);
    const energy = spectrum.re.reduce((sum, re, k) => sum + space.counts[k] * (re ** 2 + spectrum.im[k] ** 2), 0);
    expect(size * energy).toBeCloseTo(Math.hypot(...values) ** 2, 11);
    expect(space.modes[0]).toBe(0);
  });
});

describe('the fused space', () => {
  // Every radix as the first, an inner and the last pass, and sizes that are split for the cache once and twice.
  it.each([8, 24, 32, 36, 100, 512, 1400, 1700, 2080, 4 * 11 * 31, 8192, 4 * 3 ** 7, 45000])(
    'agrees with its JavaScript twin on %i points',
    (size) => {
      const twin = withoutKernels(() => chain(plainSpace(size), size));
      expect(maxDifference(chain(fusedSpace(size), size), twin)).toBeLessThan(1e-13);
    },
  );

  it.each([8, 36, 8192])('stays inside its arrays on %i points', (size) => {
    const plain = chain(fusedSpace(size), size);
    vi.stubEnv('WAVECHECK_CHECKED', '1');
    expect(checkedRun(() => chain(fusedSpace(size), size))).toEqual(plain);
  });

  it.each([4, 10, 15, 4 * 37])('leaves %i points to the plain space', (size) => {
    expect(fusedSpace(size)).toBeUndefined();
  });

  it('refuses an operand from other memory', () => {
    expect(() => fusedSpace(16).fromNodes(new Float64Array(16))).toThrow(/does not lie/);
  });
});
