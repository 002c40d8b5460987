/**
 * The eigenbasis of a Kronecker sum A ⊕ A ⊕ A, from that of A alone. Any function of the sum then costs one small
 * matrix product along each axis, there and back. A need not be symmetric: the products stay real, and only the few
 * complex pairs are combined afterwards. Where A is its own mirror image, its even and odd parts are taken apart.
 */
import { entriesOf, folded, halved } from '../dense/parity.js';
import { eigensystem } from '../dense/spectrum.js';
import type { Complex } from '../loops/complex.js';
import { type Effect, store } from '../loops/pass.js';
import { placed } from '../loops/placed.js';
import { at } from '../loops/sequence.js';
import { maxAbs } from '../vectors.js';
import type { Workspace } from '../wasm/workspace.js';
import { AxisMatrix, Cube } from './cube.js';
import type { Modes } from './modes.js';

export class Eigenbasis {
  readonly cube: Cube;
  readonly eigenvalues: Modes;
  private readonly folds: boolean;
  private readonly vectors: AxisMatrix;
  private readonly inverse: AxisMatrix;
  /** The first of each complex pair. */
  private readonly pairs: number[];
  private readonly work: Modes;

  constructor(
    readonly workspace: Workspace,
    matrix: number[][],
    dimensions: number,
  ) {
    const cube = new Cube(matrix.length, dimensions);
    const { folds, entries, parts } = folded(matrix, 1);
    const systems = parts.map((part) => eigensystem(entriesOf(entries, part)));
    const [vectors, inverse] = (['vectors', 'inverse'] as const).map((name) =>
      systems.flatMap((system, k) => system[name].map((row) => matrix.map((_, j) => row[j - parts[k].column] ?? 0))),
    );
    const [re, im] = (['re', 'im'] as const).map((name) => systems.flatMap((system) => system[name]));
    const summed = (line: number[]): Float64Array =>
      cube.spread(Float64Array.from(line)).reduce((total, part) => total.map((value, i) => value + part[i]));
    this.cube = cube;
    this.folds = folds;
    this.eigenvalues = { re: placed(workspace, summed(re)), im: placed(workspace, summed(im)) };
    this.vectors = new AxisMatrix(workspace, cube, folds ? halved(vectors) : vectors, parts);
    this.inverse = new AxisMatrix(workspace, cube, inverse, parts);
    this.pairs = im.flatMap((part, k) => (part > 0 ? [k] : []));
    this.work = this.zeros();
  }

  zeros(): Modes {
    return { re: this.workspace.zeros(this.cube.size), im: this.workspace.zeros(this.cube.size) };
  }

  /** For the loops of the workspace, which leave the imaginary parts out where every eigenvalue is real. */
  read({ re, im }: Modes): Complex {
    return [at(re), this.pairs.length > 0 ? at(im) : 0];
  }

  write({ re, im }: Modes, value: Complex): Effect[] {
    return [store(at(re), value[0]), ...(this.pairs.length > 0 ? [store(at(im), value[1])] : [])];
  }

  /** A function that transforms the values, and spoils them. */
  toModes(values: Float64Array, out: Modes): () => void {
    const products = this.alongEveryAxis(this.inverse, values, out.re);
    return () => {
      if (this.folds) this.cube.fold(values);
      for (const product of products) product();
      if (this.pairs.length === 0) return;
      out.im.fill(0);
      this.combinePairs(out, true);
    };
  }

  /** A function that transforms the modes, and leaves them as they are. */
  toValues(modes: Modes, out: Float64Array): () => void {
    const { work, pairs } = this;
    const products = this.alongEveryAxis(this.vectors, pairs.length > 0 ? work.re : modes.re, out);
    return () => {
      if (pairs.length > 0) {
        work.re.set(modes.re);
        work.im.set(modes.im);
        this.combinePairs(work, false);
      }
      for (const product of products) product();
      if (this.folds) this.cube.fold(out);
    };
  }

  private alongEveryAxis(matrix: AxisMatrix, values: Float64Array, out: Float64Array): (() => void)[] {
    const { strides } = this.cube;
    const target = (axis: number): Float64Array =>
      axis === strides.length ? values : axis % 2 === 0 ? out : this.work.im;
    return strides.map((stride, axis) => matrix.along(stride, target(axis + 1), target(axis))).reverse();
  }

  /** (p, q) → (p − iq, p + iq) for each pair along each axis, or back. */
  private combinePairs({ re, im }: Modes, forward: boolean): void {
    const { side, size, strides } = this.cube;
    for (const stride of strides) {
      for (const k of this.pairs) {
        for (let start = k * stride; start < size; start += side * stride) {
          for (let p = start, q = start + stride; p < start + stride; p++, q++) {
            const a = re[p];
            const b = im[p];
            const c = re[q];
            const d = im[q];
            re[p] = forward ? a + d : (a + c) / 2;
            im[p] = forward ? b - c : (b + d) / 2;
            re[q] = forward ? a - d : (d - b) / 2;
            im[q] = forward ? b + c : (a - c) / 2;
          }
        }
      }
    }
  }

  /** What a transform there and back changes in values of size 1: large if the eigenvectors are nearly dependent. */
  loss(): number {
    const probe = new Float64Array(this.cube.size).map((_, i) => Math.cos(i * i));
    const [modes, back] = [this.zeros(), placed(this.workspace, probe)];
    this.toModes(back, modes)();
    this.toValues(modes, back)();
    return maxAbs(back.map((value, i) => value - probe[i]));
  }
}
