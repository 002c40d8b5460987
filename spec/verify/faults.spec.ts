import { describe, expect, it } from 'vitest';
import { periodicMass } from '../../src/schemes/fourier/space.js';
import { verify } from '../../src/verify/verify.js';
import { LAWS } from '../../src/verify/verify-result.js';
import { planted } from './planted.js';

const scaled = (name, factor) => ({ change: (equation) => ({ ...equation, [name]: factor * equation[name] }) });
const keepsMass = { keeps: [periodicMass] };
const check = async (knobs, law, name) =>
  (await verify([planted(knobs)], { laws: [law], cases: [name], quick: true })).checks[0];

describe.each(['mrlw-wave', 'rlw-bore'])('on %s', (name) => {
  it('the scheme without a fault passes every law', async () => {
    const { checks } = await verify([planted({ claims: keepsMass })], {
      cases: [name],
      replace: { times: [5] },
      quick: true,
    });
    expect(checks.map(({ status }) => status)).toEqual(LAWS.map(() => 'passed'));
  });
});

it.each([
  ['the wrong sign of the nonlinear term', scaled('eps', -1), 'order-space', /sign of the u u_x/],
  ['eps off by 2 %', scaled('eps', 1.02), 'order-time', /u u_x term is 1.02/],
  ['a off by 0.1 %', scaled('a', 0.999), 'order-space', /u_x term is 0.999/],
  ['mu off by 2 %', scaled('mu', 1.02), 'order-space', /u_xxt term is 1.02/],
  ['mu off by 2 %', scaled('mu', 1.02), 'conservation', /u_xxt term is 1.02/, 'mrlw-maxwellian'],
  ['the power p left out', { change: (equation) => ({ ...equation, p: 1 }) }, 'order-space', /power of u/, 'mrlw-wave'],
  ['a wrong stencil weight', { centre: 2.0001 }, 'order-space', /stencil of the u_xxt/],
  ['h from the count of nodes', { spacing: ({ h, cells }) => (h * cells) / (cells + 1) }, 'order-space', /one cell/],
  ['a tenth of an upwind difference', { upwind: 0.1 }, 'order-space', /stencil/],
  ['a tenth of an upwind difference', { upwind: 0.1 }, 'conservation', /only of order 1/],
  ['a downwind lean', { upwind: -0.01 }, 'stability', /only of order 1/],
  ['a lagged nonlinearity', { lagged: true }, 'order-time', /nonlinear term alone/],
  ['one step too many', { extraSteps: 1 }, 'order-time', /first step/],
  ['even Runge–Kutta weights', { method: 'evenWeights' }, 'order-time', /order 2, not 4/],
  ['slight damping', { damping: 1e-6 }, 'conservation', /loses I1 at a fixed rate/],
  ['slight damping', { damping: 1e-4 }, 'order-space', /1e-4 u,/],
  ['slight growth', { damping: -1e-7 }, 'stability', /Nearly all modes/],
  ['forward Euler', { method: 'euler' }, 'stability', /order 1, not 4/],
  ['viscosity centred in a leapfrog step', { leapfrog: true, viscosity: 0.01 }, 'stability', /spurious root/],
  [
    'the advective form, said to keep I1',
    { advective: true, claims: keepsMass },
    'conservation',
    /conservative/,
    'mrlw-maxwellian',
  ],
  ['an inflow 10 % too low', { inflow: 0.9 }, 'conservation', /left end/, 'rlw-bore'],
])('%s is caught (%#)', async (_, knobs, law, cause, name = 'rlw-wave') => {
  const { status, trials } = await check(knobs, law, name);
  expect(status).toBe('failed');
  expect(trials.at(-1).failure.cause).toMatch(cause);
});

it.each([
  ['a lagged nonlinearity', { lagged: true }, 'stability'],
  ['slight damping', { damping: 1e-4 }, 'stability'],
  ['eps off by 2 %', scaled('eps', 1.02), 'stability'],
])('%s is not laid to a law that it keeps', async (_, knobs, law) => {
  expect((await check(knobs, law, 'rlw-wave')).status).toBe('passed');
});

it('refutes a false claim of unconditional stability with a shrunk random case', async () => {
  const scheme = planted({ leapfrog: true, claims: { stability: { kind: 'unconditional' } } });
  const [{ status, trials }] = (await verify([scheme], { laws: ['stability'], draws: 20 })).checks;
  const { equation, dt } = trials.at(-1).case;
  expect(status).toBe('failed');
  expect(Math.abs(equation.a) * dt).toBeGreaterThan(2 * Math.sqrt(equation.mu));
  expect(equation.mu).toBe(1);
});

it('refutes a claim of weak growth that is too small', async () => {
  const weak = (share) => ({
    kind: 'weak',
    statement: '',
    excess: ({ a, mu }, _, dt) => share * ((a * dt) ** 2 / (4 * mu)) ** 2,
  });
  const statusAt = async (share) =>
    (await check({ method: 'midpoint', claims: { stability: weak(share) } }, 'stability', 'rlw-wave')).status;
  expect([await statusAt(1 / 8), await statusAt(1 / 9)]).toEqual(['passed', 'failed']);
});

it.each([1.5, 3])('sees the same orders and the same fault at the ratio %d', async (ratio) => {
  const options = { cases: ['rlw-wave'], laws: ['order-space', 'order-time'], ratio };
  const { checks } = await verify([planted()], options);
  expect(checks.map(({ passed, trials }) => passed && Math.round(trials[0].order.observed))).toEqual([2, 4]);
  expect((await verify([planted(scaled('eps', 1.02))], { ...options, laws: ['order-space'] })).passed).toBe(false);
});
