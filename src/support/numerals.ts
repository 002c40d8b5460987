/** The ways in which people and programs spell a number. All functions take the output of `plainText`. */

export type DecimalMark = 'point' | 'comma';

const MANTISSA = String.raw`[+-]? ?(?:\d[\d.,]*(?: \d[\d.,]*)*|[.,]\d+)`;
const POWER = String.raw`[+-]? ?\d{1,3}`;
const EXPONENTS = [
  ` ?[ed] ?(${POWER})`,
  String.raw` ?[×x*] ?10 ?(?:\^|\*\*|(?=-)) ?\(?(${POWER})\)?`,
  // Copied from a PDF, 2.58 × 10¹ becomes 2.58 × 101.
  String.raw`(?<=\d[.,]\d+) ?[×x] ?10(\+?\d|[1-9]\d)`,
  // Without a sign, a digit in brackets could be an uncertainty.
  String.raw` ?\(([+-]\d{1,3}|0)\)`,
  String.raw`(?<=\d\.\d+)_(-\d\d?)`,
  // Fortran drops the letter to make room for a third digit, and some journals always do.
  String.raw`(?<=\.\d+)([+-]\d{3})`,
  String.raw`(?<=\.\d{2,})([+-]\d\d?)`,
];
const NUMERAL = new RegExp(`^(${MANTISSA})(?:${EXPONENTS.join('|')})?$`, 'i');
const BARE_POWER = new RegExp(String.raw`^10 ?\^ ?\(?(${POWER})\)?$`);
const FOOTNOTE_MARK = / ?(?:\^?[*†‡]+|\^[a-z])$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};
/** Spaces may group digits in threes from the decimal mark, as journals print them. */
const PLAIN = /^[+-]?(?=\.?\d)(?:\d*|\d{1,3}(?: \d{3})+)(?:\.(?:\d*|(?:\d{3} )+\d{1,4}))?$/;

function partsOf(text: string): { mantissa: string; exponent?: string } | undefined {
  const bare = text.replace(FOOTNOTE_MARK, '').replace(/^'/, '');
  const power = BARE_POWER.exec(bare);
  if (power) return { mantissa: '1', exponent: power[1] };
  const match = NUMERAL.exec(bare);
  return match ? { mantissa: match[1].replace(/^([+-]) /, '$1'), exponent: match.slice(2).find(Boolean) } : undefined;
}

/** The number with all its printed digits, in the form 1.30E-5, or undefined if the text is none. */
export function canonicalNumber(text: string, mark: DecimalMark): string | undefined {
  const parts = partsOf(text);
  if (!parts) return undefined;
  const [decimal, grouping] = mark === 'point' ? '.,' : ',.';
  const ungrouped = GROUPED[mark].test(parts.mantissa) ? parts.mantissa.replaceAll(grouping, '') : parts.mantissa;
  const mantissa = ungrouped.replace(decimal, '.');
  if (ungrouped.includes(grouping) || !PLAIN.test(mantissa)) return undefined;
  const exponent = parts.exponent === undefined ? '' : `E${Number(parts.exponent.replace(' ', ''))}`;
  const number = mantissa.replace(/^\+|\.$| /g, '').replace(/^(-?)\./, '$10.') + exponent;
  return Number.isFinite(Number(number)) ? number : undefined;
}

export function isNumeral(text: string): boolean {
  return (canonicalNumber(text, 'point') ?? canonicalNumber(text, 'comma')) !== undefined;
}

/** The decimal mark that this number proves: none for 12, and none for 1,234, which may be a whole number. */
export function provenMark(text: string): DecimalMark | undefined {
  const parts = partsOf(text);
  if (parts?.exponent !== undefined && /^[^.,]*[.,][^.,]*$/.test(parts.mantissa)) {
    return parts.mantissa.includes(',') ? 'comma' : 'point';
  }
  const possible = (['point', 'comma'] as const).filter((mark) => canonicalNumber(text, mark) !== undefined);
  return possible.length === 1 ? possible[0] : undefined;
}

const CONSTANTS: readonly [RegExp, (factor: number) => number][] = [
  [/^(\d*) ?\*? ?(?:π|pi)$/, (factor) => factor * Math.PI],
  [/^(?:√|sqrt) ?\(?(\d+)\)?$/, Math.sqrt],
];

/** The value of a parameter, which may also be written as 1/16, 2^-4, 1/2^4 or π/8. */
export function parameterValue(text: string, mark: DecimalMark): number | undefined {
  if (mark === 'point' && /^-?\d{1,15}(?:\.\d+)?(?:e[+-]?\d\d?)?$/i.test(text)) return Number(text);
  const factor = (part: string): number => {
    const number = canonicalNumber(part.trim(), provenMark(part.trim()) ?? mark);
    for (const [pattern, valueFor] of number === undefined ? CONSTANTS : []) {
      const match = pattern.exec(part.trim());
      if (match) return valueFor(Number(match[1] || 1));
    }
    const [, base, power] = /^(\d+) ?(?:\^|\*\*) ?\(?([+-]?\d+)\)?$/.exec(part.trim()) ?? [];
    return number === undefined ? Number(base) ** Number(power) : Number(number);
  };
  const [above, below = '1', ...more] = text.split('/');
  const value = factor(above) / factor(below);
  return more.length === 0 && Number.isFinite(value) ? value : undefined;
}

/** Whether the cell says that there is no value. */
export function isNone(text: string): boolean {
  return /^(?:[-*/\\._×]*|[+-]?nan|#?n\.?\/?a\.?|none|null|missing|nothing|[lc]?dots|#(?:div\/0|value|num)!)$/i.test(
    text,
  );
}

const ORDER = String.raw`(-?\d+[.,]\d+|[-*]+|n/?a|nan)`;
const ORDER_AFTER_ERROR = [
  new RegExp(String.raw`^(.*\d) ?[([]${ORDER}[)\]]$`, 'i'),
  new RegExp(String.raw`^(\d[.,]\d+ ?(?:e|× ?10\^) ?[+-]?\d+) ?/ ?${ORDER}$`, 'i'),
];

/** The two parts of an error with its order after it, in brackets or behind a slash. */
export function errorAndOrder(text: string): string[] | undefined {
  return (ORDER_AFTER_ERROR[0].exec(text) ?? ORDER_AFTER_ERROR[1].exec(text))?.slice(1);
}

/** The cells along each side of a grid, as in 16×16. */
export const GRID_SIZE = /^(\d+) ?[×x*] ?(\d+)(?: ?[×x*] ?\d+)?$/;

/** The cell without its seconds, per cent, spread or tick, or what is written round an order: (2.01), ≈ 2.01, O(h^2.01). */
export function bareNumeral(text: string): string {
  return text
    .replace(
      /(?<=\d) ?(?:(?:rm )?s(?:ecs?)?\.?|[%✓✔✅]\ufe0f?)$|^[≈~] ?(?=\d)|(?<=\d[eE]-\d+) ?± ?[\d.]+(?:[eE]-\d+)?$/gu,
      '',
    )
    .replace(/^\((-?\d+[.,]\d+)\)$|^O ?\(\p{L}{1,2}\^(-?\d+[.,]\d+)\)$/u, '$1$2');
}
