/**
 * LU without pivoting for 3, 5 and 7 diagonals. The rows above stay in local variables, and start as zeros,
 * so entries that lie outside the matrix are ignored. A factored row is: multipliers, 1/pivot, upper entries.
 */
export interface UnrolledKernel {
  /** Returns false, and leaves `lu` unusable, if a pivot vanishes. */
  factor(entries: Float64Array, lu: Float64Array): boolean;
  solve(lu: Float64Array, rhs: Float64Array): void;
}

/** A pivot below this share of its row would cost more than four digits. */
const SMALLEST_PIVOT = 1e-4;
const { abs } = Math;

const three: UnrolledKernel = {
  factor(a, lu) {
    let inverse = 0;
    let upper = 0;
    for (let k = 0; k < a.length; k += 3) {
      const l = a[k] * inverse;
      const pivot = a[k + 1] - l * upper;
      upper = a[k + 2];
      if (!(abs(pivot) > SMALLEST_PIVOT * (abs(a[k + 1]) + abs(upper)))) return false;
      inverse = 1 / pivot;
      lu[k] = l;
      lu[k + 1] = inverse;
      lu[k + 2] = upper;
    }
    return true;
  },
  solve(lu, rhs) {
    let y = 0;
    for (let i = 0, k = 0; i < rhs.length; i++, k += 3) {
      y = rhs[i] - lu[k] * y;
      rhs[i] = y;
    }
    y = 0;
    for (let i = rhs.length - 1, k = 3 * i; i >= 0; i--, k -= 3) {
      y = (rhs[i] - lu[k + 2] * y) * lu[k + 1];
      rhs[i] = y;
    }
  },
};

const five: UnrolledKernel = {
  factor(a, lu) {
    // p is the row two above, q the row above.
    let pInverse = 0;
    let p1 = 0;
    let p2 = 0;
    let qInverse = 0;
    let q1 = 0;
    let q2 = 0;
    for (let k = 0; k < a.length; k += 5) {
      const lp = a[k] * pInverse;
      const lq = (a[k + 1] - lp * p1) * qInverse;
      const pivot = a[k + 2] - lp * p2 - lq * q1;
      pInverse = qInverse;
      p1 = q1;
      p2 = q2;
      q1 = a[k + 3] - lq * p2;
      q2 = a[k + 4];
      if (!(abs(pivot) > SMALLEST_PIVOT * (abs(a[k + 2]) + abs(q1) + abs(q2)))) return false;
      qInverse = 1 / pivot;
      lu[k] = lp;
      lu[k + 1] = lq;
      lu[k + 2] = qInverse;
      lu[k + 3] = q1;
      lu[k + 4] = q2;
    }
    return true;
  },
  solve(lu, rhs) {
    let far = 0;
    let near = 0;
    for (let i = 0, k = 0; i < rhs.length; i++, k += 5) {
      const y = rhs[i] - lu[k] * far - lu[k + 1] * near;
      rhs[i] = y;
      far = near;
      near = y;
    }
    far = 0;
    near = 0;
    for (let i = rhs.length - 1, k = 5 * i; i >= 0; i--, k -= 5) {
      const y = (rhs[i] - lu[k + 4] * far - lu[k + 3] * near) * lu[k + 2];
      rhs[i] = y;
      far = near;
      near = y;
    }
  },
};

const seven: UnrolledKernel = {
  factor(a, lu) {
    // p is the row three above, q two above, r the row above.
    let pInverse = 0;
    let p1 = 0;
    let p2 = 0;
    let p3 = 0;
    let qInverse = 0;
    let q1 = 0;
    let q2 = 0;
    let q3 = 0;
    let rInverse = 0;
    let r1 = 0;
    let r2 = 0;
    let r3 = 0;
    for (let k = 0; k < a.length; k += 7) {
      const lp = a[k] * pInverse;
      const lq = (a[k + 1] - lp * p1) * qInverse;
      const lr = (a[k + 2] - lp * p2 - lq * q1) * rInverse;
      const pivot = a[k + 3] - lp * p3 - lq * q2 - lr * r1;
      pInverse = qInverse;
      p1 = q1;
      p2 = q2;
      p3 = q3;
      qInverse = rInverse;
      q1 = r1;
      q2 = r2;
      q3 = r3;
      r1 = a[k + 4] - lq * p3 - lr * q2;
      r2 = a[k + 5] - lr * q3;
      r3 = a[k + 6];
      if (!(abs(pivot) > SMALLEST_PIVOT * (abs(a[k + 3]) + abs(r1) + abs(r2) + abs(r3)))) return false;
      rInverse = 1 / pivot;
      lu[k] = lp;
      lu[k + 1] = lq;
      lu[k + 2] = lr;
      lu[k + 3] = rInverse;
      lu[k + 4] = r1;
      lu[k + 5] = r2;
      lu[k + 6] = r3;
    }
    return true;
  },
  solve(lu, rhs) {
    let far = 0;
    let middle = 0;
    let near = 0;
    for (let i = 0, k = 0; i < rhs.length; i++, k += 7) {
      const y = rhs[i] - lu[k] * far - lu[k + 1] * middle - lu[k + 2] * near;
      rhs[i] = y;
      far = middle;
      middle = near;
      near = y;
    }
    far = 0;
    middle = 0;
    near = 0;
    for (let i = rhs.length - 1, k = 7 * i; i >= 0; i--, k -= 7) {
      const y = (rhs[i] - lu[k + 6] * far - lu[k + 5] * middle - lu[k + 4] * near) * lu[k + 3];
      rhs[i] = y;
      far = middle;
      middle = near;
      near = y;
    }
  },
};

/** By half-width. */
export const UNROLLED: Readonly<Partial<Record<number, UnrolledKernel>>> = { 1: three, 2: five, 3: seven };
