import { endsOf } from '../equations/case.js';
import { completeEquation } from '../equations/family.js';
import { type OptionValues, resolveOptions } from '../schemes/options.js';
import type { Scheme, Stepper } from '../schemes/scheme.js';
import { gridIsPeriodic } from '../schemes/scheme.js';
import { stepsTo, timeAt } from '../simulation/march/clock.js';
import { march } from '../simulation/march/march.js';
import { type Errors, errorsOf } from '../simulation/measure/error-norms.js';
import { snapshotOf } from '../simulation/measure/snapshot.js';
import { prepare } from '../simulation/setup/prepare.js';
import { Breakdown, InputError, messageOf } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import { type Contender, driftOf, judged, type Outcome } from './contender.js';
import { type Size, sized, type TestProblem } from './test-problem.js';
import { stopwatch } from './timing.js';

class Overdue extends Error {}

export function schemeContender(testProblem: TestProblem, scheme: Scheme, given?: OptionValues): Contender {
  const options = resolveOptions(scheme.options, given);
  const periodic = gridIsPeriodic(scheme, endsOf(testProblem.spec));
  const { order } = scheme.claims;
  return {
    periodic,
    spectral:
      (typeof order === 'function' ? order(completeEquation(testProblem.spec.equation)) : order).space === 'spectral',
    stepCost(cells) {
      const nodes = periodic ? cells : cells + 1;
      const stated = scheme.stepCost?.(nodes, options) ?? 0;
      return stated > 0 ? stated : 100 * nodes;
    },
    attempt(size, seconds) {
      try {
        return attempt(testProblem, scheme, options, size, seconds);
      } catch (error) {
        if (error instanceof Overdue) return { state: 'timed-out', reason: error.message };
        if (error instanceof Breakdown) return { state: 'diverged', reason: `at t = 0, ${error.message}` };
        return { state: error instanceof InputError ? 'refused' : 'failed', reason: messageOf(error) };
      }
    },
  };
}

function attempt(
  testProblem: TestProblem,
  scheme: Scheme,
  options: OptionValues,
  size: Size,
  allowed: number,
): Outcome {
  const prepared = prepare(sized(testProblem, size), scheme, options);
  const { problem } = prepared;
  const { dt } = problem;
  const create = (): Stepper => scheme.create({ ...problem, u0: problem.u0.slice() }, options);
  const clock = stopwatch();
  const stepper = create();
  const watched = {
    step: () => stepper.step(),
    // The march reads the values every few steps, which is often enough to look at the clock.
    values(): Float64Array {
      if (clock.exceeds(allowed)) throw new Overdue(`it did not finish within ${toDigits(allowed, 2)} s`);
      return stepper.values();
    },
  };
  const errors: Errors[] = [];
  let seconds = 0;
  const stops = testProblem.spec.times.map((t) => stepsTo(t, dt));
  const diverged = march(watched, dt, stops, (steps) => {
    seconds = clock.seconds();
    errors.push(errorsOf(snapshotOf(prepared, stepper, timeAt(steps, dt)), problem, testProblem.reference));
  });
  if (diverged) return { state: 'diverged', reason: `at t = ${toDigits(diverged.t, 4)}, ${diverged.reason}` };
  return judged(testProblem, errors, {
    seconds,
    isSample: true,
    solves: stepper.solves?.() ?? null,
    drift: () => driftOf(problem, snapshotOf(prepared, create(), 0), snapshotOf(prepared, stepper, testProblem.end)),
    repeat(count) {
      const taken = stopwatch();
      for (let done = 0; done < count; done++) {
        const timed = create();
        for (let step = 0; step < size.steps; step++) timed.step();
        timed.values();
      }
      return taken.seconds();
    },
  });
}
