/**
 * Expands the author's macros, conditionals and inputs, on tokens as TeX does. A parser of well-formed trees would not
 * do: a macro may open an environment that another closes.
 */
import { basename, extname } from 'node:path';
import { InputError } from '../../../support/errors.js';
import { checkLimit, MANUSCRIPT_LIMITS } from '../limits.js';
import { asBibliography, type Found, findInput, realPath } from './inputs.js';
import { definitionsAt, expansionOf, type Macro } from './macros.js';
import { sourceOf, type Token, TokenStream, tokensOf } from './tokens.js';

/** These keep their meaning when a style file redefines them to change their look. */
const STRUCTURE =
  /^\\(?:\\|(?:end)?(?:(?:long|sub)?table\*?|tabular[*x]?|array|figure\*?|document|abstract|thebibliography)|begin|end|par|caption|chapter|(?:sub)*section|appendix|title|maketitle|label|ref|cite|bibitem|input|include|multi(?:column|row)|[hc]line|(?:top|c?mid|bottom)rule|footnote|frac|[a-zA-Z]*size|small|DIF\w+)$/;
/** Every \if... of TeX ends at \fi. These are macros that take their branches as arguments, or a sign. */
const CONDITIONAL = /^\\if(?!f$|thenelse|toggle|bool|str|def(?!ined)|undef|blank|num(?:comp|equal|greater|less))/;
/** Packages whose tables are commands, in terms of LaTeX's own. */
const PACKAGES: ReadonlyMap<string, string> = new Map([
  [
    'ctable',
    String.raw`\def\FL{}\def\ML{\\}\def\NN{\\}\def\LL{}\newcommand\tmark[1][]{}
    \newcommand\ctable[4][]{\begin{table}\caption{#1}\begin{tabular}{#2}#4\end{tabular}\end{table}}`,
  ],
]);
const END_OF_FILE = '\\end of file';

export class Expander {
  readonly macros = new Map<string, Macro>();
  readonly inputs: string[] = [];
  private readonly stream = new TokenStream();
  private readonly output: Token[] = [];
  private readonly switches = new Map([
    ['\\iftrue', true],
    ['\\iffalse', false],
  ]);
  /** The files that are being read. Of a package, only the definitions count. */
  private readonly open: { real?: string; isPackage: boolean }[];
  private spent = 0;

  constructor(
    private readonly file: string,
    private readonly encoding?: string,
  ) {
    this.open = [{ real: realPath(file), isPackage: false }];
  }

  expand(source: string): Token[] {
    this.spend(source.length);
    this.stream.unshift(tokensOf(source, this.file));
    for (let token = this.stream.next(); token; token = this.stream.next()) {
      if (token.text === END_OF_FILE) this.open.pop();
      else if (
        token.text[0] !== '\\' ||
        !(this.define(token) || this.branch(token) || this.include(token) || this.call(token))
      )
        this.emit(token);
    }
    return this.output;
  }

  private readonly spend = (tokens: number): void => {
    this.spent += tokens;
    checkLimit(this.spent, 'expandedTokens', 'characters of LaTeX, with its macros expanded', this.file);
  };

  private get inPackage(): boolean {
    return this.open.some(({ isPackage }) => isPackage);
  }

  private emit(token: Token): void {
    if (!this.inPackage) this.output.push(token);
  }

  private at(token: Token, source: string): Token[] {
    return tokensOf(source, '').map(({ text }) => ({ ...token, text }));
  }

  private define(token: Token): boolean {
    const { stream, macros } = this;
    if (token.text === '\\let') {
      const name = sourceOf(stream.argument());
      stream.take('=');
      const meaning = stream.next();
      const known = this.switches.get(meaning?.text ?? '');
      if (known !== undefined) this.switches.set(name, known);
      // The old meaning is kept, whatever the name is given later.
      else if (meaning && !STRUCTURE.test(name))
        macros.set(
          name,
          macros.get(meaning.text) ?? { parameters: [], body: [{ ...meaning, text: `\\primitive${meaning.text}` }] },
        );
      return true;
    }
    if (token.text === '\\newif') return Boolean(this.switches.set(sourceOf(stream.argument()), false));
    const definitions = definitionsAt(token.text, stream);
    for (const [name, macro] of definitions ?? []) {
      // The number of a table is worked out where the table stands.
      if (name === '\\thetable')
        this.output.push(...this.at(token, '\\thetable{'), ...macro.body, ...this.at(token, '}'));
      else if (!STRUCTURE.test(name) && !(/provide/i.test(token.text) && macros.has(name))) macros.set(name, macro);
    }
    return definitions !== undefined;
  }

  /** A condition that only TeX could decide counts as true. */
  private branch({ text }: Token): boolean {
    const { stream, switches } = this;
    const [, name, value] = /^\\(.+)(true|false)$/.exec(text) ?? [];
    if (switches.has(`\\if${name}`)) return Boolean(switches.set(`\\if${name}`, value === 'true'));
    if (text === '\\else') this.skip(false);
    else if (CONDITIONAL.test(text) && !this.macros.has(text)) {
      const operands = { '\\if': 2, '\\ifx': 2, '\\ifdefined': 1 }[text] ?? 0;
      const [a, b] = Array.from({ length: operands }, () => stream.next()?.text ?? '');
      const meaning = (operand: string): string =>
        this.macros.has(operand) ? sourceOf(this.macros.get(operand)?.body ?? []) : operand;
      const holds =
        operands === 2 ? meaning(a) === meaning(b) : operands === 1 ? this.macros.has(a) : switches.get(text);
      if (holds === false) this.skip(true);
    } else return text === '\\fi';
    return true;
  }

  private skip(toElse: boolean): void {
    for (let depth = 1; depth > 0 && this.stream.peek() !== undefined && this.stream.peek() !== END_OF_FILE; ) {
      const text = this.stream.next()?.text ?? '';
      if (CONDITIONAL.test(text) && !this.macros.has(text)) depth++;
      else if (text === '\\fi' || (toElse && depth === 1 && text === '\\else')) depth--;
    }
  }

  private include(token: Token): boolean {
    const { stream } = this;
    const name = (): string =>
      sourceOf(stream.argument().flatMap((part) => this.macros.get(part.text)?.body ?? part))
        .trim()
        .replaceAll('"', '');
    const find = (path: string, extension: string): Found =>
      findInput(path, extension, this.file, token.file, this.encoding);
    if (/^\\(?:usepackage|RequirePackage)$/.test(token.text)) {
      stream.option();
      for (const part of name().split(',')) {
        const known = PACKAGES.get(part.trim());
        if (known) {
          stream.unshift(this.at(token, known));
          continue;
        }
        const found = find(`${part.trim()}.sty`, '');
        if ('file' in found && !this.inputs.includes(found.file)) this.enter(found, token, true);
      }
    } else if (/^\\(?:bibliography|addbibresource)$/.test(token.text)) {
      const databases = name()
        .split(',')
        .map((part) => find(part.trim(), '.bib'));
      const texts = databases.flatMap((found) => ('file' in found ? [asBibliography(found.text)] : []));
      const typeset = find(basename(this.file, extname(this.file)), '.bbl');
      const text = texts.join('') || ('file' in typeset ? typeset.text : '');
      this.spend(text.length);
      stream.unshift(this.at(token, text));
    } else if (/^\\(?:input|@@input|include|subfile|(?:sub)?import)$/.test(token.text)) {
      let path = '';
      if (token.text.endsWith('import')) path = `${name()}/${name()}`;
      else if (stream.take('{')) {
        stream.unshift(this.at(token, '{'));
        path = name();
      } else while (/^[^\\ {}]$/.test(stream.peek() ?? '')) path += stream.next()?.text;
      const found = find(path, '.tex');
      if ('file' in found) this.enter(found, token, false);
      // The words on a drawing are of no use.
      else if (!/\.(?:pgf|tikz|pdf_tex|pdf_t|eps_tex)$/.test(path)) this.emit({ ...token, ...found });
    } else return false;
    return true;
  }

  private enter({ file, real, text }: Exclude<Found, { problem: string }>, token: Token, isPackage: boolean): void {
    const place = `${token.file}, line ${token.line}`;
    if (this.open.some((other) => other.real === real))
      throw new InputError(`${place}: ${file} inputs itself, in a loop`);
    checkLimit(this.inputs.push(file), 'inputs', 'input files', place);
    if (/\.(?:pgf|tikz)$/.test(file)) return;
    this.spend(text.length);
    this.open.push({ real, isPackage });
    this.stream.unshift([...tokensOf(text, file), { ...token, text: END_OF_FILE }]);
  }

  private call(token: Token): boolean {
    const { stream, macros } = this;
    if (this.inPackage) return false;
    if (token.text.startsWith('\\primitive\\')) {
      const text = token.text.slice('\\primitive'.length);
      if (STRUCTURE.test(text)) stream.unshift([{ ...token, text }]);
      else this.emit({ ...token, text });
      return true;
    }
    let name = token.text;
    if (name === '\\begin' || name === '\\end') {
      const environment = stream.argument();
      name = `${name === '\\end' ? name : '\\'}${sourceOf(environment)}`;
      if (!macros.has(name) || !macros.has(`\\end${sourceOf(environment)}`)) {
        this.emit({ ...token, text: `${token.text}{${sourceOf(environment).trim()}}` });
        return true;
      }
    }
    const macro = macros.get(name);
    if (!macro) return false;
    if ((token.depth ?? 0) < MANUSCRIPT_LIMITS.nesting) stream.unshift(expansionOf(macro, token, stream, this.spend));
    else {
      const problem = `the macro ${name} calls itself more than ${MANUSCRIPT_LIMITS.nesting} deep`;
      // With a condition in it, TeX may well have come to an end.
      if (!macro.body.some(({ text }) => /^\\@?if/i.test(text)))
        throw new InputError(`${token.file}, line ${token.line}: ${problem}`);
      macros.set(name, { parameters: macro.parameters, body: [] });
      this.emit({ ...token, problem });
    }
    return true;
  }
}
