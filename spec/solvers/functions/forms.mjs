import { march } from './core.mjs';

const to = (u0, h, dt, t, options) => march(u0, h, dt, Math.round(t / dt), options);

export function allTimes(x, u0, dt, times, a) {
  console.log('{"parts":[]}');
  process.stdout.write('no new line');
  return times.map((t) => to(u0, x[1] - x[0], dt, t, { a }));
}
export const endTime = (u0, dx, dt, T, /* a comment, */ note = 'a, (b') => note && to(u0, dx, dt, T);
export const object = async ({ x, u0: u, dt, times, equation, tolerance = 1e-9 }) => ({
  x,
  u: times.map((t) => to(u, x[1] - x[0], dt, t + tolerance, equation)),
});
export const request = (request) => object(request);
export const records = (x, u0, dt, times) => times.map((t) => ({ t, u: to(u0, x[1] - x[0], dt, t) }));
export const typed = (u0, h, dt, nsteps) => Float64Array.from(march(u0.subarray(0), h, dt, nsteps));
export const scalarT = (u0, h, dt, t) => to(u0, h, dt, t);
export function inPlace(u, h, dt) {
  u.splice(0, u.length, ...march(u, h, dt, 1));
}
export function ownGrid(u0, N, L, dt, T) {
  const x = Array.from({ length: N }, (_, i) => -L + (2 * L * i) / N);
  return [
    x,
    to(
      x.map((at) => u0(at)),
      (2 * L) / N,
      dt,
      T,
    ),
  ];
}
export const closed = (x, u0, dt, T) => to(u0.slice(0, -1), (x.at(-1) - x[0]) / (x.length - 1), dt, T);
export const renamed = (u0, h, dt, T, speed, method) => method === 'euler' && to(u0, h, dt, T, { a: speed });
export const otherLetter = (u0, h, dt, T, c) => to(u0, h, dt, T, { a: c });
export const idleLetter = (u0, h, dt, T, nu = 0.1) => nu === 0 && to(u0, h, dt, T);
export function saving(u0, h, dt, nsteps, saveEvery = 10) {
  const steps = Array.from({ length: Math.floor(nsteps / saveEvery) + 1 }, (_, i) => i * saveEvery);
  return { t: steps.map((step) => step * dt), u: steps.map((step) => march(u0, h, dt, step)) };
}
export const plotting = (u0, h, dt, nsteps, nplots = 25) => saving(u0, h, dt, nsteps, Math.floor(nsteps / nplots));
export const sparing = (u0, h, dt, nsteps) => saving(u0, h, dt, nsteps, 4);
export const forced = (x, u0, dt, T, source) => to(u0, x[1] - x[0], dt, T, { source: (i, t) => source(x[i], t) });
export const sampled = (u0, h, dt, T, sourceSamples) =>
  to(u0, h, dt, T, { source: (i, t) => sourceSamples[Math.round((2 * t) / dt)][i] });
export const held = (u0, N, L, dt, T) => to(u0, L / N, dt, T, { ends: () => [0, 0] });
export const moving = (u0, h, dt, T, left, right) => to(u0, h, dt, T, { ends: (t) => [left(t), right(t)] });
export const fixedInterval = (u0, dt, T) => to(u0, 16 / u0.length, dt, T);
export const fixedSpacing = (u0, dt, T) => to(u0, 0.5, dt, T);

export const noData = (N, dt, T) => [N, dt, T];
export const wrongShape = (u0, dt) => [u0[0], dt];
export function fragile(u0, h, dt, T, source) {
  console.log('about to start', source(0, 0));
  if (T > 0.3) throw new Error('too long for me');
  return to(u0, h, dt, T);
}
export function exiting(u0, h, dt, T) {
  if (T > 0.3) process.exit(7);
  return to(u0, h, dt, T);
}
export const alwaysNaN = (u0, dt, T) => u0.map(() => (dt * T) / 0);
export const overflowing = (u0, h, dt, T) => to(u0, h, dt, T).map((u) => (T > 0.3 ? u / 0 : u));
