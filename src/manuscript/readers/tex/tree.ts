/** Expanded tokens as a tree of groups and environments, and the reading of arguments from it. */
import { checkLimit } from '../limits.js';
import type { Token } from './tokens.js';

export interface TexNode extends Token {
  /** Of a group, whose text is "{", or of an environment. */
  children?: TexNode[];
  environment?: string;
}

/** What is left open ends with the environment around it, which is marked; a stray closing mark is passed over. */
export function treeOf(tokens: readonly Token[]): TexNode[] {
  const root: TexNode[] = [];
  const open: TexNode[] = [];
  for (const token of tokens) {
    const [, mark, environment] = (token.text.length > 6 && /^\\(begin|end)\{(.*)\}$/.exec(token.text)) || [];
    if (token.text === '}') {
      if (open.at(-1)?.text === '{') open.pop();
    } else if (mark === 'end') {
      const at = open.findLastIndex((node) => node.environment === environment);
      const [closed, ...unclosed] = at < 0 ? [] : open.splice(at);
      const brace = unclosed.find(({ text }) => text === '{');
      if (brace) closed.problem = `the brace in line ${brace.line} is not closed`;
    } else {
      const node = token.text === '{' || mark ? { ...token, environment, children: [] } : token;
      (open.at(-1)?.children ?? root).push(node);
      if (node !== token) checkLimit(open.push(node), 'nesting', 'nested groups', `${token.file}, line ${token.line}`);
    }
  }
  return root;
}

export function rawOf(nodes: readonly TexNode[]): string {
  return nodes.map(({ text, children }) => (text === '{' ? `{${rawOf(children ?? [])}}` : text)).join('');
}

export function findNode(nodes: readonly TexNode[], wanted: (node: TexNode) => unknown): TexNode | undefined {
  for (const node of nodes) {
    const found = wanted(node) ? node : node.children && findNode(node.children, wanted);
    if (found) return found;
  }
  return undefined;
}

const LONGEST_OPTION = 600;

export class Cursor {
  private at = 0;

  constructor(private readonly nodes: readonly TexNode[]) {}

  next(): TexNode | undefined {
    return this.nodes[this.at++];
  }

  peek(): TexNode | undefined {
    return this.nodes[this.at];
  }

  /** The node that was taken last. */
  taken(): TexNode[] {
    return this.nodes.slice(this.at - 1, this.at);
  }

  rest(): TexNode[] {
    return this.nodes.slice(this.at);
  }

  private afterSpaces(): number {
    let at = this.at;
    while (this.nodes[at]?.text === ' ') at++;
    return at;
  }

  take(text: string): boolean {
    const at = this.afterSpaces();
    if (this.nodes[at]?.text === text) this.at = at + 1;
    return this.at > at;
  }

  argument(): TexNode[] {
    this.at = this.afterSpaces();
    const node = this.next();
    return node?.text === '{' ? (node.children ?? []) : node ? [node] : [];
  }

  /** What stands between two marks, if the first comes next and the content is as `like` says. */
  option([opening, closing] = '[]', like = /^/): TexNode[] | undefined {
    const start = this.afterSpaces();
    if (this.nodes[start]?.text !== opening) return undefined;
    const ahead = this.nodes.slice(start + 1, start + LONGEST_OPTION);
    const content = ahead.slice(
      0,
      ahead.findIndex(({ text }) => text === closing),
    );
    if (ahead[content.length]?.text !== closing || !like.test(rawOf(content))) return undefined;
    this.at = start + content.length + 2;
    return content;
  }

  /** Passes over arguments: m is mandatory, o optional, p in parentheses, s a star, and d a length without braces. */
  skip(signature: string): void {
    for (const kind of signature) {
      if (kind === 'm') this.argument();
      else if (kind === 's') this.take('*');
      else if (kind !== 'd') this.option(kind === 'p' ? '()' : '[]');
      else {
        const ahead = this.nodes.slice(this.at, this.at + 16).map(({ text }) => (text.length > 1 ? '\\' : text));
        this.at += /^[ =]*-?[\d.]+ ?(?:pt|em|ex|[cm]m|in|mu|\\)/.exec(ahead.join(''))?.[0].length ?? 0;
      }
    }
  }
}
