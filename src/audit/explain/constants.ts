/**
 * Searches the ways in which a program rounds the constants of its solitary wave: to single precision, give or take the
 * last bits that evaluating a formula costs, or to a few typed digits. The cells are linear in so small a change, so
 * three runs serve all.
 */
import { completeEquation } from '../../equations/family.js';
import { isFieldCase } from '../../equations/field-case.js';
import { lacksClosedForm, type SolitaryWave, solitaryWave } from '../../equations/solitary.js';
import { caseOf } from '../../literature/settings.js';
import type { Departure } from '../../manuscript/fixture.js';
import { toDigits } from '../../support/numbers.js';
import { departure, type TestedCell, testedCells } from './candidates.js';
import type { Trial, Trials } from './trials.js';

const NAMES = ['amplitude', 'wavenumber', 'speed'] as const;
const LAST_BITS = [0, 1, -1, 2, -2, 3, -3];
const TYPED_DIGITS = [6, 7];
/** The relative change by which each constant's effect is measured. */
const NUDGE = 1e-6;
/** The digits, over the whole table, that each rounded constant must gain. */
const PRICE = 3;

/** The wave, if all cells have the same one and it has a closed form. */
function commonWave(cells: readonly TestedCell[]): SolitaryWave | undefined {
  const data = new Set(
    cells.map(({ settings }) => JSON.stringify([settings.case, settings.equation, settings.initial])),
  );
  if (data.size !== 1) return undefined;
  const spec = caseOf(cells[0].settings);
  if (isFieldCase(spec) || spec.initial.kind !== 'solitary' || spec.exact !== undefined) return undefined;
  const equation = completeEquation(spec.equation);
  return equation.eps2 !== 0 || lacksClosedForm(equation, spec.initial)
    ? undefined
    : solitaryWave(equation, spec.initial);
}

/** As text that names one number of single precision. The first, undefined, leaves the constant as it is. */
function roundings(value: number): (string | undefined)[] {
  const bit = 2 ** (Math.floor(Math.log2(Math.abs(value))) - 23);
  const typed = TYPED_DIGITS.map((digits) => toDigits(value, digits));
  const evaluated = LAST_BITS.map((bits) => toDigits(Math.fround(value) + bits * bit, 9));
  return [undefined, ...[...typed, ...evaluated].map(String)];
}

/** The rounding that comes nearest, if it recovers at least half of the digits that are missing. */
export async function roundedConstants(trials: Trials, current: Trial): Promise<Departure[]> {
  const cells = testedCells(trials.fixture, current);
  const wave = commonWave(cells);
  if (!wave || cells.some(({ settings }) => settings.constants)) return [];
  const nudged = NAMES.map((name) => Math.fround(wave[name] * (1 + NUDGE)));
  const runs = await trials.of(
    NAMES.map((name, i) => [...current.departures, departure('constants', { [name]: String(nudged[i]) })]),
  );
  if (runs.length < NAMES.length) return [];
  const valueIn = ({ readings }: Trial, index: number): number => readings[index].value ?? Number.NaN;

  const missingWith = (texts: readonly (string | undefined)[]): number => {
    const shares = NAMES.map((name, i) =>
      texts[i] ? (Math.fround(Number(texts[i])) - wave[name]) / (nudged[i] - wave[name]) : 0,
    );
    return cells.reduce((total, { index }) => {
      const start = valueIn(current, index);
      const value = shares.reduce((sum, share, i) => sum + share * (valueIn(runs[i], index) - start), start);
      return total + trials.missingAt(index, value);
    }, PRICE * texts.filter(Boolean).length);
  };
  const [amplitudes, wavenumbers, speeds] = NAMES.map((name) => roundings(wave[name]));
  const best = amplitudes
    .flatMap((amplitude) => wavenumbers.flatMap((wavenumber) => speeds.map((speed) => [amplitude, wavenumber, speed])))
    .map((texts) => ({ texts, missing: missingWith(texts) }))
    .reduce((leader, other) => (other.missing < leader.missing - 1e-9 ? other : leader));
  if (!(best.missing <= current.totalMissing / 2)) return [];
  return [
    departure(
      'constants',
      Object.fromEntries(NAMES.flatMap((name, i) => (best.texts[i] ? [[name, best.texts[i]]] : []))),
    ),
  ];
}
