/** Sheets as booktabs tables. They need the packages booktabs and graphicx. */
import { latexText } from './latex-text.js';
import { alignmentOf, fileStem, type Sheet, type SheetCell, type SheetRow, withFootnotes } from './sheet.js';

/** What fits on a page in landscape. A longer table is continued. */
const ROWS_A_PAGE = 32;

/** Shrinks a table that is wider than the text. */
const FITTED = '\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}';

const cite = (key?: string): string => (key === undefined ? '' : `~\\cite{${key}}`);

function cellOf({ text, value, cites }: SheetCell): string {
  const number = value !== undefined && /^([+-]?[\d.]+)(?:e([+-]?\d+))?$/i.exec(text);
  if (!number) return latexText(text) + cite(cites);
  const power = Number(number[2] ?? 0);
  return `$${number[1]}${power === 0 ? '' : `\\times10^{${power}}`}$`;
}

/** The names of the norms and invariants are set as mathematics. */
function headingOf(text: string): string {
  const [, letter, index, rest] = /^([LIC])([123∞])(?![\w.])(.*)$/s.exec(text) ?? [];
  if (letter) return `$${letter}_${index === '∞' ? '\\infty' : index}$${latexText(rest)}`;
  return text === 'h' || text === 't' ? `$${text}$` : text === 'dt' ? '$\\Delta t$' : latexText(text);
}

/** A row stays on the page of the row that it adds to. */
function pagesOf(rows: readonly SheetRow[]): SheetRow[][] {
  const pages: SheetRow[][] = [[]];
  for (const row of rows) {
    if (pages[pages.length - 1].length >= ROWS_A_PAGE && !row.shared) pages.push([]);
    pages[pages.length - 1].push(row);
  }
  return pages;
}

function tableOf(plain: Sheet): string {
  const sheet = withFootnotes(plain);
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const floats = pagesOf(sheet.rows).flatMap((rows, page) => [
    ...(page > 0 ? ['\\clearpage'] : []),
    '\\begin{table}[!htp]',
    '\\centering\\footnotesize',
    page === 0
      ? `\\caption{${latexText(sheet.title)}${cite(sheet.cites)}}\\label{tab:${fileStem(sheet.id)}}`
      : `Table~\\ref{tab:${fileStem(sheet.id)}}, continued\\par`,
    `\\smallskip${FITTED}{%`,
    `\\begin{tabular}{${alignmentOf(sheet)}}`,
    '\\toprule',
    line(sheet.headings.map(headingOf)),
    '\\midrule',
    ...rows.flatMap(({ cells, shared }, i) => [
      ...(!shared && i > 0 && (rows[i - 1].shared || rows[i + 1]?.shared) ? ['\\addlinespace[2pt]'] : []),
      line(cells.map(cellOf)),
    ]),
    '\\bottomrule',
    '\\end{tabular}}',
    '\\end{table}',
  ]);
  const notes = sheet.notes.map((note) => `\\noindent ${latexText(note)}\\par`);
  return [...floats, ...(notes.length > 0 ? ['{\\footnotesize\\raggedright', ...notes, '}'] : [])].join('\n');
}

/** For \input in a paper. */
export function latexTables(sheets: readonly Sheet[]): string {
  return `% Needs \\usepackage{booktabs,graphicx}.\n${sheets.map(tableOf).join('\n\\clearpage\n\n')}\n`;
}

/** A document that compiles as it is. Its references are in `bibliography`.bib. */
export function latexDocument(sheets: readonly Sheet[], bibliography: string): string {
  const cited = sheets.some(({ works }) => works.length > 0);
  return [
    '\\documentclass{article}',
    '\\usepackage[a4paper,landscape,margin=18mm]{geometry}',
    '\\usepackage{booktabs,graphicx}',
    '\\begin{document}',
    '',
    latexTables(sheets),
    ...(cited ? ['\\nocite{*}', '\\bibliographystyle{plain}', `\\bibliography{${bibliography}}`] : []),
    '\\end{document}\n',
  ].join('\n');
}
