/**
 * The eigenvalues of an unknown linear step from its answers to a few starts, by the eigensystem realisation algorithm
 * (Juang and Pappa 1985). Stacking successive frames makes a multi-level step, or one with unseen unknowns, one-level.
 */
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Complex } from './roots.js';

export interface Eigenmode {
  readonly value: Complex;
  /** Its size in each entry of a frame. */
  readonly shape: number[];
}

/** How many successive frames make one state. */
export const STACKED = 3;

/** `series` has the equally spaced frames of each start. Directions below `noise`, as a share of the greatest, are left out. */
export function eigenmodes(series: readonly (readonly number[])[][], noise: number): Eigenmode[] {
  const states = (shift: number): Matrix =>
    new Matrix(
      series.flatMap((frames) =>
        frames.slice(STACKED).map((_, k) => frames.slice(k + shift, k + shift + STACKED).flat()),
      ),
    ).transpose();
  const { leftSingularVectors, rightSingularVectors, diagonal } = new SingularValueDecomposition(states(0), {
    autoTranspose: true,
  });
  const rank = diagonal.filter((value) => value > noise * diagonal[0]).length;
  if (rank === 0) return [];
  const [left, right] = [leftSingularVectors, rightSingularVectors].map((all) =>
    all.subMatrix(0, all.rows - 1, 0, rank - 1),
  );
  const step = left.transpose().mmul(states(1)).mmul(right).divRowVector(diagonal.slice(0, rank));
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(step);
  const shapes = left.subMatrix(0, series[0][0].length - 1, 0, rank - 1).mmul(eigenvectorMatrix);
  return realEigenvalues.map((re, k) => {
    const im = imaginaryEigenvalues[k];
    // A complex pair has its real and its imaginary part in neighbouring columns.
    const other = shapes.getColumn(k + Math.sign(im));
    return { value: [re, im], shape: shapes.getColumn(k).map((part, i) => Math.hypot(part, other[i])) };
  });
}
