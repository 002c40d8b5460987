/** The one plain spelling of typeset mathematics that all readers give: 10^-3, L_∞, 1/16, e^(x+1). */
import { plainText } from '../../support/plain-text.js';

// Unicode's non-characters fence a script until its neighbours are known: editors split one into several runs.
const RAISED = ['\ufdd0', '\ufdd1'];
const LOWERED = ['\ufdd2', '\ufdd3'];
const INNERMOST_SCRIPT = /([\ufdd0\ufdd2])([^\ufdd0-\ufdd3]*)[\ufdd1\ufdd3](?=(.?))/gu;
const SCRIPT_DEPTH = 4;

export const raised = (text: string): string => RAISED.join(text);
export const lowered = (text: string): string => LOWERED.join(text);

function bracketed(text: string): string {
  const tight = text.trim().replace(/^([-−–+]) /, '$1');
  return /^[-−–+]?[^-−–+/= ]*$|^\([^()]*\)$/.test(tight) ? tight : `(${tight})`;
}

export function fraction(above: string, below: string): string {
  const divisor = /^\d+\p{L}/u.test(below.trim()) ? `(${below.trim()})` : bracketed(below);
  return `${bracketed(above)}/${divisor}`;
}

function withScripts(text: string): string {
  let rest = text.replace(/\ufdd1\ufdd0|\ufdd3\ufdd2/g, '');
  for (let depth = 0; depth < SCRIPT_DEPTH; depth++) {
    rest = rest.replace(INNERMOST_SCRIPT, (_, fence: string, script: string, next: string) => {
      if (/^[\s′']*$/.test(script)) return script;
      const gap = /[\p{L}\p{N}]/u.test(next) || script.endsWith(' ') ? ' ' : '';
      return `${fence === RAISED[0] ? '^' : '_'}${bracketed(script)}${gap}`;
    });
  }
  return rest.replace(/[\ufdd0-\ufdd3]/g, '');
}

export function cellText(text: string): string {
  return plainText(withScripts(text));
}

/** Like `cellText`, for text of any length in which a product stays a dot. */
export function proseText(text: string): string {
  return withScripts(text)
    .replace(/[⁺⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .replace(/[₀-₉]+/g, '_$&')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/∆/g, 'Δ')
    .replace(/[‖∥]/g, '||')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

const SYMBOL_FONT: ReadonlyMap<string, string> = new Map(
  [...'abcdefghijklmnopqrstuwxyzDFGLPQSWY-£¥±³´¶¹»×®Ñòå'].map((code, i) => [
    code,
    [...'αβχδεφγηιϕκλμνοπθρστυωξψζΔΦΓΛΠΘΣΩΨ−≤∞±≥×∂≠≈⋅→∇∫∑'][i],
  ]),
);

/** Word sets Greek letters and signs in the font Symbol, under the codes of Latin ones or in the private range. */
export function fromSymbolFont(text: string): string {
  return text.replace(/./g, (character) => {
    const latin = /[\uf020-\uf0ff]/.test(character) ? String.fromCharCode(character.charCodeAt(0) - 0xf000) : character;
    return SYMBOL_FONT.get(latin) ?? latin;
  });
}
