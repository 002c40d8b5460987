/** LaTeX source as TeX reads it: control sequences and single characters, without comments. */

export interface Token {
  /** With its backslash if it is a control sequence. A blank line is \par. */
  text: string;
  file: string;
  line: number;
  /** How many macro calls led to this token. */
  depth?: number;
  /** Stands for something that could not be read, and says why. */
  problem?: string;
  /** Stands for a listing, which may be a program's log. */
  listing?: string;
}

const UNREAD = '[vV]erbatim\\*?|lstlisting|minted|comment|filecontents\\*?|tikzpicture|pspicture';
const patternFor = (letters: string): RegExp =>
  new RegExp(
    [
      String.raw`\\begin\s*\{(?<unread>${UNREAD})\}`,
      String.raw`\\(?:verb\*?|lstinline)(?<mark>[^a-zA-Z\s{[])(?<verbatim>.{0,400}?)\k<mark>`,
      String.raw`\\(?:url|href)\{[^{}\n]*\}`,
      String.raw`%.*(?:\r?\n[ \t]*(?![ \t\r\n]))?`,
      String.raw`(?<word>\\[${letters}]+)[ \t]*(?:\r?\n[ \t]*(?![ \t\r\n]))?`,
      String.raw`\s+|\\?[\s\S]`,
    ].join('|'),
    'uy',
  );
const [IN_DOCUMENT, IN_PACKAGE] = [patternFor('a-zA-Z'), patternFor('a-zA-Z@')];

export function tokensOf(source: string, file: string): Token[] {
  const tokens: Token[] = [];
  let pattern = /\.(?:sty|cls)$/.test(file) ? IN_PACKAGE : IN_DOCUMENT;
  let [at, line] = [0, 1];
  const add = (text: string): number => tokens.push({ text, file, line });
  while (at < source.length) {
    pattern.lastIndex = at;
    const { 0: text, groups = {} } = pattern.exec(source) as RegExpExecArray;
    let end = at + text.length;
    if (groups.unread) {
      const closing = `\\end{${groups.unread}}`;
      const found = source.indexOf(closing, end);
      // The start alone may stand in a definition.
      if (found >= 0 || tokens.at(-1)?.text !== '{') end = found < 0 ? source.length : found + closing.length;
      if (found >= 0 && /erbatim|listing|minted/.test(groups.unread)) {
        tokens.push({ text: ' ', file, line, listing: source.slice(at, found).replace(/^.*/, '') });
      }
    } else if (groups.mark) for (const character of groups.verbatim.replace(/[\\{}&$#]/g, '')) add(character);
    else if (groups.word === '\\makeatletter') pattern = IN_PACKAGE;
    else if (groups.word === '\\makeatother') pattern = IN_DOCUMENT;
    else if (groups.word === '\\endinput') break;
    else if (groups.word) add(groups.word);
    else if (/^\s/.test(text)) add(/\n.*\n/s.test(text) ? '\\par' : ' ');
    else if (!/^%|^\\(?:url|href)\{/.test(text)) add(/^\\\s/.test(text) ? '\\ ' : text);
    for (; at < end; at++) if (source[at] === '\n') line++;
  }
  return tokens;
}

export const sourceOf = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join('');

/** The tokens still to be read. A macro's body or a file is put back in front of them. */
export class TokenStream {
  private readonly stack: Token[] = [];

  unshift(tokens: readonly Token[]): void {
    for (let i = tokens.length - 1; i >= 0; i--) this.stack.push(tokens[i]);
  }

  next(): Token | undefined {
    return this.stack.pop();
  }

  peek(): string | undefined {
    return this.stack.at(-1)?.text;
  }

  /** Takes `text` if it comes next, after any spaces. */
  take(text: string): boolean {
    const at = this.stack.findLastIndex((token) => token.text !== ' ');
    if (this.stack[at]?.text !== text) return false;
    this.stack.length = at;
    return true;
  }

  /** Up to `end` outside braces, which is taken too. */
  until(end: string): Token[] {
    const tokens: Token[] = [];
    let braces = 0;
    for (let token = this.next(); token && (braces > 0 || token.text !== end); token = this.next()) {
      braces += Number(token.text === '{') - Number(token.text === '}');
      tokens.push(token);
    }
    return tokens;
  }

  argument(): Token[] {
    if (this.take('{')) return this.until('}');
    while (this.peek() === ' ') this.next();
    return this.peek() === '}' ? [] : this.stack.splice(-1);
  }

  option(): Token[] | undefined {
    return this.take('[') ? this.until(']') : undefined;
  }
}
