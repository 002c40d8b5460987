/** A page may end in the middle of a row whose numbers are wrapped. What is left of them would pass for other numbers. */

const NUMBER = /\d[.,/]\d/;
const shapeOf = (text: string): string => text.replace(/\d/g, '9').replace(/[\s^]/g, '');

/** The one shape that the other numbers of a column have, if they have one. */
function usualShape(rows: readonly string[][], column: number, except: readonly string[][]): string | undefined {
  const shapes = rows.flatMap((row) =>
    except.includes(row) || !NUMBER.test(row[column]) ? [] : [shapeOf(row[column])],
  );
  return shapes.length > 1 && new Set(shapes).size === 1 ? shapes[0] : undefined;
}

/** The rows of all pages. A cut number gets its end from the next page, or else a mark that makes it no number. */
export function withCutRowsMended(pages: readonly string[][][]): string[][] {
  const rows = pages.flat();
  const ends = new Set<string[]>();
  for (const [i, page] of pages.slice(0, -1).entries()) {
    const [last, next = []] = [page.at(-1) ?? [], pages[i + 1][0]];
    const isEnd = !next.some((text) => /\d[.,]\d/.test(text));
    for (const [column, text] of last.entries()) {
      const usual = usualShape(rows, column, isEnd ? [last, next] : [last]) ?? '';
      if (!NUMBER.test(text) || usual === shapeOf(text) || !usual.startsWith(shapeOf(text))) continue;
      const whole = text + (isEnd ? (next[column] ?? '') : '');
      if (shapeOf(whole) === usual) ends.add(next);
      // A step or an exponent may simply have fewer digits than the others.
      const mayBeWhole = /^[9.,]+$/.test(usual) || /[eE^][-+]?\d*[1-9]$/.test(text);
      if (ends.has(next) || !mayBeWhole) last[column] = shapeOf(whole) === usual ? whole : `${text}...`;
    }
  }
  return rows.filter((row) => !ends.has(row));
}
