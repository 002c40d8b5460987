/** HTML and XML as a plain tree. Names are without their namespace's prefix, which each program chooses for itself. */
import { Parser } from 'htmlparser2';
import { checkLimit } from './limits.js';

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Markup[];
  line: number;
}

export type Markup = Element | string;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function parseMarkup(source: string, language: 'html' | 'xml', file: string): Element {
  const root: Element = { name: '', attributes: {}, children: [], line: 1 };
  const open = [root];
  let [counted, line] = [0, 1];
  const parser: Parser = new Parser(
    {
      onopentag(name, given) {
        for (; counted < parser.startIndex; counted++) if (source[counted] === '\n') line++;
        const attributes: Record<string, string> = {};
        for (const key in given) attributes[localName(key)] = given[key];
        const element = { name: localName(name), attributes, children: [], line };
        open[open.length - 1].children.push(element);
        checkLimit(open.push(element) - 1, 'nesting', 'nested elements', file);
      },
      onclosetag: () => open.pop(),
      ontext(text) {
        const { children } = open[open.length - 1];
        if (typeof children.at(-1) === 'string') children[children.length - 1] += text;
        else children.push(text);
      },
    },
    { xmlMode: language === 'xml', recognizeSelfClosing: true },
  );
  parser.end(source);
  return root;
}

export function elementsIn(parent: Element | undefined): Element[] {
  return parent?.children.filter((node) => typeof node !== 'string') ?? [];
}

/** The element at the end of a path of children. */
export function childOf(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((element, name) => elementsIn(element).find((child) => child.name === name), parent);
}

/** The outermost descendants with one of these names. */
export function outermost(parent: Element | undefined, ...names: string[]): Element[] {
  return elementsIn(parent).flatMap((child) => (names.includes(child.name) ? [child] : outermost(child, ...names)));
}

export function rawText(node: Markup | undefined): string {
  return typeof node === 'string' ? node : (node?.children.map(rawText).join('') ?? '');
}
