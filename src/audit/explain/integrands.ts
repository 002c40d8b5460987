/** Searches integrands of one or two terms with plain coefficients. An integral is linear in them, so one run serves all. */
import { INVARIANTS } from '../../equations/family.js';
import type { Departure } from '../../manuscript/fixture.js';
import { departure, inexactColumns, testedCells } from './candidates.js';
import type { Trial, Trials } from './trials.js';

const POWERS = ['u', 'u^2', 'u^3', 'u^4', 'u^5', 'u^6'];
const TERMS = [...POWERS, 'ux^2', 'mu*ux^2', 'uxx^2'];
const FACTORS = [1, 2, 3, 4, 6, 1 / 2, 1 / 3, 1 / 4, 1 / 6];

/** Of some seven thousand forms, one matches a number to five digits by chance. */
const FEWEST_DIGITS = 6;

/** A factor, and the index of its term. */
type Part = readonly [factor: number, term: number];

/** The plainest first. Each opens with a power of u. */
function* forms(): Generator<Part[]> {
  const leading = FACTORS.flatMap((factor) => POWERS.map((_, term): Part => [factor, term]));
  for (const first of leading) yield [first];
  for (const first of leading) {
    for (const factor of FACTORS.flatMap((size) => [size, -size])) {
      for (let term = 0; term < TERMS.length; term++) {
        if (term < first[1] || term >= POWERS.length) yield [first, [factor, term]];
      }
    }
  }
}

function formulaOf(parts: readonly Part[]): string {
  const texts = parts.map(([factor, term], i) => {
    const size = Math.abs(factor);
    const text = size < 1 ? `${TERMS[term]}/${Math.round(1 / size)}` : `${size > 1 ? `${size}*` : ''}${TERMS[term]}`;
    return i === 0 ? text : `${factor < 0 ? '-' : '+'} ${text}`;
  });
  return texts.join(' ');
}

/** For each column of invariants that is not exact, the form that comes nearest, if it is too near for chance. */
export async function plainIntegrands(trials: Trials, current: Trial): Promise<Departure[]> {
  const cells = testedCells(trials.fixture, current);
  const columns = inexactColumns(cells, current, INVARIANTS);
  if (columns.length === 0) return [];
  const integrals = await trials.of(
    TERMS.map((term) => [...current.departures, departure('integrand', term, { columns })]),
  );
  if (integrals.length < TERMS.length) return [];
  return columns.flatMap((id) => {
    const indices = cells.flatMap((cell) => (cell.id === id ? [cell.index] : []));
    let best = { parts: [] as Part[], missing: Number.POSITIVE_INFINITY };
    for (const parts of forms()) {
      const missing = indices.reduce((total, index) => {
        const value = parts.reduce(
          (sum, [factor, term]) => sum + factor * (integrals[term].readings[index].value ?? Number.NaN),
          0,
        );
        return total + trials.missingAt(index, value);
      }, 0);
      if (missing < best.missing - 1e-9) best = { parts, missing };
    }
    const digits =
      indices.reduce((total, index) => total + trials.printed[index].digits, -best.missing) / indices.length;
    return digits >= FEWEST_DIGITS ? [departure('integrand', formulaOf(best.parts), { columns: [id] })] : [];
  });
}
