// The WebAssembly SIMD kernels, in AssemblyScript. They allocate nothing and keep no state: every address points into
// the memory that src/numerics/wasm/arena.ts hands them. src/numerics/wasm/kernels.ts types these exports.

export { factorColumns, substitute } from '../dense/lu.as';
export { addProduct, copyRows, dotRows } from '../dense/product.as';
export { transform } from '../fft/complex-fft.as';
export { forwardEven, forwardOdd, inverseEven, inverseOdd } from '../fft/real-fft.as';
