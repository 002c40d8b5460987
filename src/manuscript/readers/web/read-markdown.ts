/** Markdown is rendered to HTML, with its formulas and the lines of its source, and read as that. */
import MarkdownIt from 'markdown-it';
import type { Document } from '../../document.js';
import { raised } from '../notation.js';
import { FORMULA, withFormulas } from './inline.js';
import { readHtml } from './read-html.js';

/** Holds the place of a formula, in which bars, stars and backslashes are not Markdown's. */
const HELD = /\ufdd4(\d+)\ufdd5/g;
const RULE = /^[ \t]*\|?(?:[ \t]*:?-+:?[ \t]*\|)+(?:[ \t]*:?-+:?)?[ \t]*\r?$/;

/** Markdown sees no table where the rule has another number of cells than the header. */
function withEvenTables(lines: string[]): string[] {
  const cellsIn = (line: string): number =>
    line
      .trim()
      .replace(/^\||(?<!\\)\|$/g, '')
      .split(/(?<!\\)\|/).length;
  for (const [i, line] of lines.entries()) {
    if (!RULE.test(line) || !lines[i - 1]?.includes('|') || /^(?: {4}|\t)/.test(line)) continue;
    // The bars of a norm, as in ||e||, are no borders.
    lines[i - 1] = lines[i - 1].replace(/(?<=[ |])\|\|([^|\s]{1,30})\|\|/g, '‖$1‖');
    for (let row = i + 1; lines[row]?.includes('|') && !RULE.test(lines[row]); row++) {
      lines[row] = lines[row].replace(/(?<= )\|\|(\p{L}[^|\s]{0,29})\|\|/gu, '‖$1‖');
    }
    const width = cellsIn(lines[i - 1]);
    if (width !== cellsIn(line) && width === cellsIn(lines[i + 1] ?? '')) lines[i] = `${'|---'.repeat(width)}|`;
  }
  return lines;
}

export function readMarkdown(source: string, file: string): Document {
  const formulas: string[] = [];
  const held = source.replace(FORMULA, (formula) =>
    /\n\s*\n|```|\s\|\s.*\s\|\s/.test(formula)
      ? formula
      : `\ufdd4${formulas.push(formula) - 1}\ufdd5${formula.replace(/[^\n]/g, '')}`,
  );
  const lines = withEvenTables(held.split('\n'));
  const markdown = new MarkdownIt({ html: true });
  const { escapeHtml } = markdown.utils;
  const restored = (text: string): string => text.replace(HELD, (_, i) => formulas[i] ?? '');
  const plain = (text: string, line: number): string =>
    `<pre data-source-line="${line}">${escapeHtml(restored(text))}</pre>`;
  const tokens = markdown.parse(lines.join('\n'), {});
  for (const [i, token] of tokens.entries()) {
    if (!token.map) continue;
    const line = token.map[0] + 1;
    token.attrSet('data-source-line', String(line));
    const rewrite = (content: string): unknown => Object.assign(token, { type: 'html_block', content });
    if (token.type === 'fence' || token.type === 'code_block')
      rewrite(plain(token.content, line + Number(token.type === 'fence')));
    else if (token.type === 'html_block') {
      rewrite(
        token.content
          .split('\n')
          .map((text, k) => text.replace(/<(?:table|tr|pre)\b/gi, `$& data-source-line="${line + k}"`))
          .join('\n'),
      );
    } else if (token.type === 'inline' && tokens[i - 1].type === 'paragraph_open') {
      // Rows of numbers that were pasted in without a fence, or one of Pandoc's tables.
      const own = lines.slice(...token.map);
      const rows = own.filter((text) => /\d[\s|&,;]+[-+]?\d/.test(text) && !/\p{L}{3} \p{L}+ \p{L}{3}/u.test(text));
      if (rows.length > 1) rewrite(plain(own.join('\n'), line));
      else if (/^(?:Table)?: /.test(token.content))
        rewrite(`<caption>${markdown.renderInline(token.content.replace(/^\w*: /, ''))}</caption>`);
    }
  }
  const html = markdown.renderer
    .render(tokens, markdown.options, {})
    .replace(/(?<=10)\^([-−+]?\d+)\^/g, (_, power) => raised(power))
    .replace(HELD, (_, i) => escapeHtml(withFormulas(formulas[i] ?? '', file)));
  return readHtml(html, file);
}
