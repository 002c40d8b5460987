/** A stretch of LaTeX as the plain text that it prints. */
import { fraction, lowered, raised } from '../notation.js';
import { type NumberOptions, numberOptions, printedNumber } from './siunitx.js';
import { Cursor, rawOf, type TexNode } from './tree.js';
import { ENVIRONMENT_ARGUMENTS, SILENT, SYMBOLS, TEXT_BOXES } from './vocabulary.js';

export interface Style {
  math: boolean;
  /** Between $$ and $$. */
  displayed?: boolean;
  numbers: NumberOptions;
  /** What each \label refers to. */
  labels?: ReadonlyMap<string, string>;
}

export const DISPLAYED = /^(?:equation|align|alignat|eqnarray|gather|multline|displaymath|math|flalign)\*?$/;
/** What may stand in brackets after a row break. Anything else in them opens the next row, as [12] does. */
export const LENGTH = /\d ?(?:pt|em|ex|[cm]m|in|bp|pc)|\\/;

export function contentOf({ environment, children = [] }: TexNode): TexNode[] {
  const cursor = new Cursor(children);
  if (environment)
    cursor.skip(ENVIRONMENT_ARGUMENTS.get(`\\${environment}`) ?? (DISPLAYED.test(environment) ? '' : 'o'));
  return cursor.rest();
}

export function typeset(nodes: readonly TexNode[], outer: Style): string {
  const [cursor, style] = [new Cursor(nodes), { ...outer }];
  let text = '';
  for (let node = cursor.next(); node; node = cursor.next()) text += printed(node, cursor, style);
  return text;
}

/** Takes the node's arguments from the cursor, and notes in `style` where a formula starts or ends. */
export function printed(node: TexNode, cursor: Cursor, style: Style): string {
  const { text, environment } = node;
  if (node.children) {
    const content = typeset(contentOf(node), { ...style, math: style.math || DISPLAYED.test(environment ?? '') });
    return environment ? ` ${content} ` : content;
  }
  if (text.length > 1 && text[0] === '\\') return command(text, cursor, style);
  if (text === '$') {
    // Two in a row open a display, unless they end one formula and start the next.
    if (cursor.peek()?.text === '$' && (!style.math || style.displayed)) style.displayed = cursor.next() && !style.math;
    style.math = !style.math;
    return '';
  }
  if (text === '^' || text === '_') return (text === '^' ? raised : lowered)(scriptAt(cursor, style));
  if (text === '-' && !style.math) while (cursor.peek()?.text === '-') cursor.next();
  if (text === '~' || text === '&') return ' ';
  return text === ' ' && style.math ? '' : text;
}

/** In x_\mathrm{max} the script is the command with its argument. */
function scriptAt(cursor: Cursor, style: Style): string {
  const nodes = cursor.argument();
  if (nodes.length === 1 && /^\\(?:math|text)/.test(nodes[0].text)) return typeset(cursor.argument(), style);
  // Outside a formula, 10^-3 can only come from text that LaTeX never saw.
  if (nodes[0]?.text === '-' && nodes.length === 1)
    while (/^\d$/.test(cursor.peek()?.text ?? '')) nodes.push(...cursor.argument());
  return typeset(nodes, style).trim();
}

function command(name: string, cursor: Cursor, style: Style): string {
  const argument = (math = style.math): string => typeset(cursor.argument(), { ...style, math });
  const symbol = SYMBOLS.get(name);
  if (symbol !== undefined) return symbol;
  const signature = SILENT.get(name);
  if (signature !== undefined) {
    cursor.skip(signature);
    return '';
  }
  if (TEXT_BOXES.test(name)) {
    cursor.skip('soo');
    return argument(false);
  }
  if (/^\\(?:[dtcs]|nice)?frac$/.test(name)) return fraction(argument(true), argument(true));
  if (/^\\(?:[a-z]*cite[a-z]*)$/i.test(name)) {
    cursor.skip('soo');
    return `[${rawOf(cursor.argument())}]`;
  }
  if (/^\\(?:auto|eq|[cC])?ref$/.test(name)) {
    const number = style.labels?.get(rawOf(cursor.argument()));
    return number === undefined ? '?' : name === '\\ref' ? number : `Table ${number}`;
  }
  if (/^\\(?:num|tablenum|numprint|np|SI|qty)$/.test(name)) {
    const options = { ...style.numbers, ...numberOptions(rawOf(cursor.option() ?? [])) };
    const number = printedNumber(argument(true), options);
    if (name === '\\SI' || name === '\\qty') cursor.skip('m');
    return number;
  }
  switch (name) {
    case '\\(':
    case '\\[':
    case '\\)':
    case '\\]':
      style.math = '(['.includes(name[1]);
      return '[]'.includes(name[1]) ? ' ' : '';
    case '\\\\':
      cursor.take('*');
      cursor.option('[]', LENGTH);
      return ' ';
    case '\\left':
    case '\\right':
      cursor.take('.');
      return '';
    case '\\ensuremath':
      return argument(true);
    case '\\operatorname':
      return ` ${argument()}${/^[_^(]$/.test(cursor.peek()?.text ?? '') ? '' : ' '}`;
    case '\\textsuperscript':
      return raised(argument());
    case '\\textsubscript':
      return lowered(argument());
    case '\\sqrt':
      return `sqrt(${argument()})`;
    case '\\diagbox':
    case '\\backslashbox':
      cursor.skip('o');
      return `${argument()} / ${argument()}`;
    case '\\replaced': {
      cursor.skip('o');
      const replacement = argument();
      cursor.skip('m');
      return replacement;
    }
    case '\\multicolumn':
      cursor.skip('mm');
      return '';
    default:
      // An unknown command shows by its name: dropping it could turn 1.2\e{3} into 1.23.
      if (name.length === 2 && !/[a-z]/i.test(name)) return name[1];
      // With a bare e or d it would even be another number.
      if (/^\\[ed]$/i.test(name) && cursor.peek()?.children) return ` ${name[1]}?`;
      return ` ${name.slice(1)}${style.math && /^[_^(]$/.test(cursor.peek()?.text ?? '') ? '' : ' '}`;
  }
}
