import { describe, expect, it } from 'vitest';
import { Crash } from '../../src/solvers/failures.js';
import { LAWS } from '../../src/verify/verify-result.js';
import { differences, examined } from './outside.js';

const formula = (text) => ({ kind: 'formula', formula: text });
const SINE = {
  equation: { b: 0.02, eps: 1 },
  initial: formula('0.5*sin(x)'),
  domain: [0, '2*pi'],
  N: 32,
  dt: 0.02,
  times: [0.58, 1],
};
const PERIODIC = { ...SINE, boundary: 'periodic' };
const WAVE = {
  equation: { a: 1, mu: 0.8, eps: 1.5 },
  initial: { kind: 'solitary', speed: 1.6 },
  domain: [-24, 32],
  N: 112,
  dt: 0.1,
  times: [0.8, 2.3],
};
const HELD = { ...WAVE, boundary: 'held' };
const BORE = { ...WAVE, initial: { kind: 'bore', amplitude: 0.2, width: 2 } };

async function statuses(solver, laws = LAWS) {
  const found = {};
  for (const law of laws) found[law] = (await solver.law(law)).status;
  return found;
}
const allPassedBut = (others = {}) => ({ ...Object.fromEntries(LAWS.map((law) => [law, 'passed'])), ...others });
const ON_A_PERIOD = { spectrum: 'not applicable' };

it.each([
  ['one node too far to the right', (u) => u.map((_, i) => u[i - 1] ?? 0)],
  ['in reverse order', (u) => u.toReversed()],
])('does not blame the clock for values that are saved %s', async (words, moved) => {
  const solver = examined((request) => differences({ ends: 'held' })(request).map(moved), HELD);
  expect(await solver.law('accuracy')).toMatchObject({ status: 'failed', cause: expect.stringContaining(words) });
});

describe('a sound solver', () => {
  it('is found to be periodic on a case that does not say so, and that is said', async () => {
    const solver = examined(differences(), SINE);
    expect(await statuses(solver)).toEqual(allPassedBut(ON_A_PERIOD));
    expect(solver.notes()).toEqual([expect.stringMatching(/taken as periodic/)]);
  });

  it('with held ends passes on a bore', async () => {
    expect(await statuses(examined(differences({ ends: 'held' }), BORE))).toEqual(allPassedBut());
  });

  it('whose dt must shrink like h³ is refined in short runs', async () => {
    const soliton = { equation: { b: 1, eps: 6 }, initial: { kind: 'solitary', speed: 4 }, domain: [-16, 16], h: 0.2 };
    const solver = examined(differences(), { ...soliton, dt: 0.002, times: [0.5] });
    expect((await solver.law('order-space')).summary).toMatch(/^order 1.[89]/);
    expect(Math.max(...solver.asked.map(({ times, dt }) => times.at(-1) / dt))).toBeLessThanOrEqual(512);
  });

  it('in single precision passes, and that is said', async () => {
    const solver = examined(differences({ round: Math.fround }), PERIODIC, { resolution: 6e-8 });
    const found = await statuses(solver);
    expect(found).toEqual(allPassedBut({ ...ON_A_PERIOD, 'order-time': expect.not.stringMatching(/failed|not-run/) }));
    expect(solver.notes()).toEqual([expect.stringMatching(/single precision/)]);
  });

  it('that ignores dt has no order in time and no limit on dt, and the reason is given', async () => {
    const solver = examined(differences({ ends: 'held', ownStep: 0.07 }), WAVE);
    const idle = { stability: 'not applicable', 'order-time': 'not applicable', spectrum: 'not applicable' };
    expect(await statuses(solver)).toEqual(allPassedBut(idle));
    expect((await solver.law('order-time')).summary).toMatch(/does not depend on dt/);
  });

  describe('whose integrator leaves an error on every grid, whatever times it is asked for', () => {
    const careless = (weights) => (request) =>
      request.times.map((t) => differences({ ends: 'held', ownStep: 0.2, weights })({ ...request, times: [t] })[0]);
    const FINE = { ...WAVE, N: 448 };

    it('passes by its rate of change, and that is said', async () => {
      const solver = examined(careless([1.15, 2, 2, 0.85]), FINE);
      const laws = await Promise.all(['accuracy', 'order-space', 'conservation'].map((law) => solver.law(law)));
      for (const law of laws)
        expect(law).toMatchObject({ status: 'passed', summary: expect.stringMatching(/rate of change/) });
    });

    it('fails if that rate is off by a part in 500', async () => {
      const solver = examined(careless([1.15, 2, 2, 0.862]), FINE);
      expect(await statuses(solver, ['accuracy', 'order-space'])).toEqual({
        accuracy: 'failed',
        'order-space': 'failed',
      });
    });
  });

  it('that checks its Courant number is asked for no greater one than its case has', async () => {
    const guarded = (request) => {
      if (request.dt > 0.21 * (request.x[1] - request.x[0])) throw new Crash('CFL condition violated');
      return differences({ ends: 'held' })(request);
    };
    const laws = ['accuracy', 'order-space', 'order-time', 'conservation'];
    expect(Object.values(await statuses(examined(guarded, WAVE), laws))).toEqual(laws.map(() => 'passed'));
  });

  it('with its equation built in is asked for no other', async () => {
    const solver = examined(differences(), PERIODIC, { lacks: ['eps', 'source'] });
    expect(await statuses(solver)).toEqual(allPassedBut(ON_A_PERIOD));
    expect(new Set(solver.asked.map(({ equation: { a = 0, b, eps } }) => `${a} ${b} ${eps}`))).toEqual(
      new Set(['0 0.02 1']),
    );
  });

  it('has the limit on dt of its method', async () => {
    const linear = { ...PERIODIC, equation: { b: 0.02 } };
    const fastest = (0.02 * 1.5 * Math.sqrt(3)) / ((2 * Math.PI) / 32) ** 3;
    const { dt } = (await examined(differences(), linear).law('stability')).trial.largestStep;
    expect(dt / (Math.sqrt(8) / fastest)).toBeCloseTo(1, 1);
  });

  it('that gives NaN only on its nonlinear case at a large dt has a limit below that', async () => {
    const sound = differences({ ends: 'held' });
    const brittle = (request) =>
      sound(request).map((u) => u.map((value) => (request.equation.eps && request.dt > 0.5 ? Number.NaN : value)));
    const { status, trial } = await examined(brittle, WAVE).law('stability');
    expect([status, trial.largestStep.open]).toEqual(['passed', false]);
    expect(trial.largestStep.dt).toBeCloseTo(0.48, 1);
  });

  it('is not failed for ends that its case neither states nor meets', async () => {
    expect((await examined(differences({ ends: 'free' }), WAVE).law('boundary')).status).toBe('not applicable');
  });
});

it.each([
  [
    'a clock that is a running sum',
    { clock: 'summed', ends: 'held' },
    WAVE,
    'accuracy',
    /miscounts the steps to t = 0.8\b/,
  ],
  ['a truncated t/dt', { clock: 'truncated' }, PERIODIC, 'accuracy', /miscounts the steps to t = 0.58,/],
  ['one step too few', { clock: 'short' }, PERIODIC, 'accuracy', /one step too few/],
  ['no step at all', { clock: 'stopped' }, PERIODIC, 'stability', /No step/],
  ['frames that are one array', { sharedFrames: true }, PERIODIC, 'stability', /same array/],
  ['ghost cells that are never filled', { ends: 'unfilled' }, SINE, 'boundary', /seam/],
  ['ghost cells that are never filled', { ends: 'unfilled' }, PERIODIC, 'accuracy', /seam/],
  ['a period where ends are stated', {}, { ...SINE, boundary: 'held' }, 'boundary', /periodic|ends/],
  ['free ends where held ones are stated', { ends: 'free' }, HELD, 'boundary', /end/],
  ['a loop that starts one node late', { ends: 'held', firstMoving: 2 }, WAVE, 'boundary', /end/],
  ['a miscount of the cells', { ends: 'held', cellsMiscounted: 1 }, WAVE, 'boundary', /stretch/],
  ['an end that feeds a mode', { ends: 'held', feedback: 3 }, { ...WAVE, times: [4] }, 'spectrum', /./],
  ['even Runge–Kutta weights', { weights: [1.5, 1.5, 1.5, 1.5] }, PERIODIC, 'order-time', /stage/],
])('%s fails (%#)', async (_, knobs, spec, law, cause) => {
  expect(await examined(differences(knobs), spec).law(law)).toMatchObject({
    status: 'failed',
    cause: expect.stringMatching(cause),
  });
});

it('fails an error that is far beyond its order at the own dt alone', async () => {
  const sound = differences({ ends: 'held' });
  const ripple = ({ dt }, i) => (dt > 0.07 ? 0.2 * Math.sin(2 * i) : 0);
  const resonant = (request) => sound(request).map((u) => u.map((value, i) => value + ripple(request, i)));
  const solver = examined(resonant, { ...HELD, N: 1024 }, { orders: { space: 2, time: 2 } });
  expect(await solver.law('accuracy')).toMatchObject({
    status: 'failed',
    cause: expect.stringMatching(/unstable.*dt = 0.1/),
  });
});

it('holds I2 to its decay rate where there is viscosity', async () => {
  const viscous = { ...PERIODIC, equation: { b: 0.02, eps: 1, nu: 0.05 } };
  const [sound, faulty] = [1, 1.05].map((viscosity) =>
    examined(differences({ viscosity }), viscous).law('conservation'),
  );
  expect(await sound).toMatchObject({
    status: 'passed',
    summary: expect.stringMatching(/^I1 .*, I2's decay order 2.0$/),
  });
  expect(await faulty).toMatchObject({ status: 'failed', summary: expect.stringMatching(/^I2 drifts/) });
});

it.each([
  ['periodic', PERIODIC],
  ['held', BORE],
])('gives a manufactured solution to a solver that takes a source, with %s ends', async (ends, spec) => {
  const orderAt = (sourceLag) => examined(differences({ ends, sourceLag }), spec, { lacks: [] }).law('order-time');
  const manufactured = { case: { initial: { kind: 'manufactured' } } };
  expect(await orderAt(0)).toMatchObject({ status: 'passed', trial: manufactured });
  expect(await orderAt(0.5)).toMatchObject({ status: 'failed', trial: manufactured });
});

it('accuses nobody whom a repeat finds sound', async () => {
  const [faulty, sound] = [differences({ clock: 'short' }), differences()];
  const solver = examined((request, turn) => (turn === 0 ? faulty : sound)(request), PERIODIC);
  expect(await solver.law('accuracy')).toMatchObject({
    status: 'not-run',
    summary: expect.stringMatching(/repeat disagrees/),
  });
});
