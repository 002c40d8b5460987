import { describe, expect, it } from 'vitest';
import { VERNER } from '../../src/numerics/verner.js';

const { times, weights } = VERNER;
const dot = (row, values) => row.reduce((sum, weight, j) => sum + weight * values[j], 0);

/** Butcher's rooted trees up to that order, each with its density and its elementary weight at each stage. */
function treesUpTo(highest) {
  const trees = [];
  function* forests(order, from) {
    if (order === 0) yield [];
    for (let i = from; i < trees.length && trees[i].order <= order; i++)
      for (const rest of forests(order - trees[i].order, i)) yield [trees[i], ...rest];
  }
  const atStage = (tree, i) => (i === 0 ? 0 : dot(weights[i - 1], tree.values));
  for (let order = 1; order <= highest; order++) {
    for (const children of [...forests(order - 1, 0)]) {
      const values = times.map((_, i) => children.reduce((all, child) => all * atStage(child, i), 1));
      trees.push({ order, values, density: children.reduce((all, child) => all * child.density, order) });
    }
  }
  return trees;
}

const defectOf = ({ values, density }) => Math.abs(dot(weights.at(-1), values) - 1 / density);

describe("Verner's formula", () => {
  it('meets all 200 conditions of order 8, and not those of order 9', () => {
    const trees = treesUpTo(9);
    const needed = trees.filter(({ order }) => order <= 8);
    expect(needed).toHaveLength(200);
    // Weights of up to 124 are rounded to 1.4e-14 each.
    expect(Math.max(...needed.map(defectOf))).toBeLessThan(1e-11);
    expect(Math.max(...trees.map(defectOf))).toBeGreaterThan(1e-7);
  });

  it('puts each stage at the sum of its weights', () => {
    const ones = times.map(() => 1);
    for (const [i, time] of times.slice(1).entries()) expect(dot(weights[i], ones)).toBeCloseTo(time, 13);
  });
});
