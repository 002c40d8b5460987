import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package.js';

/** The exports of exports.as.ts, whose sources document them. An array is passed as its address. */
export interface Kernels {
  transform(plan: number, from: number, to: number): void;
  forwardEven(plan: number, roots: number, signal: number, spectrum: number): void;
  inverseEven(plan: number, roots: number, spectrum: number, signal: number): void;
  forwardOdd(plan: number, wide: number, signal: number, spectrum: number): void;
  inverseOdd(plan: number, wide: number, spectrum: number, signal: number): void;
  addProduct(
    c: number,
    cStride: number,
    sign: number,
    a: number,
    aStride: number,
    b: number,
    bStride: number,
    rows: number,
    inner: number,
    columns: number,
    packed: number,
  ): void;
  dotRows(out: number, a: number, aStride: number, b: number, bStride: number, rows: number, inner: number): void;
  copyRows(to: number, toStride: number, from: number, fromStride: number, rows: number, bytes: number): void;
  factorColumns(
    a: number,
    stride: number,
    n: number,
    pivots: number,
    packed: number,
    first: number,
    count: number,
  ): number;
  substitute(a: number, stride: number, n: number, pivots: number, x: number): void;
}

let compiled: WebAssembly.Module | undefined;

/** Code alone, with no state. Throws where WebAssembly SIMD is missing or the package is not built. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(packagePath('dist', 'kernels.wasm')));
  return compiled;
}
