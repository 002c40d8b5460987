/** Walks a LaTeX tree for its paragraphs, floats, captions and tables. */
import type { Location } from '../../document.js';
import { attachCaptions, type Block, type TableBlock, tableBlock } from '../assembly.js';
import { holdsValues } from '../grid.js';
import { proseText } from '../notation.js';
import { plainBlocks } from '../text/embedded.js';
import { Counters, letter } from './counters.js';
import type { Macro } from './macros.js';
import { numberOptions } from './siunitx.js';
import { TABULAR, tabularRows } from './tabular.js';
import { Cursor, findNode, rawOf, type TexNode } from './tree.js';
import { contentOf, DISPLAYED, printed, type Style, typeset } from './typeset.js';

const TABLE_FLOAT = /^(?:sideways|wrap|SC)?table\*?$/;
const FIGURE_FLOAT = /^(?:sideways|wrap|SC)?figure\*?$|^algorithm/;
const isTabular = (node: TexNode): boolean => TABULAR.test(node.environment ?? '');
const locationOf = ({ file, line }: TexNode): Location => ({ file, line });

export class Walker {
  readonly blocks: Block[] = [];
  readonly notices: string[] = [];
  readonly labels = new Map<string, string>();
  title?: string;
  private readonly counters = new Counters();
  private paragraph = '';
  /** Of documents: a subfile brings its own. */
  private depth = 0;
  private float?: { isTable: boolean; blocks: Block[]; parts: Map<Block, string> };
  /** The caption of the subtable that is being read. */
  private subcaption?: string;
  /** What a \label here refers to. */
  private labelled?: string;

  constructor(
    private readonly macros: ReadonlyMap<string, Macro>,
    private readonly counted: (table: TableBlock) => TableBlock,
    /** Until \begin{document}, nothing is printed. */
    private inPreamble: boolean,
  ) {}

  endParagraph(): void {
    if (this.float) return;
    this.blocks.push({ kind: 'paragraph', text: this.inPreamble ? '' : proseText(this.paragraph) });
    this.paragraph = '';
  }

  private add(block: Block): void {
    this.endParagraph();
    (this.float?.blocks ?? this.blocks).push(block);
  }

  walk(nodes: readonly TexNode[], outer: Style): void {
    const [cursor, style] = [new Cursor(nodes), { ...outer }];
    for (let node = cursor.next(); node; node = cursor.next()) {
      if (node.children) this.enter(node, style);
      else if (node.problem) this.report(node, node.problem);
      else if (node.listing) this.listing(node, node.listing);
      else if (node.text[0] !== '\\' || !this.obey(node, cursor, style)) this.paragraph += printed(node, cursor, style);
      // What follows the document is not typeset.
      if (node.environment === 'document' && !this.depth) break;
    }
  }

  private report(node: TexNode, problem: string): void {
    if (this.inPreamble || (this.float && !this.float.isTable))
      this.notices.push(`${node.file}, line ${node.line}: ${problem}.`);
    else this.add({ kind: 'table', location: locationOf(node), rows: [], unreadable: problem });
  }

  /** Source code holds numbers too, so only what speaks of errors counts. */
  private listing(node: TexNode, text: string): void {
    if (this.inPreamble || !/err|order|rate|eoc/i.test(text)) return;
    for (const block of plainBlocks(text, locationOf(node))) if (block.kind === 'table') this.add(this.counted(block));
  }

  private enter(node: TexNode, style: Style): void {
    const name = node.environment ?? '';
    if (name === 'document' || name === 'thebibliography') {
      this.endParagraph();
      const before = this.inPreamble;
      this.inPreamble = false;
      this.depth++;
      this.walk(contentOf(node), style);
      this.depth--;
      this.endParagraph();
      this.inPreamble = before && name !== 'document';
    } else if (isTabular(node) && !name.startsWith('longtable')) this.tabular(node, style);
    else if (!this.float && (TABLE_FLOAT.test(name) || FIGURE_FLOAT.test(name) || isTabular(node)))
      this.inFloat(node, style);
    else if (name === 'subtable' || name === 'subfigure') this.inSubtable('', contentOf(node), style);
    else {
      const gap = name && ' ';
      this.paragraph += gap;
      this.walk(contentOf(node), { ...style, math: style.math || DISPLAYED.test(name) });
      this.paragraph += gap;
    }
  }

  private inFloat(node: TexNode, style: Style): void {
    this.endParagraph();
    const float = {
      isTable: !FIGURE_FLOAT.test(node.environment ?? ''),
      blocks: [] as Block[],
      parts: new Map<Block, string>(),
    };
    this.float = float;
    if (isTabular(node)) {
      const cursor = new Cursor(contentOf(node));
      let captions = 0;
      for (let part = cursor.next(); part; part = cursor.next()) {
        if (part.text === '\\label' || (part.text === '\\caption' && captions++ === 0)) this.obey(part, cursor, style);
      }
      // A longtable takes a number even without a caption.
      if (captions === 0) this.counters.step('table');
      this.tabular(node, style);
    } else this.walk(contentOf(node), style);
    this.float = undefined;
    attachCaptions(float.blocks);
    const tables = float.blocks.filter((block) => block.kind === 'table');
    for (const [i, [table, caption]] of [...float.parts].entries()) {
      if (table.kind !== 'table') continue;
      table.number &&= table.number + letter(i + 1);
      table.caption = [table.caption, caption].filter(Boolean).join(' ') || undefined;
    }
    const numbers = tables.map(({ number }) => number?.replace(float.parts.size > 0 ? /[a-z]$/ : /$/, ''));
    for (const block of float.blocks) {
      if (block.kind === 'table') this.blocks.push(block);
      else if (block.kind === 'caption' && !numbers.includes(block.number)) {
        this.blocks.push({
          ...block,
          kind: 'table',
          rows: [],
          unreadable: 'it holds no tabular; it may be a picture, or be built from a data file',
        });
      }
    }
    this.endParagraph();
  }

  private inSubtable(caption: string, content: readonly TexNode[], style: Style): void {
    const start = this.float?.blocks.length;
    this.subcaption = caption;
    this.walk(content, style);
    for (const block of this.float?.blocks.slice(start) ?? []) this.float?.parts.set(block, this.subcaption);
    this.subcaption = undefined;
  }

  tabular(node: TexNode, style: Style): void {
    const holdsTable = (inner: TexNode): boolean =>
      isTabular(inner) &&
      inner.environment !== 'array' &&
      ['&', '\\\\'].every((mark) => inner.children?.some(({ text }) => text === mark));
    const ruled = node.children?.some(({ text }) => /^\\(?:hline|toprule|midrule)$/.test(text));
    // A tabular may only lay out other tables, and an array is mostly a matrix.
    const isMatrix = node.environment === 'array' && !ruled && !this.float?.isTable && this.depth > 0;
    if (!isMatrix && !findNode(node.children ?? [], holdsTable)) {
      const table = this.counted(tableBlock(locationOf(node), () => tabularRows(node, this.macros, style)));
      const wanted =
        this.float?.isTable ||
        ruled ||
        (table.unreadable && node.children?.some(({ text }) => text === '&' || (text === '{' && node.problem))) ||
        table.rows.some(({ cells }) => holdsValues(cells));
      if (wanted) {
        this.add(table);
        return;
      }
    }
    this.walk(contentOf(node), style);
  }

  /** Whether the command is one of structure. If so, its arguments are taken. */
  private obey(node: TexNode, cursor: Cursor, style: Style): boolean {
    const { text: name } = node;
    const argument = (): string => proseText(typeset(cursor.argument(), { ...style, math: false }));
    if (name === '\\par') {
      this.paragraph += ' ';
      style.math = false;
      this.endParagraph();
    } else if (/^\\(?:chapter|(?:sub)*section|paragraph)$/.test(name)) {
      if (!cursor.take('*')) this.counters.step(name.slice(1));
      cursor.skip('o');
      this.labelled = undefined;
      this.endParagraph();
      this.paragraph += `${argument()}. `;
    } else if (/^\\(?:(?:sub|top|table)?caption(?:of)?|tbl)$/.test(name)) {
      const starred = cursor.take('*');
      const ofTable = name === '\\captionof' ? argument() === 'table' : (this.float?.isTable ?? name !== '\\caption');
      cursor.skip('o');
      const caption = argument();
      this.labelled = undefined;
      if (this.subcaption !== undefined) this.subcaption = caption;
      else if (!ofTable || name === '\\subcaption' || (starred && this.float?.blocks.length))
        this.paragraph += ` ${caption} `;
      else {
        if (!starred) this.counters.step('table');
        this.labelled = starred ? undefined : this.counters.table;
        this.add({ kind: 'caption', location: locationOf(node), number: this.labelled, caption });
      }
      // The label may stand inside the caption.
      const label = /\\label\{([^{}]*)\}/.exec(rawOf(cursor.taken()))?.[1];
      if (label && this.labelled) this.labels.set(label, this.labelled);
    } else if (/^\\(?:subfloat|subtable|subcaptionbox)$/.test(name)) {
      const caption = name === '\\subcaptionbox' ? argument() : proseText(typeset(cursor.option() ?? [], style));
      cursor.skip('oo');
      this.inSubtable(caption, cursor.argument(), style);
    } else if (name === '\\label') {
      const label = rawOf(cursor.argument());
      if (this.labelled) this.labels.set(label, this.labelled);
    } else if (name === '\\title') {
      cursor.skip('o');
      this.title = argument();
    } else if (name === '\\bibitem') {
      cursor.skip('o');
      this.endParagraph();
      this.paragraph = `[${rawOf(cursor.argument())}] `;
    } else if (name === '\\sisetup') style.numbers = { ...style.numbers, ...numberOptions(rawOf(cursor.argument())) };
    else return this.counters.obeys(name, cursor);
    return true;
  }
}
