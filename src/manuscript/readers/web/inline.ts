/** The text of HTML, with its scripts and formulas: MathML, and TeX as MathJax and KaTeX take or leave it. */
import { type Element, elementsIn, type Markup, rawText } from '../markup.js';
import { fraction, lowered, raised } from '../notation.js';
import { formulaText } from '../tex/read-tex.js';

/** A dollar sign opens a formula only before a character, and closes one only after, as in Pandoc. */
export const FORMULA =
  /\$\$([^$]{1,5000})\$\$|(?<![\\\w])\$(?=\S)([^$\n]{1,1000})(?<=[^\s\\])\$|(?<=\w)\$([\\^_][^$\n]{1,200})\$|\$ ([^$\n]{0,200}[\\^_][^$\n]{0,200})\$|\\\((.{1,1000}?)\\\)|\\\[(?![\d,\s-]+\\\])([\s\S]{1,5000}?)\\\]/g;

export const BLOCK =
  /^(?:p|div|h[1-6]|li|[uod]l|d[td]|section|article|main|header|footer|aside|blockquote|center|figure|figcaption|caption|pre|table|t[rdh]|t(?:head|body|foot)|body|html|form|details|hr)$/;

export function withFormulas(text: string, file: string): string {
  return text.replace(FORMULA, (_, ...groups) => formulaText(groups.slice(0, 6).find(Boolean), file));
}

/** What a reader does not see, and the copy of a formula that is drawn beside its MathML or TeX. */
export function isUnseen({ name, attributes }: Element): boolean {
  if (name === 'script') return !attributes.type?.startsWith('math/tex');
  return (
    /^(?:title|style|template|noscript|svg|nav|button|del|annotation(?:-xml)?|mphantom|mjx-math)$/.test(name) ||
    /(?:^| )(?:katex-html|MathJax(?:_Preview|_Display|_CHTML|_SVG)?|ltx_note|footnote-ref|anchor-link)(?: |$)/.test(
      attributes.class ?? '',
    ) ||
    (!BLOCK.test(name) &&
      /display: ?none|visibility: ?hidden/.test(attributes.style ?? '') &&
      !/math/.test(attributes.class ?? ''))
  );
}

export function inlineText(node: Markup, file: string): string {
  if (typeof node === 'string') return withFormulas(node, file);
  if (isUnseen(node)) return '';
  const { name, attributes } = node;
  if (name === 'script') return formulaText(rawText(node), file);
  if (name === 'img')
    return /^\{?\\|^\$/.test(attributes.alt ?? '') ? formulaText(attributes.alt.replaceAll('$', ''), file) : '';
  const isMath = /^m(?:ath|row|style|sup|sub|subsup|frac|sqrt|over|under|padded|fenced)$|^semantics$/.test(name);
  const parts = (isMath ? elementsIn(node) : node.children).map((child) => inlineText(child, file));
  const [first = '', second = '', third = ''] = parts;
  const text = parts.join('');
  const align = /vertical-align: ?(super|sub)/.exec(attributes.style ?? '')?.[1];
  if (name === 'sup' || align === 'super') return raised(text);
  if (name === 'sub' || align === 'sub') return lowered(text);
  if (name === 'msup') return first + raised(second);
  if (name === 'msub') return first + lowered(second);
  if (name === 'msubsup') return first + lowered(second) + raised(third);
  if (name === 'mfrac') return fraction(first, second);
  if (name === 'msqrt') return `sqrt(${text})`;
  if (name === 'mover') return first;
  if (name === 'mfenced')
    return (attributes.open ?? '(') + parts.join(attributes.separators ?? ',') + (attributes.close ?? ')');
  if (/^m[ino]$/.test(name)) return text.trim();
  return name === 'br' || name === 'mspace' || name === 'mtd' || BLOCK.test(name) ? ` ${text} ` : text;
}
