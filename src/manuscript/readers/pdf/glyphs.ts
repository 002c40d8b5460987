/** The character that a glyph stands for, where a font does not say or says wrongly. */
import { fromSymbolFont } from '../notation.js';

export interface Font {
  name?: string;
  fontMatrix?: number[];
  isType3Font?: boolean;
}

/** Stands for a glyph without a meaning. Dropping it could drop a minus sign. */
export const UNKNOWN = '\ufffd';

/** TeX's bitmap fonts have only their codes, in the encodings OT1 and T1. */
const BITMAP_CODES: Readonly<Record<number, string>> = {
  11: 'ff',
  12: 'fi',
  13: 'fl',
  14: 'ffi',
  15: 'ffl',
  16: '“',
  17: '”',
  21: '–',
  22: '—',
  27: 'ff',
  28: 'fi',
  29: 'fl',
  30: 'ffi',
  31: 'ffl',
};

/** The Advent fonts of many journals name their signs after the Latin-1 letters in the same places. */
const ADVENT_SIGNS: Readonly<Record<string, string>> = { '¼': '=', þ: '+', ð: '(', Þ: ')', À: '−', Â: '×' };

export function glyphText(unicode: string, font: Font): string {
  if (unicode >= ' ' && unicode <= '~') return unicode;
  const code = unicode.charCodeAt(0);
  if (font.isType3Font && BITMAP_CODES[code]) return BITMAP_CODES[code];
  if (ADVENT_SIGNS[unicode] && /Adv[A-Z]/.test(font.name ?? '')) return ADVENT_SIGNS[unicode];
  if (code >= 0xf020 && code <= 0xf0ff) return fromSymbolFont(unicode);
  // Large brackets and the accents that TeX sets over a letter add nothing to the plain text.
  if (/CMEX|MathExtension/i.test(font.name ?? '') || /^[´¨¯¸ˆ-˝]$/.test(unicode)) return '';
  return /^[\p{Cc}\p{Co}]*$/u.test(unicode) && unicode !== '\t' ? UNKNOWN : unicode.replace(/\p{Cf}/gu, '');
}
