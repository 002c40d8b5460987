/** Singular values and eigenvectors, from ml-matrix. It is loaded at first use, since most runs never need it. */
import { createRequire } from 'node:module';
import { denseLu } from './lu.js';
import { entriesOf, folded } from './parity.js';

function library(): typeof import('ml-matrix') {
  return createRequire(import.meta.url)('ml-matrix');
}

/** The largest singular value over the smallest. */
export function conditionNumber(rows: number[][]): number {
  const wanted = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  const { folds, entries, parts } = folded(rows, 1);
  // With the middle number scaled like the sums, folding is orthogonal and keeps the singular values.
  const scale = (i: number): number => (folds && 2 * i + 1 === rows.length ? Math.SQRT2 : 1);
  const balanced = entries.map((row, i) => row.map((entry, j) => (entry * scale(i)) / scale(j)));
  const values = parts.flatMap(
    (part) => new (library().SingularValueDecomposition)(entriesOf(balanced, part), wanted).diagonal,
  );
  return Math.max(...values) / Math.min(...values);
}

/**
 * A = V D V⁻¹ in real numbers. A complex pair takes two neighbouring columns, the one with the positive imaginary part
 * first, and the block [[re, im], [−im, re]] of D.
 */
export interface Eigensystem {
  readonly re: number[];
  readonly im: number[];
  readonly vectors: number[][];
  readonly inverse: number[][];
}

export function eigensystem(rows: number[][]): Eigensystem {
  const found = new (library().EigenvalueDecomposition)(rows);
  const vectors = found.eigenvectorMatrix.to2DArray();
  const transposed = denseLu(rows.length);
  transposed.factor(Float64Array.from(found.eigenvectorMatrix.transpose().to1DArray()));
  const inverse = rows.map((_, i) => {
    const row = new Float64Array(rows.length).fill(1, i, i + 1);
    transposed.solve(row);
    return [...row];
  });
  return { re: found.realEigenvalues, im: found.imaginaryEigenvalues, vectors, inverse };
}
