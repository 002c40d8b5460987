/**
 * Krogstad's fourth-order exponential Runge–Kutta method for u′ = Λu + N(u, t) with a diagonal, complex Λ. The linear
 * part is integrated exactly, so its stiffness sets no limit on dt.
 */
import { added, multiplied } from '../loops/complex.js';
import type { Eigenbasis } from './eigenbasis.js';
import type { Modes } from './modes.js';

const FACTORIALS = [1, 1, 2, 6];
/** The last term of the series of φ₃. */
const LAST_TERM = 21;

/** φ₀ … φ₃ of span · Λ, where φ₀ = exp z and φₖ₊₁ = (φₖ − 1/k!)/z. Near 0 that would cancel, so it is run backwards. */
function phiFunctions(linear: Modes, span: number): Modes[] {
  const phi = FACTORIALS.map(() => ({ re: linear.re.slice(), im: linear.re.slice() }));
  for (let i = 0; i < linear.re.length; i++) {
    const x = span * linear.re[i];
    const y = span * linear.im[i];
    const square = x * x + y * y;
    let re = square < 1 ? 1 : Math.exp(x) * Math.cos(y);
    let im = square < 1 ? 0 : Math.exp(x) * Math.sin(y);
    // Here (re, im) is (k − 1)! φ of order k − 1.
    for (let k = LAST_TERM; square < 1 && k > 0; k--) {
      const next = 1 + (re * x - im * y) / k;
      im = (re * y + im * x) / k;
      re = next;
      if (k > phi.length) continue;
      phi[k - 1].re[i] = re / FACTORIALS[k - 1];
      phi[k - 1].im[i] = im / FACTORIALS[k - 1];
    }
    for (let k = 0; !(square < 1) && k < phi.length; k++) {
      phi[k].re[i] = re;
      phi[k].im[i] = im;
      const rest = re - 1 / FACTORIALS[k];
      re = (rest * x + im * y) / square;
      im = (im * x - rest * y) / square;
    }
  }
  return phi;
}

/** For each stage: the share of dt that it reaches, and for each earlier N its multiples of φ₁, φ₂ and φ₃. */
const STAGES: readonly { reach: number; weights: Record<number, number[]> }[] = [
  { reach: 0.5, weights: { 0: [0.5] } },
  { reach: 0.5, weights: { 0: [0.5, -1], 1: [0, 1] } },
  { reach: 1, weights: { 0: [1, -2], 2: [0, 2] } },
  { reach: 1, weights: { 0: [1, -3, 4], 1: [0, 2, -4], 2: [0, 2, -4], 3: [0, -1, 4] } },
];

/** `restOf` gives a function that writes N(stage, t) into `out`. The function that it returns advances u from t to t + dt. */
export function exponentialRk4(
  basis: Eigenbasis,
  u: Modes,
  dt: number,
  linear: Modes,
  restOf: (stage: Modes, out: Modes) => (t: number) => void,
): (t: number) => void {
  const phi = new Map([0.5, 1].map((reach) => [reach, phiFunctions(linear, reach * dt)]));
  const tables = new Map<string, Modes>();
  /** Σ multiples[k] · φₖ(reach · dt · Λ), made once. */
  function table(reach: number, multiples: number[]): Modes {
    const key = [reach, ...multiples].join();
    const known = tables.get(key);
    if (known) return known;
    const made = basis.zeros();
    multiples.forEach((multiple, order) => {
      const { re, im } = (phi.get(reach) as Modes[])[order];
      for (let i = 0; multiple !== 0 && i < re.length; i++) {
        made.re[i] += multiple * re[i];
        made.im[i] += multiple * im[i];
      }
    });
    tables.set(key, made);
    return made;
  }
  const slopes = STAGES.map(() => basis.zeros());
  const between = basis.zeros();
  const stages = STAGES.map(({ reach, weights }, i) => {
    const terms = Object.entries(weights).map(([earlier, multiples]) => [
      table(reach, [0, ...multiples.map((multiple) => multiple * dt)]),
      slopes[Number(earlier)],
    ]);
    const value = added(
      ...[[table(reach, [1]), u], ...terms].map(([factor, modes]) => multiplied(basis.read(factor), basis.read(modes))),
    );
    return {
      time: (STAGES[i - 1]?.reach ?? 0) * dt,
      rest: restOf(i === 0 ? u : between, slopes[i]),
      combine: basis.workspace.loop(u.re.length, ...basis.write(i === STAGES.length - 1 ? u : between, value)),
    };
  });
  return (t) => {
    for (const { time, rest, combine } of stages) {
      rest(t + time);
      combine();
    }
  };
}
