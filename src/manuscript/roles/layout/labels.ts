/** A method or a parameter that stands in the middle of its block belongs to the whole block. */
import { keyValue } from '../cells.js';
import { hintOf } from '../hints.js';
import { type BodyRow, isBlank, type Panel } from './panel.js';

const MOST_LABELS = 3;

/** The first row of each block: where the numbers turn back. */
function blockStarts(values: readonly number[]): number[] {
  const direction = Math.sign(values[1] - values[0]);
  return values.flatMap((value, i) => (i === 0 || Math.sign(value - values[i - 1]) !== direction ? [i] : []));
}

export function withLabelsSpread(panel: Panel): Panel {
  const { headings, body } = panel;
  const valuesIn = (column: number): number[] =>
    body.map(({ cells }) => keyValue(cells[column].text, 'point') ?? Number.NaN);
  const dense = headings.findIndex((_, i) => i <= MOST_LABELS && valuesIn(i).every(Number.isFinite));
  if (dense < 0 || body.length < 2) return panel;
  const starts = blockStarts(valuesIn(dense));
  const rows = body.map((row) => ({ ...row, cells: [...row.cells] }));
  const blocks = starts.map((start, i) => rows.slice(start, starts[i + 1]));
  const openers = new Set(rows.filter(({ section }, i) => section !== (rows[i - 1]?.section ?? '')));
  const opens = (row: BodyRow): boolean => openers.has(row);
  const sections =
    body[0].section === '' && body.some(({ section }) => section)
      ? blocks.map((block) => block.filter(opens).map(({ section }) => section))
      : [];
  if (sections.every(({ length }) => length === 1) && !blocks.some(([first]) => opens(first))) {
    for (const [i, [section]] of sections.entries()) for (const row of blocks[i]) row.section = section;
  }
  for (let column = 0; column < dense; column++) {
    const labels = blocks.map((block) =>
      block.flatMap(({ cells }) => (isBlank(cells[column]) ? [] : [cells[column].text])),
    );
    const isSparse =
      body[0].cells[column].text === '' && labels.every(({ length }, i) => length > 0 && length < blocks[i].length);
    if (!isSparse || hintOf(headings[column].join(' ')) === 'order') continue;
    for (const [i, block] of blocks.entries()) {
      for (const { cells } of block) cells[column] = { ...cells[column], text: labels[i].join(' ') };
    }
  }
  return { ...panel, body: rows };
}
