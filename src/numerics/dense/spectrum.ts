/** Singular values and eigenvectors, from ml-matrix. It is loaded at first use, since most runs never need it. */
import { createRequire } from 'node:module';

function library(): typeof import('ml-matrix') {
  return createRequire(import.meta.url)('ml-matrix');
}

/** The largest singular value over the smallest. */
export function conditionNumber(rows: number[][]): number {
  const wanted = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return new (library().SingularValueDecomposition)(rows, wanted).condition;
}
