/** The author's own macros: how they are defined, and what a call of one stands for. */
import { sourceOf, type Token, type TokenStream, tokensOf } from './tokens.js';

/** How one argument is read. */
type Parameter = (stream: TokenStream) => Token[];

export interface Macro {
  parameters: Parameter[];
  body: Token[];
}

const mandatory: Parameter = (stream) => stream.argument();
const optional =
  (fallback: Token[]): Parameter =>
  (stream) =>
    stream.option() ?? fallback;
const star: Parameter = (stream) => (stream.take('*') ? tokensOf('*', '') : []);
const nameIn = (stream: TokenStream): string => sourceOf(stream.argument()).trim();

function counted(stream: TokenStream): Macro {
  const count = Math.min(9, Number(sourceOf(stream.option() ?? [])) || 0);
  const fallback = stream.option();
  const parameters = Array.from({ length: count }, (_, i) => (i === 0 && fallback ? optional(fallback) : mandatory));
  return { parameters, body: stream.argument() };
}

/** \def\pair(#1,#2){...}: an argument runs up to the token that follows it in the pattern. */
function patterned(stream: TokenStream): Macro {
  const pattern: string[] = [];
  while (stream.peek() !== undefined && stream.peek() !== '{') pattern.push(stream.next()?.text ?? '');
  const [opening, ...marks] = pattern
    .join('\0')
    .split(/#\0\d/)
    .map((part) => part.split('\0').filter(Boolean));
  const parameters = marks.map(
    ([end, ...rest], i): Parameter =>
      (call) => {
        if (i === 0) for (const text of opening) call.take(text);
        const argument = end === undefined ? call.argument() : call.until(end);
        for (const text of rest) call.take(text);
        return argument;
      },
  );
  return { parameters, body: stream.argument() };
}

function specified(stream: TokenStream): Macro {
  const parameters = [...sourceOf(stream.argument()).matchAll(/O\{([^{}]*)\}|[mos]/g)].map(([kind, fallback]) =>
    kind === 'm' ? mandatory : kind === 's' ? star : optional(tokensOf(fallback ?? '', '')),
  );
  return { parameters, body: stream.argument() };
}

/** Reads the definition that `command` opens. An environment x is the two macros \x and \endx, as in LaTeX. */
export function definitionsAt(command: string, stream: TokenStream): [string, Macro][] | undefined {
  if (/^\\[gex]?def$/.test(command)) return [[nameIn(stream), patterned(stream)]];
  if (/^\\(?:New|Renew|Provide|Declare)(?:Expandable)?DocumentCommand$/.test(command))
    return [[nameIn(stream), specified(stream)]];
  const kind =
    /^\\(?:(?:re)?new|provide|DeclareRobust|Declare)(command|Command|robustcmd|environment|columntype|MathOperator|PairedDelimiter)$/.exec(
      command,
    )?.[1];
  if (!kind) return undefined;
  stream.take('*');
  const name = nameIn(stream);
  if (kind === 'environment') {
    return [
      [`\\${name}`, counted(stream)],
      [`\\end${name}`, { parameters: [], body: stream.argument() }],
    ];
  }
  if (kind === 'MathOperator')
    return [
      [
        name,
        { parameters: [], body: [...tokensOf('\\operatorname{', ''), ...stream.argument(), ...tokensOf('}', '')] },
      ],
    ];
  if (kind !== 'PairedDelimiter') return [[name, counted(stream)]];
  const body = [...stream.argument(), ...tokensOf('#3', ''), ...stream.argument()];
  return [[name, { parameters: [star, optional([]), mandatory], body }]];
}

/** The body with the arguments put in, placed where the call stands. */
export function expansionOf(
  { parameters, body }: Macro,
  call: Token,
  stream: TokenStream,
  spend: (tokens: number) => void,
): Token[] {
  const values = parameters.map((parameter) => parameter(stream));
  const depth = (call.depth ?? 0) + 1;
  const tokens: Token[] = [];
  spend(body.length + 1);
  for (let i = 0; i < body.length; i++) {
    const escaped = body[i].text === '#' && i + 1 < body.length;
    const value = escaped ? values[Number(body[++i].text) - 1] : undefined;
    spend(value?.length ?? 0);
    for (const token of value ?? [{ ...call, text: body[i].text, depth }]) tokens.push(token);
  }
  return tokens;
}
