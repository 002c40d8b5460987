/** Things on a page, in points, with y running down and the text upright. */

export interface Extent {
  left: number;
  right: number;
}

/** A glyph, a word or a cell. */
export interface Lettering extends Extent {
  text: string;
  /** The baseline. */
  y: number;
  size: number;
  /** No space is drawn before it, on a page that draws its spaces: a gap there is the border of a cell. */
  bare?: boolean;
}

export interface Rule extends Extent {
  y: number;
}

/** A vertical rule. */
export interface Upright {
  x: number;
  top: number;
  bottom: number;
}

/** The words of a page that run in one direction, or of a part of it, with the lines drawn among them. */
export interface Panel {
  page: number;
  words: Lettering[];
  rules: Rule[];
  uprights: Upright[];
  /** Points on slanted or curved strokes, which mark a figure. */
  strokes: { x: number; y: number }[];
}

export const widthOf = ({ left, right }: Extent): number => right - left;
export const middleOf = ({ left, right }: Extent): number => (left + right) / 2;
export const overlapOf = (a: Extent, b: Extent): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);
export const covers = ({ left, right }: Extent, x: number): boolean => left < x && x < right;

export function extentOf(parts: readonly Extent[]): Extent {
  let [left, right] = [Infinity, -Infinity];
  for (const part of parts) [left, right] = [Math.min(left, part.left), Math.max(right, part.right)];
  return { left, right };
}

export function middleValue(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
