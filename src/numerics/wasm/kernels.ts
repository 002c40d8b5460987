import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package.js';

/** The exports of exports.as.ts, whose sources document them. An array is passed as its address. */
export interface Kernels {
  transform(plan: number, from: number, to: number): void;
  forwardEven(plan: number, roots: number, signal: number, spectrum: number): void;
  inverseEven(plan: number, roots: number, spectrum: number, signal: number): void;
  forwardOdd(plan: number, wide: number, signal: number, spectrum: number): void;
  inverseOdd(plan: number, wide: number, spectrum: number, signal: number): void;
  differentiate(modes: number, out: number, k: number, spectrum: number): void;
  multiplyByPower(size: number, signal: number, factor: number, base: number, power: number): void;
  accumulate(
    modes: number,
    to: number,
    from: number,
    span: number,
    gains: number,
    x: number,
    turns: number,
    y: number,
  ): void;
  turnAndLeap(modes: number, older: number, span: number, rate: number, free: number, turn: number): void;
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
  eliminateBanded(
    w: number,
    n: number,
    entries: number,
    weights: number,
    firsts: number,
    seconds: number,
    rhs: number,
    upper: number,
    lower: number,
    middle: number,
  ): number;
  sweepBanded(w: number, n: number, rhs: number, upper: number, lower: number): void;
  substituteBanded(w: number, n: number, rhs: number, upper: number, middle: number): void;
  applyStencil(width: number, n: number, weights: number, input: number, out: number): void;
  maxAbs(n: number, x: number): number;
  combine(n: number, out: number, a: number, x: number, b: number, y: number): void;
  scaledProduct(n: number, out: number, factor: number, base: number, power: number, other: number): void;
  updateDifferences(n: number, level: number, table: number, sizes: number): void;
  sumDifferences(n: number, table: number, highest: number, next: number): void;
  addChange(n: number, old: number, change: number, next: number): number;
  fillRhs(
    n: number,
    rhs: number,
    dt: number,
    settled: number,
    forcing: number,
    a: number,
    speed: number,
    slope: number,
  ): void;
  advectCubic(
    cells: number,
    points: number,
    values: number,
    slopes: number,
    p: number,
    z: number,
    u: number,
    sums: number,
  ): void;
  advectQuadratic(
    rows: number,
    w: number,
    z: number,
    v: number,
    product: number,
    entries: number,
    base: number,
    scale: number,
  ): void;
}

let compiled: WebAssembly.Module | undefined;

/** Code alone, with no state. Throws where WebAssembly SIMD is missing or the package is not built. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(packagePath('dist', 'kernels.wasm')));
  return compiled;
}
