/** A page may end in the middle of a row whose numbers are wrapped. What is left of them would pass for other numbers. */

const NUMBER = /\d[.,/]\d/;
const EXPONENT = /[eE^][-+]?\d*[1-9]$|[eE][-+]00$/;
const shapeOf = (text: string): string => text.replace(/\d/g, '9').replace(/[\s^]/g, '');

function shapesIn(rows: readonly string[][], column: number, except: readonly string[][]): string[] {
  return rows.flatMap((row) => (except.includes(row) || !NUMBER.test(row[column]) ? [] : [shapeOf(row[column])]));
}

/** The rows of all pages. A cut number gets its end from the next page, or else a mark that makes it no number. */
export function withCutRowsMended(pages: readonly string[][][]): string[][] {
  const rows = pages.flat();
  const ends = new Set<string[]>();
  for (const [i, page] of pages.slice(0, -1).entries()) {
    const [last, next = []] = [page.at(-1) ?? [], pages[i + 1][0]];
    const isEnd = !next.some((text) => /\d[.,]\d/.test(text));
    const shapes = last.map((_, column) => shapesIn(rows, column, [last, next].slice(0, isEnd ? 2 : 1)));
    const isShort = (column: number): boolean =>
      NUMBER.test(last[column]) &&
      shapes[column].some((shape) => shape !== shapeOf(last[column]) && shape.startsWith(shapeOf(last[column])));
    const mends = (column: number): boolean =>
      isEnd && Boolean(next[column]) && shapes[column].includes(shapeOf(last[column] + next[column]));
    // A step or an exponent may simply have fewer digits than the others, so only a missing exponent proves a cut.
    const lacksExponent = (column: number): boolean =>
      shapes[column].every((shape) => /[eE×]/.test(shape)) && !EXPONENT.test(last[column]);
    const short = [...last.keys()].filter(isShort);
    if (short.some(mends)) ends.add(next);
    else if (!short.some(lacksExponent)) continue;
    for (const column of short) {
      if (mends(column)) last[column] += next[column];
      else if (ends.has(next) ? lacksExponent(column) : !EXPONENT.test(last[column])) last[column] += '...';
    }
  }
  return rows.filter((row) => !ends.has(row));
}
