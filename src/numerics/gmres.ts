/** out = A · vector. */
export type LinearMap = (vector: Float64Array, out: Float64Array) => void;

/**
 * Overwrites b with the solution of A x = b, to a residual of `tolerance` times that of x = 0. Returns false, and the
 * best x found, if the Krylov space did not suffice.
 */
export type Gmres = (apply: LinearMap, b: Float64Array, tolerance: number) => boolean;

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

function addMultiple(to: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * vector[i];
}

/** Adds factor · vector to `to`, and gives the product of the result with `other`, in one pass with four sums. */
function addAndDot(to: Float64Array, factor: number, vector: Float64Array, other: Float64Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 3 < to.length; i += 4) {
    to[i] += factor * vector[i];
    to[i + 1] += factor * vector[i + 1];
    to[i + 2] += factor * vector[i + 2];
    to[i + 3] += factor * vector[i + 3];
    first += to[i] * other[i];
    second += to[i + 1] * other[i + 1];
    third += to[i + 2] * other[i + 2];
    fourth += to[i + 3] * other[i + 3];
  }
  for (; i < to.length; i++) {
    to[i] += factor * vector[i];
    first += to[i] * other[i];
  }
  return first + second + (third + fourth);
}

/** GMRES without restarts, with modified Gram–Schmidt. The basis is allocated as far as it is first needed. */
export function gmres(size: number, mostVectors: number): Gmres {
  const basis = [new Float64Array(size)];
  /** The columns of the Hessenberg matrix, made triangular by the rotations. */
  const columns: Float64Array[] = [];
  const [cosines, sines, target] = [0, 1, 2].map(() => new Float64Array(mostVectors + 1));

  /** Adds column k, and leaves the new residual in target[k + 1]. */
  function extend(apply: LinearMap, k: number): void {
    basis[k + 1] ??= new Float64Array(size);
    columns[k] ??= new Float64Array(k + 1);
    const next = basis[k + 1];
    const column = columns[k];
    apply(basis[k], next);
    column[0] = dot(next, basis[0]);
    for (let j = 0; j < k; j++) column[j + 1] = addAndDot(next, -column[j], basis[j], basis[j + 1]);
    const length = Math.sqrt(addAndDot(next, -column[k], basis[k], next));
    for (let i = 0; length > 0 && i < size; i++) next[i] /= length;
    for (let j = 0; j < k; j++) {
      const upper = column[j];
      column[j] = cosines[j] * upper + sines[j] * column[j + 1];
      column[j + 1] = cosines[j] * column[j + 1] - sines[j] * upper;
    }
    const diagonal = Math.hypot(column[k], length);
    cosines[k] = column[k] / diagonal;
    sines[k] = length / diagonal;
    column[k] = diagonal;
    target[k + 1] = -sines[k] * target[k];
    target[k] *= cosines[k];
  }

  return (apply, b, tolerance) => {
    const start = Math.sqrt(dot(b, b));
    if (start === 0) return true;
    for (let i = 0; i < size; i++) basis[0][i] = b[i] / start;
    target[0] = start;
    let count = 0;
    while (count < mostVectors && Math.abs(target[count]) > tolerance * start) extend(apply, count++);
    b.fill(0);
    for (let k = count - 1; k >= 0; k--) {
      const weight = target[k] / columns[k][k];
      for (let j = 0; j < k; j++) target[j] -= weight * columns[k][j];
      addMultiple(b, weight, basis[k]);
    }
    return Number.isFinite(start) && Math.abs(target[count]) <= tolerance * start;
  };
}
