// The Gardner equation with a source, on a period: central differences and classical Runge-Kutta.
export function solve({ x, u0, dt, times, equation: { b, eps, eps2 }, source }) {
  const n = x.length;
  const h = x[1] - x[0];

  function rate(values, t) {
    const u = new Float64Array(n + 8);
    u.set(values, 4);
    u[2] = values[n - 2]; // @ seam
    u[3] = values[n - 1]; // @ seam
    u[n + 4] = values[0]; // @ seam
    u[n + 5] = values[1]; // @ seam
    const force = source(x, t);
    return values.map((value, node) => {
      const i = node + 4;
      const slope = (u[i + 1] - u[i - 1]) / (2 * h); // @ eps eps2
      let sum = -eps * value * slope; // @ eps
      sum = sum - eps2 * value ** 2 * slope; // @ eps2
      sum = sum - (b * (u[i + 2] - 2 * u[i + 1] + 2 * u[i - 1] - u[i - 2])) / (2 * h ** 3); // @ b
      return sum + force[node]; // @ source
    });
  }

  let u = u0;
  let done = 0;
  const moved = (by, k) => u.map((value, i) => value + by * k[i]);
  return times.map((time) => {
    const steps = Math.round(time / dt); // @ clock
    for (; done < steps; done++) {
      const t = done * dt;
      const middle = t + dt / 2; // @ source
      const k1 = rate(u, t);
      const k2 = rate(moved(dt / 2, k1), middle); // @ stages
      const k3 = rate(moved(dt / 2, k2), middle); // @ stages
      const k4 = rate(moved(dt, k3), t + dt); // @ stages source
      u = u.map((value, i) => value + (dt / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i])); // @ stages
    }
    return u;
  });
}
