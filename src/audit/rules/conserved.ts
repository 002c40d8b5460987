/** Whether an equation keeps an integral: its rate of change is worked out for an arbitrary periodic u. */
import { advection, type Equation, inertia } from '../../equations/family.js';
import { compile } from '../../numerics/formula/compile.js';
import { differentiate } from '../../numerics/formula/differentiate.js';
import { densityOf } from '../../simulation/measure/quantities.js';
import { memo } from '../../support/memo.js';
import { sumOf } from '../../support/numbers.js';

const FIELDS = ['u', 'ux', 'uxx'];
/** On this many nodes of [0, 2π), sums of the polynomials that occur are exact integrals. */
const NODES = 128;
const ROUND_OFF = 1e-8;

/** Σ cosine · cos kx + sine · sin kx */
type Series = readonly { k: number; cosine: number; sine: number }[];

/** Positive and without symmetry, so that no rate vanishes by accident. */
const ARBITRARY: Series = [
  { k: 0, cosine: 1, sine: 0 },
  { k: 1, cosine: 0.3, sine: 0.2 },
  { k: 2, cosine: -0.15, sine: 0.25 },
  { k: 3, cosine: 0.1, sine: 0.05 },
];

const X = Array.from({ length: NODES }, (_, i) => (2 * Math.PI * i) / NODES);

function derivative(series: Series, order: number): number[] {
  return X.map((x) =>
    series.reduce((sum, { k, cosine, sine }) => {
      const phase = k * x + (order * Math.PI) / 2;
      return sum + k ** order * (cosine * Math.cos(phase) + sine * Math.sin(phase));
    }, 0),
  );
}

const [U, UX, UXX, UXXX, UXXXXX] = [0, 1, 2, 3, 5].map((order) => derivative(ARBITRARY, order));

/** u_t, and its first two derivatives in x. */
function ratesOf(equation: Equation): number[][] {
  const { b, d, nu } = equation;
  const forcing = X.map((_, i) => -advection(equation, U[i]) * UX[i] - b * UXXX[i] - d * UXXXXX[i] + nu * UXX[i]);
  const series = Array.from({ length: NODES / 2 - 1 }, (_, mode) => {
    const k = mode + 1;
    const project = (wave: (phase: number) => number): number =>
      (2 * forcing.reduce((sum, value, i) => sum + value * wave(k * X[i]), 0)) / NODES / inertia(equation, k);
    return { k, cosine: project(Math.cos), sine: project(Math.sin) };
  });
  return [0, 1, 2].map((order) => derivative(series, order));
}

const [knownRates, verdicts] = [memo<number[][]>(100), memo<boolean>(5000)];

export function isConserved(equation: Equation, integrand: string): boolean {
  const key = JSON.stringify(equation);
  const rates = knownRates(key, () => ratesOf(equation));
  return verdicts(`${key} ${integrand}`, () => hasNoRate(equation, integrand, rates));
}

function hasNoRate(equation: Equation, integrand: string, rates: number[][]): boolean {
  const density = densityOf(equation, 'I1', integrand);

  const terms = FIELDS.flatMap((name, order) => {
    const partial = compile(differentiate(density, name), FIELDS);
    return X.map((_, i) => partial(U[i], UX[i], UXX[i]) * rates[order][i]);
  });
  return Math.abs(sumOf(terms)) <= ROUND_OFF * sumOf(terms.map(Math.abs));
}
