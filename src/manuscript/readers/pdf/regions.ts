/** Finds which lines of a panel are captions, which are tables, and which are running text. */
import { captionIn } from '../assembly.js';
import { isData, type Line } from './baselines.js';
import { type Extent, extentOf, middleOf, middleValue, overlapOf, type Panel, type Rule, widthOf } from './geometry.js';

export interface Region {
  kind: 'paragraph' | 'caption' | 'table';
  lines: Line[];
  panel: Panel;
}

/** In ems: the furthest that two rows of one table lie apart. */
const WIDEST_PITCH = 4.5;
/** Labels and second headers between two rows of numbers. */
const MOST_INNER_LINES = 4;
const MOST_HEADER_LINES = 7;

const isEquation = ({ cells, text }: Line): boolean =>
  /^\((?:[A-Z]\.?)?\d+(?:\.\d+)?[a-z]?\)$/.test(cells[cells.length - 1].text) && /[=≤<≥>]/.test(text);
const hasCells = (line: Line): boolean => line.cells.length > 1 && !line.prose && !isEquation(line);
const isRow = (line: Line): boolean => isData(line) && !isEquation(line);

/** The rules between two heights that run along most of `extent`. */
export function rulesBetween(rules: readonly Rule[], top: number, bottom: number, extent: Extent): Rule[] {
  return rules.filter((rule) => rule.y > top && rule.y < bottom && overlapOf(rule, extent) > 0.85 * widthOf(extent));
}

export class Finder {
  /** The region that each line has been given to. */
  readonly owners: (Region | undefined)[] = [];

  constructor(
    readonly lines: readonly Line[],
    readonly panel: Panel,
  ) {}

  private claim(kind: Region['kind'], from: number, to: number): void {
    const region = { kind, lines: this.lines.slice(from, to + 1), panel: this.panel };
    for (let i = from; i <= to; i++) this.owners[i] = region;
  }

  private free(i: number): boolean {
    return i >= 0 && i < this.lines.length && !this.owners[i];
  }

  /** In ems, from the line above. */
  private pitch(i: number): number {
    const [above, line] = [this.lines[i - 1], this.lines[i]];
    return above && line ? (line.y - above.y) / Math.max(line.size, above.size) : Infinity;
  }

  /** The rules between line i and the one above it. */
  private rulesAbove(i: number, extent: Extent): Rule[] {
    return rulesBetween(this.panel.rules, this.lines[i - 1]?.y ?? -Infinity, this.lines[i]?.y ?? Infinity, extent);
  }

  private ruledAbove(i: number): boolean {
    return this.panel.rules.some(
      (rule) => rule.y > this.lines[i - 1].y && rule.y < this.lines[i].y && widthOf(rule) > 40,
    );
  }

  captions(): void {
    const { lines } = this;
    const usual = middleValue(lines.flatMap((line, i) => (line.prose && lines[i - 1]?.prose ? [this.pitch(i)] : [])));
    for (const [from, line] of lines.entries()) {
      if (!this.free(from) || !captionIn(line.text)) continue;
      // A sentence may end in "Table 3." at the start of a line.
      const above = lines[from - 1];
      const runsOn = this.free(from - 1) && above.prose && !/[.:!?]$/.test(above.text) && !this.ruledAbove(from);
      if (runsOn && this.pitch(from) < 1.1 * (usual ?? 1.3) && Math.abs(above.size - line.size) < 0.3) continue;
      let to = from;
      while (this.free(to + 1) && this.continuesCaption(from, to + 1, Math.min(usual ?? 0, 2.5))) to++;
      this.claim('caption', from, to);
    }
  }

  private continuesCaption(from: number, i: number, usualPitch: number): boolean {
    // Parts of a formula may stand on baselines of their own.
    if (this.pitch(i) < 0.75 && !this.ruledAbove(i)) return true;
    const stray = i - 1 > from && this.pitch(i - 1) < 0.75 && widthOf(this.lines[i - 2]) > widthOf(this.lines[i - 1]);
    const [last, line] = [this.lines[i - (stray ? 2 : 1)], this.lines[i]];
    if (this.ruledAbove(i) || isRow(line) || captionIn(line.text) || /^\([a-h]\) /.test(line.text)) return false;
    if (line.cells.some((cell, k) => cell.left - line.cells[k - 1]?.right > 1.1 * line.size)) return false;
    if (!line.prose && this.lines[i + 1] && isRow(this.lines[i + 1]) && !this.ruledAbove(i + 1)) return false;
    if (i === from + 1 && !captionIn(last.text)?.caption) return this.pitch(i) < 3;
    const aligned = Math.min(Math.abs(line.left - last.left), Math.abs(middleOf(line) - middleOf(last))) < 2;
    if (!line.prose && !aligned && widthOf(last) < 18 * last.size) return false;
    const ended = last.text.endsWith('.') && widthOf(last) < widthOf(line) - 3 * line.size;
    return !ended && this.pitch(i) < Math.max(1.5, 1.1 * usualPitch);
  }

  /** Tables grow from rows of numbers. One of words alone is known by its caption. */
  tables(): void {
    for (const isSeed of [isRow, hasCells]) {
      for (let from = 0; from < this.lines.length; from++) {
        if (!this.free(from) || !isSeed(this.lines[from])) continue;
        const to = this.lastRow(from, isSeed);
        const extent = extentOf(this.lines.slice(from, to + 1));
        const [top, bottom] = [this.headerTop(this.edge(from, -1, extent), extent), this.edge(to, 1, extent)];
        const captioned = [top - 1, bottom + 1].some((i) => this.owners[i]?.kind === 'caption');
        const ruled = this.rulesAbove(top, extent).length > 0 && this.rulesAbove(bottom + 1, extent).length > 0;
        // A page may end with the header.
        const isWhole = bottom > top || (captioned && bottom === this.lines.length - 1);
        if (isSeed === isRow || (isWhole && (captioned || ruled))) this.claim('table', top, bottom);
        from = to;
      }
    }
  }

  /** Whatever stands between a table and its caption, or the top of the page, is its header, unless it is running text. */
  private headerTop(top: number, extent: Extent): number {
    const isTitle = (line: Line): boolean => line.size > 1.15 * this.lines[top].size || /^\d/.test(line.text);
    const mayHead = (i: number): boolean => {
      const line = this.lines[i];
      const isText = line.prose || isRow(line) || /^\([a-h]\) |[.:]$/.test(line.text);
      const isWithin = this.fits(line, extent) || (this.free(i - 1) && hasCells(this.lines[i - 1]));
      return (
        !isText &&
        isWithin &&
        !isTitle(line) &&
        this.pitch(i + 1) < (hasCells(line) || this.pitch(i) < 0.8 ? WIDEST_PITCH : 2.6)
      );
    };
    let at = top;
    while (this.free(at - 1) && top - at < MOST_HEADER_LINES && mayHead(at - 1)) at--;
    return at <= 1 || this.owners[at - 1]?.kind === 'caption' ? at : top;
  }

  /** A label that spans rows may stand between two of them, however far to their left. */
  private isBeside(i: number, extent: Extent): boolean {
    const [line, next] = [this.lines[i], this.lines[i + 1]];
    return !line.prose && line.right < extent.left && next && isRow(next) && this.pitch(i) + this.pitch(i + 1) < 3.5;
  }

  private lastRow(from: number, isSeed: (line: Line) => boolean): number {
    const { lines } = this;
    let [last, extent]: [number, Extent] = [from, lines[from]];
    let widest = 0;
    for (let i = from + 1; this.free(i) && i - last <= MOST_INNER_LINES + 1 && this.pitch(i) < WIDEST_PITCH; i++) {
      const rules = this.rulesAbove(i, extent);
      // The bottom rule of one table, then the top rule of the next.
      if (rules.length > 1 && rules[rules.length - 1].y - rules[0].y > 0.6 * lines[i].size) break;
      if (isSeed(lines[i])) {
        if (overlapOf(extent, lines[i]) <= 0) break;
        for (; last < i; last++) widest = Math.max(widest, this.pitch(last + 1));
        extent = extentOf([extent, lines[i]]);
      } else if (!this.isBeside(i, extent)) {
        const apart = widest > 0 && this.pitch(i) > 1.7 * widest;
        if (!this.fits(lines[i], extent) || (apart && (hasCells(lines[i]) ? !rules.length : lines[i].prose))) break;
      }
    }
    return last;
  }

  /** Whether a line without numbers can belong to a table whose rows have this extent. */
  private fits(line: Line, extent: Extent): boolean {
    const near = rulesBetween(this.panel.rules, line.y - 12 * line.size, line.y + 12 * line.size, extent);
    const { left, right } = extentOf([extent, ...near]);
    const slack = hasCells(line) ? Infinity : (line.prose ? 0.5 : 15) * line.size;
    return !isEquation(line) && line.left > left - slack && line.right < right + slack;
  }

  /** The outermost line above (side -1) or below (1) the rows: that before the table's last rule, or with cells. */
  private edge(row: number, side: 1 | -1, extent: Extent): number {
    const { lines } = this;
    const beyond = (i: number): Rule[] => {
      const rules = this.rulesAbove(side < 0 ? i : i + 1, extent);
      return rules.filter(({ y }) => Math.abs(y - lines[i].y) < 3 * lines[i].size);
    };
    const pitchTo = (i: number): number => this.pitch(side < 0 ? i + 1 : i);
    const inner = [0, 1, 2]
      .map((k) => (side < 0 ? row + 1 + k : row - k))
      .filter((i) => this.free(i) && this.free(i - 1));
    const rowPitch = Math.min(
      Math.max(
        1.2,
        ...inner.map((i) => this.pitch(i)).filter((pitch, k) => k === 0 || (this.pitch(inner[0]) < 1 && pitch < 3)),
      ),
      3,
    );
    let [ruled, loose] = [row, row];
    for (let i = row + side; this.free(i) && Math.abs(i - row) <= MOST_HEADER_LINES; i += side) {
      const crossed = beyond(i - side);
      if (!this.fits(lines[i], extent) || pitchTo(i) > WIDEST_PITCH || isRow(lines[i])) break;
      if (crossed.length > 1 && crossed[crossed.length - 1].y - crossed[0].y > 0.6 * lines[i].size) break;
      // Past a rule that may be the table's last, only a line close to it, as in a cell, can belong.
      const distance = crossed.length > 0 ? Math.abs(crossed[0].y - lines[i].y) / lines[i].size : 0;
      const outer = side > 0 || ruled !== row;
      if (outer && crossed.length > 0 && !hasCells(lines[i]) && (side > 0 || lines[i].prose || distance > 1)) break;
      if (beyond(i).length > 0) ruled = i;
      const close = pitchTo(i) < Math.max(1.35 * rowPitch, crossed.length > 0 || i === row - 1 ? 2.6 : 0);
      const belongs =
        side < 0 ? this.isHeading(i, row, extent) : crossed.length === 0 && this.isLastRow(i, row, extent);
      if (loose === i - side && close && belongs) loose = i;
    }
    return ruled === row ? loose : ruled;
  }

  /** A lone phrase heads a table if more of the header stands above it, or it starts right of the first column. */
  private isHeading(i: number, row: number, extent: Extent): boolean {
    const line = this.lines[i];
    // Headings of different heights are centred on each other.
    if (this.pitch(i + 1) < 0.8) return true;
    if (hasCells(line) || line.prose || /[.:]$/.test(line.text)) return hasCells(line);
    if (this.owners[i - 1]?.kind === 'caption') return true;
    if (this.free(i - 1) && !this.lines[i - 1].prose && this.pitch(i) < (hasCells(this.lines[i - 1]) ? 2.6 : 1))
      return true;
    return (i === row - 1 && widthOf(line) > 0.7 * widthOf(extent)) || line.left > extent.left + 2 * line.size;
  }

  /** A row with few numbers or none, or the end of a number that was wrapped. */
  private isLastRow(i: number, row: number, extent: Extent): boolean {
    const line = this.lines[i];
    if (line.cells.length === this.lines[row].cells.length && hasCells(line)) return true;
    const inside = overlapOf(line, extent) > widthOf(line) - line.size;
    const endsNumbers = line.cells.every(({ text }) => /^(?:[eE][-+]?|×10\^?-?)\d+$/.test(text));
    return inside && (line.numbers > 0 || endsNumbers) && (hasCells(line) || this.pitch(i) < 1.35);
  }
}
