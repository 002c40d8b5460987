import { describe, expect, it } from 'vitest';
import { search } from '../../src/bench/search.js';

const testProblem = { stride: 1, coarsest: { cells: 10, steps: 2 } };

/** A scheme that is only its error law, at a nanosecond for each cell and step. A word is a run that broke. */
function walk(law, limits = {}, change = {}) {
  const contender = {
    stepCost: (cells) => cells,
    attempt({ cells, steps }) {
      const Linf = law(cells, steps);
      return typeof Linf === 'string'
        ? { state: Linf, reason: `${Linf} at ${cells}` }
        : { state: 'completed', Linf, seconds: 1e-9 * cells * steps };
    },
  };
  return search({ ...testProblem, ...change }, contender, { goal: 1e-6, timeLimit: 1e3, ...limits });
}

/** The least cells × steps that reach the goal, by trying every grid. */
function leastWork(law) {
  let least = Number.POSITIVE_INFINITY;
  for (let cells = 10; cells < 1e6; cells *= 1.02) {
    for (let steps = 2; steps < 1e8; steps *= 1.02)
      if (law(cells, steps) <= 1e-6) least = Math.min(least, cells * steps);
  }
  return least;
}

const balanced = (cells, steps) => (10 / cells) ** 2 + (2 / steps) ** 2;

describe('the search', () => {
  it.each([
    ['equal orders', balanced],
    ['orders 6 and 1', (cells, steps) => (20 / cells) ** 6 + 0.01 / steps],
    ['orders 2 and 8', (cells, steps) => (3 / cells) ** 2 + (5 / steps) ** 8],
    ['a step limit like h³', (cells, steps) => (steps < (cells / 5) ** 3 ? 'diverged' : (10 / cells) ** 4)],
    ['no coarse grids', (cells, steps) => (cells < 100 ? 'refused' : balanced(cells, steps))],
    [
      'grids that diverge at any step',
      (cells, steps) => (cells > 12 && cells < 25 ? 'diverged' : balanced(cells, steps)),
    ],
    ['a dip at long steps', (cells, steps) => (10 / cells) ** 2 + (steps < 8 ? 1e-3 : (2 / steps) ** 2)],
  ])('comes within the spacing of its lattice of the least work, with %s', async (name, law) => {
    const { path, ending } = await walk(law);
    const { cells, steps } = path.at(-1).size;
    expect(ending).toBe('accurate');
    expect(law(cells, steps)).toBeLessThanOrEqual(1e-6);
    // Under a step limit like h³, one finer grid costs four times the work.
    expect((cells * steps) / leastWork(law)).toBeLessThan(name.includes('h³') ? 4 * Math.SQRT2 : 1.6);
  });

  it('goes as far as the time limit and starts no run beyond it', async () => {
    const { trials, ending } = await walk(balanced, { timeLimit: 1e-3 });
    const longest = Math.max(...trials.map(({ outcome }) => outcome.seconds));
    expect(ending).toBe('time-limit');
    expect(longest).toBeGreaterThan(0.7e-3);
    expect(longest).toBeLessThan(1.01e-3);
  });

  it('is not stopped by the slow first runs of cold code', async () => {
    let runs = 0;
    const attempt = ({ cells, steps }) => ({
      state: 'completed',
      Linf: balanced(cells, steps),
      seconds: ++runs < 8 ? 0.009 : 1e-9 * cells * steps,
    });
    const { path } = await search(
      testProblem,
      { stepCost: (cells) => cells, attempt },
      { goal: 1e-9, timeLimit: 0.01 },
    );
    expect(path.at(-1).outcome.seconds).toBeGreaterThan(0.007);
    expect(path.at(-1).outcome.Linf).toBeLessThan(1e-5);
  });

  it('stops soon after the error meets a floor', async () => {
    const { ending, trials } = await walk((cells, steps) => Math.max(1e-2, balanced(cells, steps)));
    expect(ending).toBe('stalled');
    // The floor is met at 4000 cells × steps; the time limit alone would allow 10¹².
    expect(Math.max(...trials.map(({ size }) => size.cells * size.steps))).toBeLessThan(1e6);
  });

  it('takes only multiples of the stride', async () => {
    const { trials } = await walk(balanced, {}, { stride: 7, coarsest: { cells: 10, steps: 7 } });
    expect(new Set(trials.map(({ size }) => size.steps % 7))).toEqual(new Set([0]));
  });

  it.each([
    ['failed', { ending: 'failed', reason: 'failed at 10' }],
    ['refused', { ending: 'refused', reason: 'refused at 10' }],
    ['diverged', { ending: 'stalled' }],
    ['timed-out', { ending: 'time-limit' }],
  ])('gives up on a scheme whose every run has %s', async (state, expected) => {
    expect(await walk(() => state)).toMatchObject({ ...expected, path: [] });
  });
});
