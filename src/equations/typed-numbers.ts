/** Numbers and lists of times as people type them: "2*pi", "1/64", "0:0.5:8". */
import { parseFormula } from '../numerics/formula/parse.js';
import { InputError } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';

const MOST_TIMES = 100_000;

export function typedNumber(text: string): number {
  const plain = Number(text);
  if (text.trim() !== '' && Number.isFinite(plain)) return plain;
  const formula = parseFormula(text, []);
  if (formula.kind !== 'number' || !Number.isFinite(formula.value)) throw new InputError(`"${text}" is not finite`);
  return formula.value;
}

/** Numbers and ranges between commas. A range is FIRST:STEP:LAST or FIRST:LAST, as in MATLAB. */
export function typedTimes(text: string): number[] {
  const items = text.replace(/^\s*\[(.*)\]\s*$/, '$1').split(',');
  return items.flatMap((item) => (item.includes(':') ? range(item) : typedNumber(item)));
}

function range(text: string): number[] {
  const parts = text.split(':').map(typedNumber);
  const [first, step, last] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  if (parts.length > 3 || !(step > 0 && last >= first)) {
    throw new InputError(`"${text}" is no range; write FIRST:STEP:LAST, as in 0:0.5:8`);
  }
  const count = Math.floor((last - first) / step + 1e-9) + 1;
  if (count > MOST_TIMES) throw new InputError(`"${text}" has ${count} times; the limit is ${MOST_TIMES}`);
  return Array.from({ length: count }, (_, i) => toDigits(first + i * step, 15));
}
