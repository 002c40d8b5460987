/** Glyphs become words, with their exponents, subscripts and stacked fractions. Distances are in ems of the type. */

import { runsOf } from '../../../support/collections.js';
import { fraction, lowered, raised } from '../notation.js';
import { extentOf, type Lettering, middleOf, overlapOf, type Panel, type Rule, widthOf } from './geometry.js';
import { withCellsUnwrapped } from './wrapped-cells.js';

/** Below TeX's thin space, above its kerns. */
const WORD_GAP = 0.13;
const SAME_BASELINE = 0.07;

function joined(parts: readonly Lettering[]): Lettering {
  let text = parts[0].text;
  for (let i = 1; i < parts.length; i++) {
    text += (parts[i].left - parts[i - 1].right > WORD_GAP * parts[i].size ? ' ' : '') + parts[i].text;
  }
  return { ...parts[0], ...extentOf(parts), text };
}

/** Stretches of glyphs that were drawn one after the other, in one size, without a gap. */
function piecesOf(glyphs: readonly Lettering[]): Lettering[] {
  const runs = runsOf(glyphs, (last, next) => {
    const gap = (next.left - last.right) / last.size;
    const moved = Math.abs(next.y - last.y) > SAME_BASELINE * last.size || Math.abs(next.size / last.size - 1) > 0.05;
    return moved || gap > WORD_GAP || gap < -0.25;
  });
  // Poor man's bold prints the same text several times, a hair apart.
  const pieces = runs.map(joined);
  return pieces.filter(
    ({ text, left, y }, i) =>
      text !== pieces[i - 1]?.text || Math.hypot(left - pieces[i - 1].left, y - pieces[i - 1].y) > 1,
  );
}

/** Borders are drawn cell by cell. */
function mergedRules(rules: readonly Rule[]): Rule[] {
  const levels = runsOf(
    rules.toSorted((a, b) => a.y - b.y),
    (_, next, [first]) => next.y - first.y > 0.6,
  );
  return levels.flatMap((level) => {
    const merged: Rule[] = [];
    for (const rule of level.sort((a, b) => a.left - b.left)) {
      const last = merged.at(-1);
      if (last && rule.left - last.right < 2) last.right = Math.max(last.right, rule.right);
      else merged.push({ ...rule });
    }
    return merged;
  });
}

/** Finds what lies near a height without a search of the whole page. */
class Shelves {
  private readonly shelves = new Map<number, Lettering[]>();
  private static readonly HEIGHT = 16;

  add(piece: Lettering): void {
    const key = Math.floor(piece.y / Shelves.HEIGHT);
    if (!this.shelves.get(key)?.push(piece)) this.shelves.set(key, [piece]);
  }

  near(y: number): Lettering[] {
    const key = Math.floor(y / Shelves.HEIGHT);
    return [key - 1, key, key + 1].flatMap((at) => this.shelves.get(at) ?? []);
  }
}

/** The words beside a fraction stand just below its bar. Those beside an underlined number stand level with it. */
function isUnderline(rule: Rule, top: Lettering, near: readonly Lettering[], rules: readonly Rule[]): boolean {
  const others = near.filter((piece) => overlapOf(piece, rule) <= 0);
  const level = others.filter(({ y, size }) => y > rule.y && y - rule.y < 0.5 * size);
  if (level.some(({ size }) => size > 1.2 * top.size && rule.y - top.y < 0.35 * top.size && top.text.length < 4))
    return false;
  const barred = (piece: Lettering): boolean =>
    rules.some((other) => Math.abs(other.y - rule.y) < 1 && overlapOf(other, piece) > 0);
  return (
    level.length === 0 ||
    others.some((piece) => Math.abs(piece.y - top.y) < 0.1 && piece.size === top.size && !barred(piece))
  );
}

/** A bar is as wide as the wider of the two things that are centred on it; the rule of a table is wider. */
function withFractions(pieces: readonly Lettering[], rules: readonly Rule[]): [Lettering[], Rule[]] {
  const shelves = new Shelves();
  for (const piece of pieces) shelves.add(piece);
  const left = new Set(pieces);
  const isBar = (rule: Rule): boolean => {
    const along = shelves
      .near(rule.y)
      .filter((piece) => piece.left > rule.left - 1 && piece.right < rule.right + 1 && left.has(piece));
    const [above, below] = [
      along.filter(({ y, size }) => y < rule.y && rule.y - y < 0.52 * size),
      along.filter(({ y, size }) => y > rule.y && y - rule.y < 1.1 * size),
    ];
    if (above.length === 0 || below.length === 0) return false;
    const size = Math.max(...below.map((piece) => piece.size));
    above.push(...along.filter((piece) => piece.size < 0.9 * size && rule.y - piece.y < size && piece.y < rule.y));
    const parts = [[...new Set(above)], below];
    const extents = parts.map(extentOf);
    if (widthOf(rule) - Math.max(...extents.map(widthOf)) > 0.5 * size) return false;
    if (extents.some((extent) => Math.abs(middleOf(extent) - middleOf(rule)) > 0.2 * size)) return false;
    if (isUnderline(rule, above[0], shelves.near(rule.y), rules)) return false;
    const words = parts.map(withScripts);
    if (words.some((part) => part.some((word, i) => i > 0 && word.left - part[i - 1].right > 0.5 * size))) return false;
    for (const piece of parts.flat()) left.delete(piece);
    left.add({ ...rule, y: rule.y + 0.3 * size, size, text: fraction(joined(words[0]).text, joined(words[1]).text) });
    return true;
  };
  const others = rules.filter((rule) => widthOf(rule) > 120 || !isBar(rule));
  return [[...left], others];
}

interface Word extends Lettering {
  /** The script that the word ends in, which the next piece may continue. */
  script?: Lettering;
}

/** How `piece` continues `word`, if it does. */
function continuation(word: Word, piece: Lettering): ((text: string) => string) | undefined {
  const gap = (piece.left - word.right) / word.size;
  const drop = (piece.y - word.y) / word.size;
  if (gap > 0.3 || drop < -0.75 || drop > 0.5 || piece.left < word.left) return undefined;
  const small = piece.size < 0.92 * word.size;
  // A subscript and an exponent may start at the same place.
  if (gap < -0.3 && !(small && word.script && piece.left > word.script.left - 0.3 * word.size)) return undefined;
  if (Math.abs(drop) <= SAME_BASELINE) return gap <= WORD_GAP ? (text) => text : undefined;
  if (drop < 0 && drop > -0.17) return gap <= WORD_GAP ? (text) => text : undefined;
  // An author may raise an exponent without making it smaller.
  if (/^′+$/.test(piece.text)) return (text) => text;
  if (!small && !(drop < -0.2 && drop > -0.55 && gap <= WORD_GAP && /10$/.test(word.text))) return undefined;
  return drop < 0 ? raised : lowered;
}

function withScripts(pieces: readonly Lettering[]): Lettering[] {
  const shelves = new Shelves();
  const words: Word[] = [];
  for (const piece of pieces.toSorted((a, b) => a.left - b.left)) {
    let base: Word | undefined;
    for (const word of shelves.near(piece.y)) {
      if (piece.left - word.right > word.size || !continuation(word, piece)) continue;
      if (!base || Math.abs(word.y - piece.y) < Math.abs(base.y - piece.y)) base = word;
    }
    const set = base && continuation(base, piece);
    if (base && set) {
      base.text += set(piece.text);
      base.right = Math.max(base.right, piece.right);
      base.script = piece.size < 0.92 * base.size ? piece : undefined;
      if (!base.script) base.size = Math.max(base.size, piece.size);
    } else {
      words.push({ ...piece });
      shelves.add(words[words.length - 1]);
    }
  }
  return words;
}

export function withWords(panel: Panel): Panel {
  const [pieces, rules] = withFractions(piecesOf(panel.words), mergedRules(panel.rules));
  const whole = withCellsUnwrapped(pieces, rules, (line) => joined(withScripts(line)).text);
  return { ...panel, words: withScripts(whole), rules: rules.filter((rule) => widthOf(rule) > 8) };
}
