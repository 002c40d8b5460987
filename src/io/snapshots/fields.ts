/** Splits the lines of a snapshot file, and reads its numbers with their precision. */
import { canonicalNumber, isNumeral } from '../numerals.js';
import { plainText } from '../plain-text.js';

/** One of , ; | and tab, or a space for any run of white space. */
export type Separator = string;

const NOT_FINITE = /^[+-]?(?:(inf(?:inity)?|∞|1\.#inf\d*)|nan(?:\(\w*\))?|na|1\.#(?:ind|qnan)\d*|\*{3,})$/i;

export function isField(text: string): boolean {
  return NOT_FINITE.test(text) || isNumeral(plainText(text));
}

/** Without the empty fields at the end. */
export function fieldsOf(line: string, separator: Separator): string[] {
  const bare = line.includes('"')
    ? line.replace(/"([^"]*)"/g, (_, inner: string) => (separator === ',' ? inner.replace(',', '.') : inner))
    : line;
  const fields = separator === ' ' ? bare.trim().split(/\s+/) : bare.split(separator);
  for (let i = 0; i < fields.length; i++) fields[i] = fields[i].trim();
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

/** The separator under which the line is a row of numbers, if there is one. */
export function separatorOf(line: string): Separator | undefined {
  // Commas part the numbers of "0, 1,2", but are decimal marks in "0,1 2,3".
  const separators = [';', '|', ...(/,\s|\s,/.test(line) ? ', ' : ' ,'), '\t'];
  const counts = separators.map((separator) => {
    const fields = fieldsOf(line, separator).filter(Boolean);
    return fields.every(isField) ? fields.length : 0;
  });
  return separators.find((_, i) => counts[i] > 1) ?? (counts.includes(1) ? ' ' : undefined);
}

const [ZERO, NINE, POINT, PLUS, MINUS, LOWER_E] = [...'09.+-e'].map((letter) => letter.charCodeAt(0));
const LOWER_CASE = 32;

/** Holds the number that was read last, so that reading allocates nothing. */
export class NumberReader {
  value = 0;
  digits = 0;
  place = 0;

  /** False if the text is not a number. */
  read(text: string): boolean {
    if (this.readPlain(text)) return true;
    if (this.readPlain(text.replace(',', '.').replace(/d/i, 'e'))) return true;
    const special = NOT_FINITE.exec(text);
    if (special) this.value = special[1] ? (text[0] === '-' ? -1 : 1) / 0 : Number.NaN;
    return special !== null || this.readPlain(canonicalNumber(plainText(text).replace(',', '.'), 'point') ?? '');
  }

  private readPlain(text: string): boolean {
    let [digits, decimals, point, power] = [0, 0, 0, 0];
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= ZERO && code <= NINE) {
        if (digits > 0 || code > ZERO) digits++;
        decimals += point;
      } else if (code === POINT) point = 1;
      else if ((code | LOWER_CASE) === LOWER_E) {
        power = Number(text.slice(i + 1));
        break;
      } else if (code !== PLUS && code !== MINUS) return false;
    }
    this.value = text === '' ? Number.NaN : Number(text);
    this.digits = Math.min(digits, 255);
    this.place = Math.max(-400, Math.min(power - decimals, 400));
    return !Number.isNaN(this.value);
  }
}
