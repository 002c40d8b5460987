/** HTML: a journal's page, a notebook's export, or what Markdown renders to. */
import type { Document } from '../../document.js';
import {
  attachCaptions,
  type Block,
  type Caption,
  captionIn,
  cellCounter,
  documentOf,
  tableBlock,
  textBlock,
} from '../assembly.js';
import { childOf, type Element, elementsIn, outermost, parseMarkup, rawText } from '../markup.js';
import { cellText, proseText } from '../notation.js';
import { filledRows, type SpanningRow } from '../spans.js';
import { plainBlocks } from '../text/embedded.js';
import { BLOCK, inlineText, isUnseen } from './inline.js';

/** Markdown's renderer notes the line of the source. */
const lineOf = ({ attributes, line }: Element): number => Number(attributes['data-source-line'] ?? line);

function captionOf(text: string): Caption {
  return captionIn(text) ?? { caption: text || undefined };
}

function rowsOf(table: Element, file: string): SpanningRow[] {
  // The foot is shown last wherever it stands, and no span reaches out of the head, a body or the foot.
  const sections = [table, ...elementsIn(table).filter(({ name }) => /^t(?:head|body|foot)$/.test(name))];
  const rank = ({ name }: Element): number => ['thead', 'table', 'tbody', 'tfoot'].indexOf(name);
  return sections
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((section) => {
      const own = { ...section, children: elementsIn(section).filter((child) => !sections.includes(child)) };
      const rows = outermost(own, 'tr');
      return rows.map((row, i) => ({
        line: lineOf(row),
        cells: outermost(row, 'td', 'th').map((cell) => {
          const [columns, down] = ['colspan', 'rowspan'].map((name) => Number.parseInt(cell.attributes[name], 10));
          const rest = rows.length - i;
          return {
            text: cellText(inlineText(cell, file)),
            columns: Math.max(columns || 1, 1),
            rows: down === 0 ? rest : Math.min(Math.max(down || 1, 1), rest),
          };
        }),
      }));
    });
}

export function readHtml(source: string, file: string): Document {
  const root = parseMarkup(source, 'html', file);
  const counted = cellCounter(file);
  const isGrid = (table: Element): boolean =>
    outermost(table, 'tr').filter((row) => outermost(row, 'td', 'th').length > 1).length > 1;

  function blocksIn(parent: Element): Block[] {
    const blocks: Block[] = [];
    let text = '';
    const endParagraph = (): void => {
      if (text.trim() !== '') blocks.push(textBlock(proseText(text), { file, line: lineOf(parent) }));
      text = '';
    };
    for (const child of parent.children) {
      if (typeof child !== 'string' && isUnseen(child)) continue;
      if (typeof child === 'string' || !(BLOCK.test(child.name) || outermost(child, 'table', 'p', 'pre').length > 0))
        text += inlineText(child, file);
      else {
        endParagraph();
        for (const block of blocksOf(child)) blocks.push(block);
      }
    }
    endParagraph();
    return blocks;
  }

  function blocksOf(element: Element): Block[] {
    const { name, attributes } = element;
    const location = { file, line: lineOf(element) };
    if (name === 'pre') return plainBlocks(rawText(element), location);
    if (name === 'caption') return [{ kind: 'caption', location, ...captionOf(proseText(inlineText(element, file))) }];
    const laysOut = attributes.role === 'presentation' || /equation|eqn/.test(attributes.class ?? '');
    if (
      name === 'table' &&
      !laysOut &&
      !outermost(element, 'table').some(isGrid) &&
      outermost(element, 'td', 'th').length > 1
    ) {
      const caption = captionOf(proseText(inlineText(childOf(element, 'caption') ?? '', file)));
      return [counted(tableBlock(location, () => filledRows(rowsOf(element, file), 'omitted', file), caption))];
    }
    if (name === 'figure' && outermost(element, 'table').length > 0) {
      const legend = childOf(element, 'figcaption');
      const blocks = blocksIn({ ...element, children: element.children.filter((child) => child !== legend) });
      attachCaptions(blocks);
      const { number, caption } = captionOf(proseText(inlineText(legend ?? '', file)));
      return blocks.map((block) =>
        block.kind === 'table'
          ? {
              ...block,
              number: block.number ?? number,
              caption: [caption, block.caption].filter(Boolean).join(' ') || undefined,
            }
          : block,
      );
    }
    // A list of references is cited by the numbers that the browser gives it.
    if (name === 'ol' && outermost(element, 'table', 'pre').length === 0) {
      const first = Number(attributes.start ?? 1);
      return outermost(element, 'li').map((item, i) => ({
        kind: 'paragraph',
        text: `[${first + i}] ${proseText(inlineText(item, file))}`,
      }));
    }
    return blocksIn(element);
  }

  const [title] = [...outermost(root, 'h1'), ...outermost(root, 'title')];
  return documentOf(file, blocksIn(root), title && proseText(inlineText({ ...title, name: 'h1' }, file)));
}
