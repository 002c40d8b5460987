/** Numbers as the page shows them. */
import { toDigits } from '../../../support/numbers.js';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  return exponent === 0 || exponent === 1
    ? String(10 ** exponent)
    : `10${[...String(exponent)].map((character) => SUPERSCRIPTS[Number(character)] ?? '⁻').join('')}`;
}

/** 0.0125, but 1.25×10⁻⁷. A dash stands for a value that is missing or not finite. */
export function short(value: number | null | undefined, digits = 3): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return String(toDigits(value, digits)).replace('-', '−');
  return scientific(value, digits)
    .replace(/\.?0*×/, '×')
    .replace(/^1×/, '');
}

/** With a fixed number of digits, for a column. */
export function scientific(value: number | null | undefined, digits = 3): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '–';
  if (value === 0) return '0';
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return mantissa.replace('-', '−') + (Number(exponent) === 0 ? '' : `×${powerOfTen(Number(exponent))}`);
}
