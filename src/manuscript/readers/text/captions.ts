/** Finds the captions in plain text, and gives each to its table. */
import { plainParagraph } from '../../../support/plain-text.js';

export interface Caption {
  number: string;
  text: string;
}

/** From the first line to the last. */
export interface Extent {
  first: number;
  last: number;
}

const NAME = '(?:Table(?:au)?|TABLE|Tab(?:ela|la|elle|ella|lo|\\.))';
const NUMBER = String.raw`(?:[A-Z]\.?)?\d+(?:\.\d+)?|[IVX]+\b`;
const CAPTION = new RegExp(String.raw`^[\s*#_|"]*${NAME}[\s*]*\(?(${NUMBER})\)?(.*)$`);
const MENTION = new RegExp(String.raw`\b${NAME}s? ?\(?((?:${NUMBER})(?:(?:, ?|,? and |-)(?:${NUMBER}))*)`, 'gi');

export function captionIn(line: string): Caption | undefined {
  // A caption in a row of the table may be cut into cells anywhere.
  const [, number, rest] = CAPTION.exec(line) ?? CAPTION.exec(line.replaceAll(' | ', '')) ?? [];
  // "Table 2 shows" opens a sentence.
  if (number === undefined || /^(?: +\p{Ll}{2}|, +\p{Ll}|\))/u.test(rest)) return undefined;
  const text = plainParagraph(rest.replaceAll('**', ''));
  return { number, text: text.replace(/^[\s.:|,;"-]+|[\s|,;"]+$/g, '') };
}

export function mentions(paragraph: string, number: string): boolean {
  return [...paragraph.matchAll(MENTION)].some(([, list]) => list.split(/, ?|,? and |-/).includes(number));
}

/** More than any distance that still pairs a caption with a table. */
const UNPAIRED = 6;

/**
 * The caption of each table. Captions stand above some tables and below others, so the pairs are chosen together: in
 * order, and with the least text between them. `between` counts the paragraphs between two lines.
 */
export function pairUp<Found extends Extent>(
  tables: readonly Extent[],
  captions: readonly Found[],
  between: (from: number, to: number) => number,
): (Found | undefined)[] {
  const distance = (table: Extent, caption: Extent): number =>
    caption.first < table.first ? between(caption.last, table.first) : between(table.last, caption.first) + 0.1;
  const costs = Array.from({ length: tables.length + 1 }, () => new Float64Array(captions.length + 1));
  const paired = (i: number, j: number): number => costs[i + 1][j + 1] + distance(tables[i], captions[j]) - UNPAIRED;
  for (let i = tables.length - 1; i >= 0; i--) {
    for (let j = captions.length - 1; j >= 0; j--)
      costs[i][j] = Math.min(costs[i + 1][j], costs[i][j + 1], paired(i, j));
  }
  let j = 0;
  return tables.map((_, i) => {
    while (j < captions.length && costs[i][j] !== paired(i, j) && costs[i][j] !== costs[i + 1][j]) j++;
    return j < captions.length && costs[i][j] === paired(i, j) ? captions[j++] : undefined;
  });
}
