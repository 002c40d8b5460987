/** Splits the lines of a snapshot file, and reads its numbers with their precision. */
import { canonicalNumber, isNumeral } from './numerals.js';
import { plainText } from './plain-text.js';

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

const [ZERO, NINE, POINT, PLUS, MINUS, LOWER_D, LOWER_E] = [...'09.+-de'].map((letter) => letter.charCodeAt(0));
const LOWER_CASE = 32;
/** The powers of ten that a double holds exactly. */
const TENS = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/** Holds the number that was read last, so that reading allocates nothing. */
export class NumberReader {
  value = 0;
  digits = 0;
  place = 0;

  /** False if the text is not a number. */
  read(text: string): boolean {
    if (this.readPlain(text) || this.readPlain(text.replace(',', '.'))) return true;
    const special = NOT_FINITE.exec(text);
    if (special) this.value = special[1] ? (text[0] === '-' ? -1 : 1) / 0 : Number.NaN;
    return special !== null || this.readPlain(canonicalNumber(plainText(text).replace(',', '.'), 'point') ?? '');
  }

  private readPlain(text: string): boolean {
    return this.scan(text, 0) === text.length;
  }

  /** Reads a number such as -1.5E-3 or 1.5D-3 that begins at `start`. Returns where it ends, or -1 if there is none. */
  scan(text: string, start: number): number {
    const sign = text.charCodeAt(start);
    const first = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = first;
    let point = -1;
    let digits = 0;
    let whole = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) {
        whole = 10 * whole + (code - ZERO);
        if (whole > 0) digits++;
      } else if (code === POINT && point < 0) point = at;
      else break;
    }
    if (at - first === (point < 0 ? 0 : 1)) return -1;
    const mantissaEnd = at;
    const letter = text.charCodeAt(at) | LOWER_CASE;
    let power = 0;
    if (letter === LOWER_E || letter === LOWER_D) {
      const powerSign = text.charCodeAt(++at);
      if (powerSign === MINUS || powerSign === PLUS) at++;
      const powerStart = at;
      for (let code = text.charCodeAt(at); code >= ZERO && code <= NINE; code = text.charCodeAt(++at)) {
        power = Math.min(10 * power + (code - ZERO), 1e9);
      }
      if (at === powerStart) return -1;
      if (powerSign === MINUS) power = -power;
    }
    const place = point < 0 ? power : power - (mantissaEnd - point - 1);
    // One operation on two exact doubles is rounded correctly.
    if (digits <= 15 && Math.abs(place) < TENS.length) {
      const size = place < 0 ? whole / TENS[-place] : whole * TENS[place];
      this.value = sign === MINUS ? -size : size;
    } else {
      this.value = Number(letter === LOWER_D ? `${text.slice(start, mantissaEnd)}e${power}` : text.slice(start, at));
    }
    this.digits = Math.min(digits, 255);
    this.place = Math.max(-400, Math.min(place, 400));
    return at;
  }
}
