import { expect, it } from 'vitest';
import { frontier } from '../../src/bench/frontier.js';
import { search } from '../../src/bench/search.js';
import { sweep } from '../../src/bench/sweep.js';

const spec = { domain: [0, 1] };
const testProblem = { spec, end: 1, stride: 1, coarsest: { cells: 10, steps: 2 }, floor: 0, leastError: 0 };

/** A scheme that is only its error law, at a nanosecond for each cell and step. */
const contenderOf = (law) => ({
  stepCost: (cells) => cells,
  attempt({ cells, steps }) {
    const [Linf, seconds] = [law(cells, steps), 1e-9 * cells * steps];
    if (typeof Linf === 'string') return { state: Linf, reason: Linf };
    return { state: 'completed', L2: Linf, Linf, seconds, drift: () => ({}), repeat: (count) => count * seconds };
  },
});
const spent = ({ trials }) => trials.reduce((sum, { size }) => sum + size.cells * size.steps, 0);
const costOf = ({ path }) => path.find(({ outcome }) => outcome.Linf <= 1e-6).outcome.seconds;
const balanced = (cells, steps) => (10 / cells) ** 2 + (2 / steps) ** 2;

it.each([
  ['equal orders', balanced, 0.06],
  ['orders 4 and 2', (cells, steps) => (20 / cells) ** 4 + (9 / steps) ** 2, 0.02],
])('reaches a target as cheaply as the search does, for a third of its work, with %s', async (_, law, timeLimit) => {
  const limits = { goal: 1e-11, timeLimit };
  const [predicted, searched] = [
    await frontier(testProblem, contenderOf(law), [1e-6], limits),
    await search(testProblem, contenderOf(law), limits),
  ];
  expect(costOf(predicted) / costOf(searched)).toBeLessThan(1.3);
  expect(spent(predicted) / spent(searched)).toBeLessThan(1 / 3);
});

it('goes back to the search when a predicted run breaks', async () => {
  const law = (cells, steps) => (cells > 6000 && steps < cells / 3 ? 'diverged' : balanced(cells, steps));
  const found = await frontier(testProblem, contenderOf(law), [1e-6], { goal: 1e-11, timeLimit: 0.12 });
  expect(found.trials.some(({ outcome }) => outcome.state === 'diverged')).toBe(true);
  expect(costOf(found)).toBeLessThan(0.12);
});

it('extrapolates to a target out of reach, but not past a floor', async () => {
  const job = { case: 'c', scheme: 's', testProblem, targets: [1e-3, 1e-6], timeLimit: 0.002 };
  const [{ target, seconds }, ...others] = (await sweep(job, contenderOf(balanced))).sweep.extrapolated;
  // The least cells × steps with (10/cells)² + (2/steps)² = 1e-6 is 4e7.
  expect([target, others]).toEqual([1e-6, []]);
  expect(Math.abs(Math.log(seconds / 0.04))).toBeLessThan(Math.log(1.5));
  const floored = await sweep(
    job,
    contenderOf((cells, steps) => 0.01 + balanced(cells, steps)),
  );
  expect(floored.sweep.extrapolated).toBeUndefined();
});
