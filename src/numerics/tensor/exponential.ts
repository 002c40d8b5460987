/**
 * Krogstad's fourth-order exponential Runge–Kutta method for u′ = Λu + N(u, t) with a diagonal, complex Λ. The linear
 * part is integrated exactly, so its stiffness sets no limit on dt.
 */
import { type Complex, type Modes, mapModes, multiplyModes, reciprocal, times, zeroModes } from './modes.js';

const FACTORIALS = [1, 1, 2, 6];

/** φ₀ = exp z, and φₖ₊₁ = (φₖ − 1/k!)/z. Near 0 that would cancel, so the series is summed. */
function phi(order: number, z: Complex): Complex {
  if (Math.hypot(...z) < 1) {
    let series: Complex = [1, 0];
    for (let k = order + 18; k > order; k--) {
      const [re, im] = times(series, z);
      series = [1 + re / k, im / k];
    }
    return times(series, [1 / FACTORIALS[order], 0]);
  }
  if (order === 0) return [Math.exp(z[0]) * Math.cos(z[1]), Math.exp(z[0]) * Math.sin(z[1])];
  const [re, im] = phi(order - 1, z);
  return times([re - 1 / FACTORIALS[order - 1], im], reciprocal(z));
}

/** For each stage: the share of dt that it reaches, and for each earlier N its multiples of φ₁, φ₂ and φ₃. */
const STAGES: readonly { reach: number; weights: Record<number, number[]> }[] = [
  { reach: 0.5, weights: { 0: [0.5] } },
  { reach: 0.5, weights: { 0: [0.5, -1], 1: [0, 1] } },
  { reach: 1, weights: { 0: [1, -2], 2: [0, 2] } },
  { reach: 1, weights: { 0: [1, -3, 4], 1: [0, 2, -4], 2: [0, 2, -4], 3: [0, -1, 4] } },
];

/** The function that it returns advances u from t to t + dt. */
export function exponentialRk4(
  u: Modes,
  dt: number,
  linear: Modes,
  rest: (u: Modes, t: number, out: Modes) => void,
): (t: number) => void {
  const tables = new Map<string, Modes>();
  /** Σ multiples[k] · φₖ(reach · dt · Λ), made once. */
  function table(reach: number, multiples: number[]): Modes {
    const key = [reach, ...multiples].join();
    const combination = (rate: Complex): Complex =>
      multiples.reduce<Complex>(
        (total, multiple, order) => {
          const [re, im] = multiple === 0 ? [0, 0] : phi(order, times(rate, [reach * dt, 0]));
          return [total[0] + multiple * re, total[1] + multiple * im];
        },
        [0, 0],
      );
    const made = tables.get(key) ?? mapModes(linear, combination);
    tables.set(key, made);
    return made;
  }
  const slopes = STAGES.map(() => zeroModes(u.re.length));
  const between = zeroModes(u.re.length);
  const stages = STAGES.map(({ reach, weights }, i) => ({
    reach,
    out: i === STAGES.length - 1 ? u : between,
    growth: table(reach, [1]),
    terms: Object.entries(weights).map(([earlier, multiples]) => ({
      factor: table(reach, [0, ...multiples.map((multiple) => multiple * dt)]),
      slope: slopes[Number(earlier)],
    })),
  }));
  return (t) => {
    rest(u, t, slopes[0]);
    for (let i = 0; i < stages.length; i++) {
      const { reach, out, growth, terms } = stages[i];
      multiplyModes(growth, u, out);
      for (const { factor, slope } of terms) multiplyModes(factor, slope, out, out);
      if (out === between) rest(between, t + reach * dt, slopes[i + 1]);
    }
  };
}
