/**
 * Replays a page's drawing operators for the place of every glyph and rule. PDF.js's own text extraction would merge
 * the cells of a tight table and knows no rules, which show fractions, spans and the ends of a table.
 */
import type { Lettering, Panel } from './geometry.js';
import { type Font, glyphText } from './glyphs.js';

type Matrix = readonly number[];
type Point = readonly [number, number];
type Glyph = number | { unicode: string; width: number; isSpace: boolean };

export interface Drawing {
  /** The name of each operator, and its operands as PDF.js gives them. */
  operators: Iterable<[string, unknown[]]>;
  fontOf(id: string): Font;
  /** From the page's own coordinates to points from its upper left corner. */
  view: Matrix;
}

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
/** A filled box up to this thick is a rule. */
const RULE_THICKNESS = 2.5;
/** The operands of each step of a path: move, line, cubic curve, quadratic curve, close. */
const PATH_OPERANDS = [2, 2, 6, 4, 0];

const applied = (m: Matrix, x: number, y: number): Point => [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
const product = (m: Matrix, n: Matrix): Matrix => [
  m[0] * n[0] + m[2] * n[1],
  m[1] * n[0] + m[3] * n[1],
  m[0] * n[2] + m[2] * n[3],
  m[1] * n[2] + m[3] * n[3],
  ...applied(m, n[4], n[5]),
];

/** Where a point lies once the page is turned so that text at this many quarter turns is upright. */
function turned([x, y]: Point, turns: number): Point {
  return turns === 0 ? [x, y] : turns === 1 ? [y, -x] : turns === 2 ? [-x, -y] : [-y, x];
}

/** One panel for each direction of text. Its words are still single glyphs, in the order of drawing. */
export function inkOf({ operators, fontOf, view }: Drawing, page: number): Panel[] {
  const glyphs: Lettering[][] = [[], [], [], []];
  const segments: [Point, Point][] = [];
  const strokes: Point[] = [];
  let state = { matrix: view, font: {} as Font, size: 1, letters: 0, spaces: 0, stretch: 1, leading: 0, rise: 0 };
  const saved: (typeof state)[] = [];
  let [line, advance] = [IDENTITY, 0];
  let [afterSpace, drawnSpaces] = [false, 0];

  function moveTo(matrix: Matrix): void {
    [line, advance] = [matrix, 0];
  }

  function show(run: readonly Glyph[]): void {
    const { font, size, letters, spaces, stretch, rise } = state;
    const matrix = product(state.matrix, line);
    const angle = Math.atan2(matrix[1] * size, matrix[0] * size) / (Math.PI / 2);
    const turns = (Math.round(angle) + 4) % 4;
    const unit = size * (font.fontMatrix?.[0] ?? 0.001);
    const scale = Math.hypot(matrix[0], matrix[1]);
    const height = Math.abs((size * (matrix[0] * matrix[3] - matrix[1] * matrix[2])) / scale);
    for (const glyph of run) {
      if (typeof glyph === 'number') {
        advance -= (glyph * size * stretch) / 1000;
        continue;
      }
      const [left, y] = turned(applied(matrix, advance, rise), turns);
      const width = Math.abs(glyph.width * unit * stretch * scale);
      advance += (glyph.width * unit + letters + (glyph.isSpace ? spaces : 0)) * stretch;
      const text = glyphText(glyph.unicode, font);
      const bare = !afterSpace;
      afterSpace = /^\s+$/.test(text);
      drawnSpaces += Number(afterSpace);
      // Slanted text is a watermark or the label of an axis.
      if (text.trim() === '' || !(height > 0) || Math.abs(angle - Math.round(angle)) > 0.03) continue;
      // Some programs give a bitmap font the size of its pixel.
      const pixels = font.isType3Font && width > 3 * height;
      glyphs[turns].push({ text, left, right: left + width, y, size: pixels ? 10 : height, bare });
    }
  }

  function trace(paint: string, path: ArrayLike<number>): void {
    const outlines: Point[][] = [];
    for (let i = 0; i < path.length; i += PATH_OPERANDS[path[i]] + 1) {
      const end = i + PATH_OPERANDS[path[i]];
      if (path[i] === 0) outlines.push([]);
      const outline = outlines.at(-1);
      outline?.push(end === i ? outline[0] : applied(state.matrix, path[end - 1], path[end]));
    }
    for (const outline of outlines) {
      if (/stroke/i.test(paint)) {
        for (let i = 1; i < outline.length; i++) {
          const [a, b] = [outline[i - 1], outline[i]];
          if (Math.min(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) < 0.1) segments.push([a, b]);
          else strokes.push(b);
        }
      } else if (/fill/i.test(paint) && outline.length <= 8) fillBox(outline);
    }
  }

  function fillBox(corners: readonly Point[]): void {
    const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    if (Math.min(right - left, bottom - top) > RULE_THICKNESS) return;
    const [x, y, flat] = [(left + right) / 2, (top + bottom) / 2, right - left > bottom - top];
    segments.push([flat ? [left, y] : [x, top], flat ? [right, y] : [x, bottom]]);
  }

  const actions: Record<string, (...operands: never[]) => unknown> = {
    save: () => saved.push({ ...state }),
    restore: () => (state = saved.pop() ?? state),
    transform: (...matrix: number[]) => (state.matrix = product(state.matrix, matrix)),
    paintFormXObjectBegin(matrix: Matrix | null) {
      saved.push({ ...state });
      state.matrix = product(state.matrix, matrix ?? IDENTITY);
    },
    paintFormXObjectEnd: () => actions.restore(),
    beginText: () => moveTo(IDENTITY),
    setTextMatrix: (matrix: Matrix) => moveTo(matrix),
    moveText: (x: number, y: number) => moveTo(product(line, [1, 0, 0, 1, x, y])),
    setLeadingMoveText(x: number, y: number) {
      state.leading = -y;
      moveTo(product(line, [1, 0, 0, 1, x, y]));
    },
    nextLine: () => moveTo(product(line, [1, 0, 0, 1, 0, -state.leading])),
    setLeading: (leading: number) => (state.leading = leading),
    setFont: (id: string, size: number) => Object.assign(state, { font: fontOf(id), size }),
    setCharSpacing: (letters: number) => (state.letters = letters),
    setWordSpacing: (spaces: number) => (state.spaces = spaces),
    setHScale: (percent: number) => (state.stretch = percent / 100),
    setTextRise: (rise: number) => (state.rise = rise),
    showText: show,
    constructPath: (paint: string, [path]: (ArrayLike<number> | null)[]) => trace(paint, path ?? []),
    // Files that went through PostScript draw a rule as a picture of one pixel.
    paintSolidColorImageMask: () => fillBox([applied(state.matrix, 0, 0), applied(state.matrix, 1, 1)]),
  };
  for (const [name, operands] of operators) actions[name]?.(...(operands as never[]));

  return glyphs.flatMap((words, turns) => {
    if (words.length === 0) return [];
    // TeX draws no spaces, but a figure on its page may.
    if (drawnSpaces < 0.07 * glyphs.flat().length) for (const glyph of words) glyph.bare = false;
    const panel: Panel = { page, words, rules: [], uprights: [], strokes: [] };
    for (const ends of segments) {
      const [[x, y], [toX, toY]] = ends.map((point) => turned(point, turns));
      if (Math.abs(y - toY) < 0.1) panel.rules.push({ left: Math.min(x, toX), right: Math.max(x, toX), y });
      else panel.uprights.push({ x, top: Math.min(y, toY), bottom: Math.max(y, toY) });
    }
    panel.strokes = strokes.map((point) => turned(point, turns)).map(([x, y]) => ({ x, y }));
    return [panel];
  });
}
