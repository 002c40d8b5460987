/** Some PDF viewers copy a table with each cell on a line of its own. */
import { isNone } from '../../../support/numerals.js';
import { plainText } from '../../../support/plain-text.js';
import { namesAColumn, namesTwoColumns } from '../../roles/hints.js';
import { holdsNumber } from '../grid.js';
import { captionOn } from './captions.js';

const LONGEST_CELL = 30;
const MOST_COLUMNS = 20;

function isCell(line: string | undefined): boolean {
  if (line === undefined || line.length > LONGEST_CELL || line.trim() === '' || /\t|\S {2,}\S/.test(line)) return false;
  const text = plainText(line);
  return (holdsNumber(text) && !/\d \d/.test(text)) || (isNone(text) && text.length < 4);
}

/** The same number of lines, with each row of such a table on the line of its first cell. The first row may be short. */
export function withCellsInRows(source: readonly string[]): string[] {
  const lines = [...source];
  for (let start = 1; start < lines.length; start++) {
    let [top, end] = [start, start];
    while (isCell(lines[end])) end++;
    if (end - start < 4) continue;
    const isHeading = (line = ''): boolean =>
      line.trim() !== '' && line.length <= LONGEST_CELL && !captionOn(line) && namesAColumn(plainText(line));
    while (start - top < MOST_COLUMNS && isHeading(lines[top - 1])) top--;
    const width = start - top;
    if (namesTwoColumns(lines.slice(top, start).map(plainText)) && end - start > width) {
      const starts = [top, start];
      for (let at = start + ((end - start) % width || width); at <= end; at += width) starts.push(at);
      for (const [i, to] of starts.slice(1).entries()) {
        const row = lines.slice(starts[i], to).join('\t');
        lines.fill('', starts[i], to)[starts[i]] = row;
      }
    }
    start = end;
  }
  return lines;
}
