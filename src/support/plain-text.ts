/** Strips the typesetting from a cell: LaTeX, Markdown, HTML, and Unicode's raised, lowered and wide forms. */

import { stripVTControlCharacters } from 'node:util';

/** Longer text is a caption, never a heading or a number; the cut keeps every pattern fast. */
const LONGEST = 400;

const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    times: '×',
    cdot: '×',
    infty: '∞',
    Delta: 'Δ',
    varDelta: 'Δ',
    triangle: 'Δ',
    delta: 'δ',
    tau: 'τ',
    mu: 'μ',
    pi: 'π',
    theta: 'θ',
    epsilon: 'ε',
    varepsilon: 'ε',
    le: '≤',
    leq: '≤',
    in: '∈',
    ell: 'l',
    Vert: '||',
    lVert: '||',
    rVert: '||',
    parallel: '||',
    dagger: '†',
    ast: '*',
    textendash: '-',
    textemdash: '-',
    textminus: '-',
    quad: ' ',
    qquad: ' ',
  }),
);

const STYLE =
  /^(?:(?:text|math)[a-z]{0,6}|bf|it|rm|em|emph|bm|boldsymbol|[a-z]{2}series|(?:under|over)line|num|mbox|ensuremath|operatorname|makecell|thead|shortstack|left|right|small|(?:foot|script)[a-z]*size|centering|displaystyle)$/;

export function plainText(cell: string): string {
  return stripped(cell.trim().slice(0, LONGEST));
}

export function plainParagraph(text: string): string {
  return stripped(text.trim().slice(0, 10 * LONGEST));
}

function stripped(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[⁺⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[∆△]/g, 'Δ')
    .replace(/[∗⋆]/g, '*')
    .replace(/^[ТΝ]$/, (lookalike) => (lookalike === 'Т' ? 'T' : 'N'))
    .replace(/[‖∥]|\\\|/g, '||')
    .replace(/[·⋅∙]|&times;/g, '×')
    .replace(/&infin;/g, '∞')
    .replace(/<sup>|\\textsuperscript/g, '^')
    .replace(/<br ?\/?>|&nbsp;|\\[\\,;:! ]|~/g, ' ')
    .replace(/<\/?(?:su[bp]|b|i|em|strong|mark)>|\\[()]|`/g, '')
    .replace(/^(\*\*?|__?)(.+)\1$/, '$2')
    .replace(/\\cite[a-z]*\{([^{}]*)\}/g, '[$1]')
    .replace(/\\[dt]?frac *(?:\{([^{}]*)\}|(\d)) *(?:\{([^{}]*)\}|(\d))/g, '$1$2/$3$4')
    .replace(/\\(?:[hv]?phantom|hspace|footnote|tnote|label|(?:text|cell|row)?color)(?:\[[^\]]*\])?\{[^{}]*\}/g, '')
    .replace(/\\([A-Za-z]+)/g, (_, name: string) => SYMBOLS.get(name) ?? (STYLE.test(name) ? '' : name))
    .replace(/\\(?=[%&#_])|[${}]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** The mark that opens a line of comment. A spreadsheet's #N/A or #DIV/0! is a cell. */
export const COMMENT = /^\s*(?:#+(?!N\/A|[A-Z/0]{3,5}[!?])|%+|\/\/|!)/;
