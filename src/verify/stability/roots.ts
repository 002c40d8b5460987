/**
 * Prony's method. Under a linear scheme of r + 1 levels, a Fourier coefficient obeys a recurrence of length r, and the
 * roots of that recurrence are the growth factors, parasitic ones included.
 */
export type Complex = readonly [re: number, im: number];

export interface Root {
  readonly value: Complex;
  /** Of its modulus. */
  readonly uncertainty: number;
}

const MOST_ROOTS = 4;
/** How many times the noise a recurrence may miss by. */
const MISFIT = 10;

export const modulus = ([re, im]: Complex): number => Math.sqrt(re * re + im * im);
export const minus = (z: Complex, w: Complex): Complex => [z[0] - w[0], z[1] - w[1]];
export const times = (z: Complex, w: Complex): Complex => [z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]];
const conjugate = ([re, im]: Complex): Complex => [re, -im];

function over(z: Complex, w: Complex): Complex {
  const [re, im] = times(z, conjugate(w));
  const size = w[0] * w[0] + w[1] * w[1];
  return size === 0 ? [0, 0] : [re / size, im / size];
}

function inner(first: readonly Complex[], second: readonly Complex[]): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < first.length; i++) {
    re += first[i][0] * second[i][0] + first[i][1] * second[i][1];
    im += first[i][0] * second[i][1] - first[i][1] * second[i][0];
  }
  return [re, im];
}

/** The least-squares c with z(n + r) = Σ c(j) z(n + j), by modified Gram–Schmidt, and the largest miss. */
function recurrence(levels: readonly Complex[], length: number): { weights: Complex[]; miss: number } {
  const columns = Array.from({ length: length + 1 }, (_, j) => levels.slice(j, levels.length - length + j));
  const shares = columns.slice(0, length).map((_, j) =>
    columns.map((later, k): Complex => {
      if (k <= j) return [0, 0];
      const share = over(inner(columns[j], later), inner(columns[j], columns[j]));
      columns[k] = later.map((z, i) => minus(z, times(share, columns[j][i])));
      return share;
    }),
  );
  const weights: Complex[] = [];
  for (let j = length - 1; j >= 0; j--) {
    weights[j] = shares[j][length];
    for (let k = j + 1; k < length; k++) weights[j] = minus(weights[j], times(shares[j][k], weights[k]));
  }
  return { weights, miss: Math.max(...columns[length].map(modulus)) };
}

/** The roots of g^r − Σ c(j) g^j, by the Weierstrass iteration. */
function rootsOf(weights: readonly Complex[]): Complex[] {
  if (weights.length === 1) return [weights[0]];
  const roots = weights.map((_, k): Complex => [Math.cos(0.4 + 1.7 * k), Math.sin(0.4 + 1.7 * k)]);
  for (let pass = 0, moved = 1; pass < 200 && moved > 1e-14; pass++) {
    moved = 0;
    for (const [k, root] of roots.entries()) {
      const value = weights.reduceRight<Complex>((sum, weight) => minus(times(sum, root), weight), [1, 0]);
      const slope = roots.reduce<Complex>((all, other, j) => (j === k ? all : times(all, minus(root, other))), [1, 0]);
      const correction = over(value, slope);
      roots[k] = minus(root, correction);
      moved = Math.max(moved, modulus(correction));
    }
  }
  return roots;
}

/**
 * The growth factors of the shortest recurrence that fits to within the noise, the strongest in the levels first.
 * Each one's uncertainty is how far it moves when the levels are disturbed by twice the noise or the miss.
 */
export function growthFactors(levels: readonly Complex[], noise: number): Root[] {
  let fit = recurrence(levels, 1);
  for (let length = 2; length <= MOST_ROOTS && fit.miss > MISFIT * noise; length++) {
    fit = recurrence(levels, length);
  }
  const blur = 2 * Math.max(noise, fit.miss);
  const disturbed = [1, 2].map((turn) => {
    const shaken = levels.map((z, n) => minus(z, [blur * Math.cos(turn * n * n), blur * Math.sin(turn * n * n)]));
    return rootsOf(recurrence(shaken, fit.weights.length).weights);
  });
  const size = Math.max(...levels.map(modulus));
  const trend = recurrence(levels, 1).weights[0];
  return rootsOf(fit.weights)
    .map((value) => {
      const moves = disturbed.map((roots) => Math.min(...roots.map((root) => modulus(minus(root, value)))));
      return { value, uncertainty: 2 * Math.max(...moves) + blur / size };
    })
    .sort((first, second) => modulus(minus(first.value, trend)) - modulus(minus(second.value, trend)));
}
