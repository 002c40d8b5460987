/** Finds the captions in plain text, and gives each to its table. */
import { plainParagraph } from '../../../support/plain-text.js';
import { type Caption, captionIn } from '../assembly.js';

/** From the first line to the last. */
export interface Extent {
  first: number;
  last: number;
}

/** The caption on a line that may still hold Markdown, tabs or the bars of a table. */
export function captionOn(line: string): Caption | undefined {
  if (!/^[\s*#_|"]*(?:T|Т|表)/.test(line)) return undefined;
  const bare = (text: string): string =>
    plainParagraph(text.replaceAll('**', ''))
      .replace(/^[\s#_|"]+|[\s|,;"]+$/g, '')
      .replace(/^(\S+) ?\((\w+)\)/, '$1 $2')
      .replace(/^(\S+ \d+)(?=\p{Lu}\p{Ll})/u, '$1 ');
  // In a row of the table, it may be cut into cells anywhere.
  return captionIn(bare(line)) ?? captionIn(bare(line.replaceAll(' | ', '')));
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
