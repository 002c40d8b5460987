// The WebAssembly SIMD kernels, in AssemblyScript. They allocate nothing and keep no state: every address points into
// the memory that src/numerics/wasm/arena.ts hands them. src/numerics/wasm/kernels.ts types these exports.
export { eliminateBanded, substituteBanded, sweepBanded } from './banded';
export { transform } from './complex-fft';
export { sumDifferences, updateDifferences } from './forecast';
export { factorColumns, substitute } from './lu';
export { accumulate, differentiate, multiplyByPower, turnAndLeap } from './pointwise';
export { addProduct, copyRows } from './product';
export { forwardEven, forwardOdd, inverseEven, inverseOdd } from './real-fft';
export { addChange, advectCubic, advectQuadratic, fillRhs } from './spline';
export { applyStencil, combine, maxAbs, scaledProduct } from './vectors';
