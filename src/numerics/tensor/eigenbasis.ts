/**
 * The eigenbasis of a Kronecker sum A ⊕ A ⊕ A, from that of A alone. Any function of the sum then costs one small
 * matrix product along each axis, there and back. A need not be symmetric: the products stay real, and only the few
 * complex pairs are combined afterwards.
 */
import { eigensystem } from '../dense/spectrum.js';
import { maxAbs } from '../vectors.js';
import { AxisMatrix, Cube } from './cube.js';
import { type Modes, zeroModes } from './modes.js';

export class Eigenbasis {
  readonly cube: Cube;
  readonly eigenvalues: Modes;
  private readonly vectors: AxisMatrix;
  private readonly inverse: AxisMatrix;
  /** The first of each complex pair. */
  private readonly pairs: number[];
  private readonly work: Modes;

  constructor(matrix: number[][], dimensions: number) {
    const { re, im, vectors, inverse } = eigensystem(matrix);
    const cube = new Cube(matrix.length, dimensions);
    const summed = (line: number[]): Float64Array =>
      cube.spread(Float64Array.from(line)).reduce((total, part) => total.map((value, i) => value + part[i]));
    this.cube = cube;
    this.eigenvalues = { re: summed(re), im: summed(im) };
    this.vectors = new AxisMatrix(vectors);
    this.inverse = new AxisMatrix(inverse);
    this.pairs = im.flatMap((part, k) => (part > 0 ? [k] : []));
    this.work = zeroModes(cube.size);
  }

  toModes(values: Float64Array, out: Modes): void {
    this.alongEveryAxis(this.inverse, values, out.re);
    out.im.fill(0);
    this.combinePairs(out, true);
  }

  toValues(modes: Modes, out: Float64Array): void {
    const { work } = this;
    work.re.set(modes.re);
    work.im.set(modes.im);
    this.combinePairs(work, false);
    this.alongEveryAxis(this.vectors, work.re, out);
  }

  private alongEveryAxis(matrix: AxisMatrix, values: Float64Array, out: Float64Array): void {
    const { cube } = this;
    let from = values;
    for (let axis = cube.dimensions - 1; axis >= 0; axis--) {
      const to = axis % 2 === 0 ? out : this.work.im;
      matrix.apply(cube, cube.strides[axis], from, to);
      from = to;
    }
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
    const [modes, back] = [zeroModes(probe.length), probe.slice()];
    this.toModes(probe, modes);
    this.toValues(modes, back);
    return maxAbs(back.map((value, i) => value - probe[i]));
  }
}
