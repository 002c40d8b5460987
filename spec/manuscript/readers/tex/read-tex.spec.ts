import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDocument } from '../../../../src/manuscript/readers/read.js';
import { documentFrom, linesIn } from '../../../support/documents.js';
import { scratchFile, scratchFolder } from '../../../support/files.js';

const tex = String.raw;
const read = (source) => documentFrom('paper.tex', source);
const tabular = (rows, columns = 'cc') => tex`\begin{tabular}{${columns}}${rows}\end{tabular}`;
const ROWS = tabular(tex`h & E \\ 0.1 & 2.5`);
const float = (caption, body = ROWS) => tex`\begin{table}[h]\caption{${caption}}${body}\end{table}`;
const whole = (preamble, body) => tex`\documentclass{article}${preamble}\begin{document}${body}\end{document}`;

/** The files of a folder, of which the first is read. */
function project(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, Object.keys(files)[0]);
}

describe('a cell', () => {
  it.each([
    [tex`\newcommand{\e}[2][-3]{$#2\cdot10^{#1}$}`, tex`\e{1.20}`, '1.20×10^-3'],
    [tex`\newcommand*\e[2][-3]{$#2\cdot10^{#1}$}`, tex`\e[-12]{1.20}`, '1.20×10^-12'],
    [tex`\def\n#1e#2;{\ensuremath{#1\times10^{#2}}}`, tex`\n 1.20e-3;`, '1.20×10^-3'],
    [tex`\NewDocumentCommand{\e}{O{-1} m}{#2e#1}`, tex`\e{1.20}`, '1.20e-1'],
    [tex`\def\a{1.5}\let\b\a\def\a{2.5}`, tex`\b`, '1.5'],
    [tex`\let\old\textbf\renewcommand{\textbf}[1]{\old{#1}}`, tex`\textbf{1.5}`, '1.5'],
    [tex`\def\a{1.5}\providecommand{\a}{2.5}`, tex`\a`, '1.5'],
    [tex`\makeatletter\def\a@b{1.5}\def\a{\a@b}\makeatother`, tex`\a`, '1.5'],
    [tex`\DeclarePairedDelimiter\norm{\lVert}{\rVert}`, tex`$\norm*{e}_\infty$`, '||e||_∞'],
    [tex`\newif\ifdraft\drafttrue`, tex`\ifdraft 1.5\else 2.5\fi`, '1.5'],
    ['', tex`\iffalse 1.5 \ifx ab\fi & \else 2.5\fi`, '2.5'],
    ['', tex`\cellcolor[gray]{.9}\textcolor{red}{\bfseries 1.50}\tnote{a}\footnote{At 2.5 s}`, '1.50'],
    ['', tex`\phantom{0}1.5\rule{0pt}{2.6ex}\hspace*{1em}`, '1.5'],
    ['', tex`$1{,}50\,\mathrm{e}{-}03$`, '1,50 e-03'],
    ['', tex`1.5$\times$10\textsuperscript{--3}`, '1.5×10^-3'],
    ['', tex`$\nicefrac{1}{2^{4}}$`, '1/2^4'],
    ['', tex`$\frac1{16}$`, '1/16'],
    ['', tex`\makecell[l]{1.5e-3\\(2.00)}`, '1.5e-3 (2.00)'],
    ['', tex`\begin{tabular}[c]{@{}c@{}}CPU\\ time\end{tabular}`, 'CPU time'],
    ['', tex`Ref.~\cite[p. 3]{dag06}`, 'Ref. [dag06]'],
    ['', tex`\num{1.230e-04}`, '1.230×10^-4'],
    ['', tex`\num[round-mode=places,round-precision=1]{1.95}`, '2.0'],
    [tex`\sisetup{exponent-mode=scientific,round-mode=figures,round-precision=3}`, tex`\num{0.00123456}`, '1.23×10^-3'],
    [tex`\sisetup{round-mode=figures,round-precision=3}`, tex`\num{9.996}`, '10.0'],
    ['', tex`\best{1.5}`, '1.5'],
    ['', tex`1.2\e{3}`, '1.2 e?3'],
  ])('with %s, %s prints %s', async (preamble, cell, printed) => {
    const { tables } = await read(whole(preamble, float('A', tabular(`0.1 & ${cell}`))));
    expect(tables.map(linesIn)).toEqual([[`0.1 | ${printed}`]]);
  });
});

describe('rows', () => {
  it.each([
    [
      tex`\begin{tabular*}{\textwidth}{@{\extracolsep{\fill}}cc}\toprule[1pt] h & E\\\cmidrule(lr){1-2} 1 & 2.5\end{tabular*}`,
    ],
    [tex`\begin{tabularx}{5cm}{>{\centering}XX}\rowcolor{gray} h & E\tabularnewline[2pt] 1 & 2.5\\\end{tabularx}`],
    [tex`\[\begin{array}{c|c} h & E\\\hline 1 & 2.5\end{array}\]`],
    [tex`\resizebox{\linewidth}{!}{${tabular(tex`h & E\\\noalign{\smallskip} 1 & 2.5`)}}`],
    [tex`\newcommand{\bt}{\begin{tabular}{cc}}\def\et{\end{tabular}}\def\row#1#2{#1 & #2\\}\bt\row hE\row1{2.5}\et`],
    [
      tex`\newenvironment{results}[1]{\begin{tabular}{cc}h & #1\\}{\end{tabular}}\begin{results}{E}1 & 2.5\end{results}`,
    ],
    [tex`\begin{longtable}{cc}h & E\\\endfirsthead h & more\\\endhead 7 & 8\\\endfoot 1 & 2.5\end{longtable}`],
    [tabular(tex`h & \multicolumn{2}{c}{E}\\ 1 & 2&5`, 'cr@{.}l')],
    [tabular(tex`{h} & {E}\\ {1} & 2.4876`, '*{2}{S[table-format=1.1,table-auto-round]}')],
    [tex`\newcolumntype{R}[1]{S[round-mode=places,round-precision=#1]}` + tabular(tex`h & {E}\\ 1 & 2.4876`, 'cR{1}')],
    [`h & E \\\\ % 3 & 4 \\\\\n% 5 & 6 \\\\\n1 & 2.5 \\\\`],
    [
      tex`\begin{verbatim}${ROWS}\end{verbatim}\iffalse${ROWS}\fi\verb|{%|$\begin{pmatrix}1&2\\3&4\end{pmatrix}$` +
        tabular(tex`h&E\\1&2.5`),
    ],
  ])('of %s', async (source) => {
    expect((await read(source)).tables.map(linesIn)).toEqual([['h | E', '1 | 2.5']]);
  });

  it('keep a citation that follows a row break, and fill a span upward', async () => {
    const { tables } = await read(tabular(tex`[3] & 1.5\\ [12] & 2.5\\ & 3.5\\ \multirow{-2}{*}{Ours} & 4.5`));
    expect(linesIn(tables[0])).toEqual(['[3] | 1.5', '[12] | 2.5', 'Ours | 3.5', 'Ours | 4.5']);
  });

  it('of tables that another lays out are read apart', async () => {
    expect((await read(tabular(`${ROWS} & ${ROWS}`))).tables.map(linesIn)).toEqual(
      Array(2).fill(['h | E', '0.1 | 2.5']),
    );
  });
});

describe('tables are numbered', () => {
  const part = (caption) => tex`\begin{subtable}{5cm}${ROWS}\caption{${caption}}\end{subtable}`;
  it.each([
    [
      '',
      float('A') + tex`\begin{figure}\caption{F}\end{figure}\begin{table}${ROWS}\end{table}` + float('B'),
      '1 A,,2 B',
    ],
    [
      tex`\numberwithin{table}{section}`,
      tex`\section{S}${float('A')}\section*{U}\appendix\section{T}${float('B')}`,
      '1.1 A,A.1 B',
    ],
    [tex`\renewcommand{\thetable}{S\Roman{table}}\setcounter{table}{3}`, float('A'), 'SIV A'],
    ['', float('Errors.', part('Space') + part('Time')), '1a Errors. Space,1b Errors. Time'],
    ['', tex`\begin{table}${ROWS}\caption{A}${ROWS}\caption{B}\end{table}`, '1 A,2 B'],
    ['', tex`\begin{center}\captionof{table}{A}${ROWS}\end{center}`, '1 A'],
  ])('with %s in %s', async (preamble, body, expected) => {
    const { tables } = await read(whole(preamble, body));
    expect(tables.map(({ number, caption }) => (number ? `${number} ${caption}` : '')).join()).toBe(expected);
  });
});

it('gives the text with its formulas, references and bibliography', async () => {
  const body = tex`Table~\ref{e} has order $O(h^2+\Delta t^{2})$.

One.

Two.

We solve \be u_t - \mu u_{xxt} = \frac{1}{2}\sech^2(x) \ee as in \cite{a}.
${float(tex`A\label{e}`)}\bibliography{refs}`;
  const preamble = tex`\title{Waves}\def\be{\begin{equation}}\def\ee{\end{equation}}\DeclareMathOperator{\sech}{sech}`;
  const { title, text, tables } = await readDocument(
    project({
      'paper.tex': `${whole(preamble, body)}${ROWS}`,
      'refs.bib': '@article{a,\n title = {Long {W}aves},\n year = 2006\n}',
    }),
  );
  expect(title).toBe('Waves');
  expect(text).toContain('We solve u_t-μu_xxt=1/2 sech^2(x) as in [a].\n\n[a] Long Waves, 2006');
  expect(tables.map(({ nearbyText }) => nearbyText)).toEqual([
    expect.stringContaining('Table 1 has order O(h^2+Δt^2).'),
  ]);
});

it('loses only the table that it cannot read', async () => {
  const body = float('A', tabular(tex`1 & \textbf{2 \\`)) + float('B', tex`\includegraphics{b}`) + float('C');
  const { tables } = await read(whole('', body));
  expect(tables.map(({ number, unreadable }) => `${number} ${unreadable}`)).toEqual([
    '1 the brace in line 1 is not closed',
    expect.stringContaining('2 it holds no tabular'),
    '3 undefined',
  ]);
});

describe('inputs', () => {
  it('bring macros and rows, with their own file and line', async () => {
    const file = project({
      'paper.tex': whole(tex`\usepackage{amsmath,own}`, tex`\include{parts/results}`),
      'own.sty': tex`\def\@e{e}\newcommand{\e}[1]{\@e-#1}\renewcommand{\caption}[1]{}`,
      'parts/results.tex': `\n\n${float('A', tabular(tex`\input parts/rows.dat `))}`,
      'parts/rows.dat': tex`0.1 & 2.5\e3`,
    });
    const { tables, inputs } = await readDocument(file);
    expect(tables).toMatchObject([
      { caption: 'A', location: { file: join(dirname(file), 'parts/results.tex'), line: 3 } },
    ]);
    expect(linesIn(tables[0])).toEqual(['0.1 | 2.5e-3']);
    expect(inputs).toHaveLength(3);
  });

  it('stay inside the folder, by path and by link', async () => {
    const outside = scratchFile('other.tex', ROWS);
    const file = project({
      'a/paper.tex': tex`\input{../up}\input{${outside}}\input{link}\input{none}`,
      'up.tex': ROWS,
    });
    symlinkSync(outside, join(dirname(file), 'link.tex'));
    const { tables } = await readDocument(file);
    expect(tables.map(({ unreadable }) => /outside|missing/.exec(unreadable)?.[0])).toEqual([
      'outside',
      'outside',
      'outside',
      'missing',
    ]);
  });
});

it.each([
  [{ 'a.tex': tex`\input{b}`, 'b.tex': tex`\input{a}` }, /b\.tex, line 1: .*a\.tex inputs itself/],
  [{ 'a.tex': tex`\def\a{\b}\def\b{x\a}\a` }, /line 1: the macro \\[ab] calls itself/],
  [{ 'a.tex': tex`\def\a#1{\a{#1#1}}\a x` }, 'over the limit of 2000000 characters'],
  [{ 'a.tex': tex`\a${'{'.repeat(300)}` }, 'over the limit of 200 nested groups'],
])('refuses what would not end (%#)', async (files, message) => {
  await expect(readDocument(project(files))).rejects.toThrow(message);
});
