/** What words suggest where they name no quantity. */
import type { Norm } from '../../simulation/measure/quantities.js';
import { OTHER_SENSE, readHeading } from './headings.js';

const ORDER_WORD =
  /(?<![a-z])(?:orders?|rates?|eoc|roc|ecr|slopes?|ordre|orde[nm]|ordnung|ordine|taux|conv(?:ergence)?)(?![a-z])|^(?:c\.?[or]|o\.?c)\.?$|^log_?2 ?\(.*\/|阶/i;
const ORDINAL = /(?:first|second|third|fourth|fifth|sixth|\d ?(?:st|nd|rd|th)|high|low)(?:er)?[- ]?order/i;
/** The order that a method should have, and not one that was measured. */
export const EXPECTED = /\b(?:expected|theor|optimal|design|formal|predicted)/i;
const ERROR_WORD = /^(?:e|[δΔ](?!$))(?!\p{L}{2})|err|fehler|diff|norm|resid|rms|\||^[lhw][_^]?[\d∞]|误差/iu;

/** The numbers must bear a hint out. */
export function hintOf(text: string): 'order' | 'error' | undefined {
  if (ORDER_WORD.test(text) && !ORDINAL.test(text) && !EXPECTED.test(text) && !OTHER_SENSE.test(text)) return 'order';
  return ERROR_WORD.test(text) && !/ratio/i.test(text) ? 'error' : undefined;
}

export function namesAColumn(text: string): boolean {
  return (
    readHeading([text], 'point').kind !== 'unknown' ||
    (text.length < 30 && !text.includes('=') && hintOf(text) !== undefined)
  );
}

/** The one norm that a caption speaks of. */
export function normIn(caption: string): Norm | undefined {
  const [l2, linf] = [/\bL ?[_^]? ?2\b/i, /\bL ?[_^]? ?(?:∞|inf)|\bmax(?:imum)?[- ](?:absolute )?(?:norm|error)/i].map(
    (name) => name.test(caption),
  );
  return l2 === linf ? undefined : l2 ? 'L2' : 'Linf';
}

/** Whether these cells are a header, and not the words of a label such as "Second order scheme". */
export function namesTwoColumns(cells: readonly string[]): boolean {
  const isDesign = (cell: string, i: number): boolean => /^order/i.test(cell) && ORDINAL.test(`${cells[i - 1]} order`);
  return cells.filter((cell, i) => namesAColumn(cell) && !isDesign(cell, i)).length >= 2;
}

/** A header may hold a few numbers, as in a remark at its end. */
export function isHeaderWithNumbers(cells: readonly string[]): boolean {
  const words = cells.filter((cell) => !/^[\d.-]/.test(cell));
  return words.length > 2 && words.filter(namesAColumn).length > 2 && !cells.some((cell) => /\d[.,]\d\d/.test(cell));
}
