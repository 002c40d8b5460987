// u_t + a u_x = source by central differences and forward Euler. The other files wrap this method in many ways.
export function march(u0, h, dt, steps, { a = 2, source = () => 0, ends } = {}) {
  let u = [...u0];
  const n = u.length;
  for (let step = 0; step < steps; step++) {
    const old = u;
    u = old.map(
      (value, i) => value - (dt * a * (old[(i + 1) % n] - old[(i + n - 1) % n])) / (2 * h) + dt * source(i, step * dt),
    );
    if (ends) [u[0], u[n - 1]] = ends((step + 1) * dt);
  }
  return u;
}
