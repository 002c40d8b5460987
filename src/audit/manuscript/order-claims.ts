/** The orders of accuracy that a text claims. */
import type { Series } from '../../manuscript/roles/panel-fixture.js';

export interface Claim {
  order: number;
  refined: Series['refined'];
  /** As the text has them. */
  words: string;
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];
const CARDINALS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'];
const AXIS =
  '(?: (?:both )?in (?:both )?(?:the )?(?<axis>(?:space|spatial|time|temporal)(?: and (?:in )?(?:space|spatial|time|temporal))?))';
const ORDINAL = String.raw`(?<order>${ORDINALS.join('|')}|\d(?:st|nd|rd|th))[- ]order`;
const NUMBER = String.raw`(?<order>${CARDINALS.join('|')}|\d(?:\.\d)?)(?![.,]?\d)`;
/** "Second-order" alone may describe a derivative or an equation. */
const PHRASES = [
  String.raw`\b${ORDINAL}(?: (?:accura(?:te|cy)|convergen(?:t|ce)))?${AXIS}`,
  String.raw`\b${ORDINAL} (?<axis>spatial|temporal) (?:accuracy|convergence)`,
  String.raw`\b${ORDINAL} (?:of )?(?:accura(?:te|cy)|convergen(?:t|ce))(?! (?:both )?in )`,
  String.raw`\b(?:accurate|convergen(?:t|ce)|converges|accuracy) (?:of|with|to|at) order ${NUMBER}${AXIS}?`,
  String.raw`\b(?:(?:order|rate) of (?:convergence|accuracy)|convergence (?:order|rate)) is (?:about |almost |nearly )?${NUMBER}${AXIS}?`,
].map((phrase) => new RegExp(phrase, 'gi'));
const BIG_O = /\b(?:mathcal ?)?O ?\(((?:[^()]|\([^()]*\)){1,60})\)/g;
const TERM = /^\(?(h|Δ ?x|τ|Δ ?t|k|dt)\)?(?:\^\(?(\d(?:\.\d)?)\)?)?$/;

function orderOf(word: string): number {
  const lower = word.toLowerCase();
  return Math.max(ORDINALS.indexOf(lower), CARDINALS.indexOf(lower)) + 1 || Number.parseFloat(lower);
}

export function claimsIn(text: string): Claim[] {
  const inWords = PHRASES.flatMap((phrase) => [...text.matchAll(phrase)]).map(({ 0: words, groups = {} }): Claim => {
    const [space, time] = [/spa/i, /tim|temp/i].map((name) => name.test(groups.axis ?? ''));
    return { order: orderOf(groups.order), refined: space === time ? 'unknown' : space ? 'space' : 'time', words };
  });
  const inSymbols = [...text.matchAll(BIG_O)].flatMap(([words, sum]) => {
    const terms = sum.split(/[+,]/).map((term) => TERM.exec(term.trim()));
    if (!terms.every((term) => term !== null)) return [];
    return terms.map(
      ([, step, power = '1']): Claim => ({ order: Number(power), refined: /h|x/.test(step) ? 'space' : 'time', words }),
    );
  });
  return [...inWords, ...inSymbols];
}

/** The lowest that may be meant, so that a table is never held to another method's claim. */
export function claimFor(claims: readonly Claim[], refined: Series['refined']): Claim | undefined {
  const meant = claims.filter(
    (claim) => refined === 'unknown' || claim.refined === 'unknown' || claim.refined === refined,
  );
  return meant.reduce<Claim | undefined>(
    (lowest, claim) => (lowest && lowest.order <= claim.order ? lowest : claim),
    undefined,
  );
}
