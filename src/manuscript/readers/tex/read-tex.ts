/** LaTeX: source -> tokens -> expanded tokens -> tree -> paragraphs and tables. */
import type { Document } from '../../document.js';
import { cellCounter, documentOf } from '../assembly.js';
import { Expander } from './expand.js';
import { tokensOf } from './tokens.js';
import { treeOf } from './tree.js';
import { typeset } from './typeset.js';
import { Walker } from './walker.js';

/** A formula in HTML or Markdown, which is left to MathJax or KaTeX. */
export function formulaText(source: string, file: string): string {
  return typeset(treeOf(tokensOf(source, file)), { math: true, numbers: {} });
}

export function readTex(source: string, file: string, encoding?: string): Document {
  const expander = new Expander(file, encoding);
  const tree = treeOf(expander.expand(source));
  const whole = tree.some(({ environment }) => environment === 'document');
  const walked = (labels?: ReadonlyMap<string, string>): Walker => {
    const walker = new Walker(expander.macros, cellCounter(file), whole);
    const style = { math: false, numbers: {}, labels };
    if (whole || !tree.some(({ text }) => text === '&')) walker.walk(tree, style);
    else walker.tabular({ ...tree[0], text: '{', environment: undefined, children: tree }, style);
    walker.endParagraph();
    return walker;
  };
  // As in LaTeX, references need a second run.
  const first = walked();
  const { blocks, title, notices } = first.labels.size > 0 ? walked(first.labels) : first;
  return { ...documentOf(file, blocks, title, notices), inputs: expander.inputs };
}
