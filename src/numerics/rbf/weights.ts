/**
 * RBF-FD weights on n evenly spaced nodes: T w = (φ⁽ᵈ⁾(j − i))ᵢ for the d-th derivative at node j, with
 * T = (φ(i − k))ᵢₖ and no polynomial term.
 *
 * The condition number of T grows like (εh)^(2 − 2n) while the weights stay bounded, so doubles lose them as soon as
 * the grid is refined. They are solved for in extended precision instead, in O(n²) steps since T is Toeplitz.
 */
import { InputError } from '../../support/errors.js';
import { maxAbs } from '../vectors.js';
import { FixedPoint } from './fixed-point.js';
import { type KernelName, sampleKernel } from './kernels.js';

/** For each node of the stencil, the weights that give the derivative there. */
export type WeightTable = readonly Float64Array[];

const MOST_BITS = 2 ** 15;
const MOST_BITS_A_ROW = 2 ** 21;

/** The weights of the first and the second derivative, correct to a double's precision. */
export function rbfWeights(kernel: KernelName, size: number, shape: number, h: number): [WeightTable, WeightTable] {
  let earlier: WeightTable[] | undefined;
  for (let bits = 128; bits <= Math.min(MOST_BITS, MOST_BITS_A_ROW / size); bits *= 2) {
    const tables = unitWeights(kernel, size, shape * h, new FixedPoint(bits));
    if (tables && earlier && agree(tables.flat(), earlier.flat())) {
      const [first, second] = tables.map((table, i) => table.map((row) => row.map((weight) => weight / h ** (i + 1))));
      return [first, second];
    }
    earlier = tables;
  }
  throw new InputError(`the kernel is too flat for ${size} nodes at h = ${h}. Raise shape or lower stencil.`);
}

function agree(rows: WeightTable, others: WeightTable): boolean {
  return rows.every((row, j) => maxAbs(row.map((weight, k) => weight - others[j][k])) <= 1e-14 * maxAbs(row) + 1e-30);
}

/** The tables for h = 1, or undefined if T is singular at this precision. */
function unitWeights(kernel: KernelName, size: number, shape: number, numbers: FixedPoint): WeightTable[] | undefined {
  const [phi, slope, bend] = sampleKernel(kernel, shape, size + 1, numbers);
  const solved = levinson(phi, [phi.toReversed(), slope.map((value) => -value), bend], size, numbers);
  if (!solved) return undefined;
  const [unit, overhang, ...firstRows] = solved;
  return [slope, bend].map((derivative, i) => {
    const table = new Array<Float64Array>(size);
    let row = firstRows[i];
    for (let j = 0; 2 * j < size; j++) {
      const weights = Float64Array.from(row, (weight) => numbers.toNumber(weight));
      table[size - 1 - j] = weights.map((weight) => (i === 0 ? -weight : weight)).reverse();
      table[j] = weights;
      // Moved on by a node, the weights meet every equation but the first once the one that fell off is made up for.
      const moved = overhang.map((part, k) => (k > 0 ? row[k - 1] : 0n) + numbers.times(row[size - 1], part));
      const defect = derivative[j + 1] - numbers.dot(moved, phi);
      row = moved.map((weight, k) => weight + numbers.times(defect, unit[k]));
    }
    return table;
  });
}

/** Levinson's recursion for the symmetric Toeplitz T with first row t: T⁻¹e₀, then T⁻¹b for each of `sides`. */
function levinson(t: bigint[], sides: bigint[][], size: number, numbers: FixedPoint): bigint[][] | undefined {
  let unit = [numbers.over(numbers.one, t[0])];
  let solutions = sides.map((side) => [numbers.over(side[0], t[0])]);
  for (let m = 1; m < size; m++) {
    const lastRow = t.slice(1, m + 1).reverse();
    const reflection = numbers.dot(unit, lastRow);
    const pivot = numbers.one - numbers.times(reflection, reflection);
    if (pivot === 0n) return undefined;
    const inverse = numbers.over(numbers.one, pivot);
    const padded = [...unit, 0n];
    unit = padded.map((value, k) => numbers.times(inverse, value - numbers.times(reflection, padded[m - k])));
    solutions = solutions.map((x, i) => {
      const defect = sides[i][m] - numbers.dot(x, lastRow);
      return [...x, 0n].map((value, k) => value + numbers.times(defect, unit[m - k]));
    });
  }
  return [unit, ...solutions];
}
