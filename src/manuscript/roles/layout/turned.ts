/** Tables whose steps run across the top. */
import { holdsNumber } from '../../readers/grid.js';
import { statedIn } from '../headings.js';
import { hintOf } from '../hints.js';
import {
  type BodyRow,
  type CellRow,
  EMPTY,
  filledTexts,
  isBlank,
  isCaption,
  type Layout,
  type Panel,
  standsAlone,
  textsOf,
} from './panel.js';

/** Beyond this, a table is no table on its side. */
const MOST_QUANTITIES = 100;

/** A row that lacks the first order, or the heading of the names, is short at its left. */
function filledOut(row: CellRow, width: number): CellRow {
  const gap = Array.from({ length: width - row.cells.length }, () => EMPTY);
  const named = !holdsNumber(row.cells[0].text) && !row.cells.every(({ text }) => text.includes('='));
  const isOrder = hintOf(row.cells[0].text) === 'order';
  return {
    ...row,
    cells: isOrder ? row.cells.toSpliced(1, 0, ...gap) : named ? [...row.cells, ...gap] : [...gap, ...row.cells],
  };
}

/** A row for each quantity, and a column for each run. */
export function transposedLayout(rows: readonly CellRow[]): Layout | undefined {
  const shown = rows.filter((row) => !row.comment && !isCaption(row));
  const wide = shown.filter((row) => !standsAlone(row));
  if (wide.length < 2 || wide.length > MOST_QUANTITIES) return undefined;
  const width = Math.max(...wide.map(({ cells }) => cells.length));
  const lying = wide.map((row) => filledOut(row, width));
  const names = Math.max(
    1,
    lying[0].cells.findIndex((_, i) => i > 0 && lying.some(({ cells }) => holdsNumber(cells[i].text))),
  );
  if (width - names < 1) return undefined;
  let above: string[] = [];
  const headings = lying.map((row, i) => {
    const own = textsOf(row).slice(0, names);
    // A name holds for the rows below that leave its place blank.
    above = own.map((text, level) => text || (level < names - 1 ? (above[level] ?? '') : ''));
    const section = shown.slice(shown.indexOf(wide[0]), shown.indexOf(wide[i])).findLast(standsAlone);
    const parts = [...(section ? filledTexts(section).slice(0, 1) : []), ...above.filter(Boolean)];
    return i === 0 ? parts.map((part) => part.replace(/^.*\\ ?/, '')) : [...new Set(parts)];
  });
  const body = Array.from({ length: width - names }, (_, i): BodyRow => {
    return { line: lying[0].line, section: '', cells: lying.map(({ cells }) => cells[names + i]) };
  });
  return {
    title: shown
      .slice(0, shown.indexOf(wide[0]))
      .flatMap((row) => filledTexts(row)[0])
      .join(' '),
    panels: [{ line: lying[0].line, headings, body: body.filter(({ cells }) => !cells.every(isBlank)) }],
    notices: ['The table has a row for each quantity, so its rows are read as columns.'],
  };
}

/** For each column, the run that its heading names, and the rest of the heading. */
function runsAcross({ headings }: Panel): ({ run: string; parts: string[] } | undefined)[] {
  const stated = headings.map((parts) => {
    const read = parts.map((part) => statedIn(part, 'point'));
    const run = read.flatMap(({ values }) => values.map(([key, value]) => `${key} = ${value}`)).join(', ');
    return run === '' ? undefined : { run, parts: read.map(({ rest }) => rest).filter(Boolean) };
  });
  // As in "error (h), error (h/2)".
  const levels = (parts: string[]): string[] =>
    parts.length === 1 ? (/^(.+?) ?\((.+)\)$/.exec(parts[0])?.slice(1).reverse() ?? parts) : parts;
  const named = stated.some(Boolean)
    ? stated
    : headings.map(levels).map(([run, ...parts], i) => (i > 0 && parts.length > 0 ? { run, parts } : undefined));
  const holdsOrders = (i: number): boolean => !named[i] && hintOf(headings[i]?.join(' ') ?? '') === 'order';
  return named.map((own, i) => {
    if (!holdsOrders(i)) return own;
    let [start, end] = [i, i + 1];
    while (holdsOrders(start - 1)) start--;
    while (holdsOrders(end)) end++;
    // Orders that stand together belong, in their turn, to as many columns before them.
    const errors = named[i - (end - start)];
    return errors && { run: errors.run, parts: end - start > 1 ? [...errors.parts, 'order'] : headings[i] };
  });
}

function unfolded(panel: Panel): Panel | undefined {
  const across = runsAcross(panel);
  const runs = [...new Set(across.flatMap((column) => column?.run ?? []))];
  const first = across.findIndex(Boolean);
  const losesOrders = panel.headings.some((parts, i) => i > first && !across[i] && hintOf(parts.join(' ')) === 'order');
  if (runs.length < 2 || losesOrders) return undefined;
  // The nth column of a name in one run is the nth of that name in the others.
  const ids = across.map((own, i) => {
    const earlier = across
      .slice(0, i)
      .filter((other) => other?.run === own?.run && `${other?.parts}` === `${own?.parts}`);
    return own && JSON.stringify([own.parts, earlier.length]);
  });
  const longestFirst = runs
    .map((run) => ids.filter((_, i) => across[i]?.run === run))
    .sort((a, b) => b.length - a.length);
  const quantities = [...new Set(longestFirst.flat())];
  const fixed = across.slice(0, first).map((_, i) => i);
  const places = runs.map((run) =>
    quantities.map((id) => ids.findIndex((own, i) => own === id && across[i]?.run === run)),
  );
  return {
    line: panel.line,
    headings: [
      ...fixed.map((i) => panel.headings[i]),
      [],
      ...quantities.map((id) => across[ids.indexOf(id)]?.parts ?? []),
    ],
    body: panel.body.flatMap((row) =>
      runs.map((run, k) => ({
        ...row,
        cells: [...fixed.map((i) => row.cells[i]), { text: run }, ...places[k].map((i) => row.cells[i] ?? EMPTY)],
      })),
    ),
  };
}

/** A group of columns for each run, such as an error and its order under each N. */
export function unfoldedLayout(upright: Layout): Layout | undefined {
  const panels = upright.panels.map((panel) => unfolded(panel) ?? panel);
  if (panels.every((panel, i) => panel === upright.panels[i])) return undefined;
  return {
    ...upright,
    panels,
    notices: [...upright.notices, 'The steps run across the top, so each row is read as a series.'],
  };
}
