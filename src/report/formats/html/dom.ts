/** The document on which charts and formulas are built, and the way from it into the page. */
import { parseHTML } from 'linkedom/worker';
import { html, type Markup } from '../markup.js';

export const { document } = parseHTML('<!doctype html><html><body></body></html>');

const TEXT_NODE = 3;
const NAME = /^[a-z][\w-]*$/i;

/** Gives the value that an attribute has in the page, or undefined to leave it out. */
export type AttributeFilter = (name: string, value: string) => string | undefined;

/** Escapes all text and all values itself, which linkedom does not, and drops elements that are not `allowed`. */
export function markupOf(node: Node, allowed: RegExp, filter: AttributeFilter): Markup {
  if (node.nodeType === TEXT_NODE) return html`${node.textContent}`;
  const { localName: tag = '', attributes, childNodes } = node as Element;
  if (!NAME.test(tag) || !allowed.test(tag)) return html``;
  const kept = Array.from(attributes).map(({ name, value }) => {
    const shown = NAME.test(name) ? filter(name, value) : undefined;
    return shown !== undefined && html` ${name}="${shown}"`;
  });
  const children = Array.from(childNodes, (child) => markupOf(child, allowed, filter));
  return children.length === 0 ? html`<${tag}${kept}/>` : html`<${tag}${kept}>${children}</${tag}>`;
}
