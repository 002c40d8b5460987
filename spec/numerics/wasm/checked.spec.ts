import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { realFft } from '../../../src/numerics/fft/real-fft.js';
import { reserve } from '../../../src/numerics/wasm/arena.js';
import { checkedCounts, checkedRun, Inspector } from '../../../src/numerics/wasm/checked.js';

/** Two arrays of 16, and a kernel that copies numbers wherever it is told to. */
function planted() {
  const { kernels, arrays } = reserve([16, 16]);
  const [from, to] = arrays;
  const copy = (count, fromShift = 0, toShift = 0) =>
    kernels.copyRows(to.byteOffset + 8 * toShift, 0, from.byteOffset + 8 * fromShift, 0, 1, 8 * count);
  return { from: from.fill(1), to, copy };
}

describe('the checked build', () => {
  beforeEach(() => vi.stubEnv('WAVECHECK_CHECKED', '7'));
  afterEach(() => vi.unstubAllEnvs());

  it('gives a sound computation the same bits', () => {
    const spectrumOf = () => {
      const spectrum = new Float64Array(102);
      realFft(101).forward(Float64Array.from({ length: 101 }, Math.cos), spectrum);
      return spectrum;
    };
    const checked = checkedRun(spectrumOf);
    vi.stubEnv('WAVECHECK_CHECKED', '');
    expect(checked).toEqual(spectrumOf());
  });

  it.each([
    ['past the end', 2],
    ['before the start', -1],
  ])('catches a write %s, which otherwise passes', (_, shift) => {
    expect(() => planted().copy(16, 0, shift)).toThrow(/wrote outside its arrays/);
    vi.stubEnv('WAVECHECK_CHECKED', '');
    expect(() => planted().copy(16, 0, shift)).not.toThrow();
  });

  it('catches a write far from any array when the run ends', () => {
    expect(() => checkedRun(() => planted().copy(1, 0, 5000))).toThrow(/wrote outside its arrays/);
  });

  it('turns a read of memory that was never written into NaN', () => {
    const { to, copy } = planted();
    copy(16, 1);
    expect([to[14], to[15]]).toEqual([1, Number.NaN]);
  });

  it('poisons an array that survives its run, and stops its kernels', () => {
    const { from, copy } = checkedRun(planted);
    expect(from[0]).toBeNaN();
    expect(() => copy(1)).toThrow(/a run that has ended/);
  });

  it('forces growth, which an arena withstands and a memory that can grow does not', () => {
    const { to, copy } = planted();
    const before = checkedCounts.upheavals;
    while (checkedCounts.upheavals === before) copy(16);
    expect(to[15]).toBe(1);

    const { idle } = Inspector.of(new WebAssembly.Memory({ initial: 1 })).watch({ idle: () => {} });
    expect(() => {
      for (let call = 0; call < 1e6; call++) idle();
    }).toThrow(/has grown/);
  });
});
