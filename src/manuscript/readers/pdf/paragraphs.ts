/** A panel from top to bottom: its captions and tables, and the other lines as paragraphs. */
import { runsOf } from '../../../support/collections.js';
import { type Line, linesOf } from './baselines.js';
import { middleValue, type Panel } from './geometry.js';
import { Finder, type Region } from './regions.js';

export function regionsOf(panel: Panel): Region[] {
  const lines = linesOf(panel.words, panel.uprights);
  const finder = new Finder(lines, panel);
  finder.captions();
  finder.tables();
  const usualPitch = middleValue(lines.slice(1).map(({ y }, i) => y - lines[i].y));
  const opensParagraph = (last: Line, next: Line): boolean =>
    (/[.:!?]$/.test(last.text) &&
      (next.left > last.left + 0.8 * next.size || last.right < next.right - 4 * next.size)) ||
    Math.abs(next.size - last.size) > 0.15 * next.size ||
    (next.prose && last.prose && next.y - last.y > 1.4 * usualPitch) ||
    /^\([a-h]\) |^\[\d+\] \p{Lu}/u.test(next.text);
  const { owners } = finder;
  return runsOf(
    [...lines.keys()],
    (a, b) => owners[a] !== owners[b] || (!owners[b] && opensParagraph(lines[a], lines[b])),
  ).map((run) => owners[run[0]] ?? { kind: 'paragraph', lines: run.map((i) => lines[i]), panel });
}
