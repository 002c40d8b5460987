/** LaTeX tables: whole environments, or the rows of one on their own. */
import { plainText } from '../../support/plain-text.js';
import { checkTableSize, type Grid, type GridRow, isValue } from './grid.js';

/** An argument in braces, nested up to three deep. */
const GROUP = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const OPTION = String.raw`(?:\[[^\]\n]{0,40}\])?`;
const ENVIRONMENT = String.raw`\{(?:tabular[*xy]?|longtable|array|tblr)\}`;
const RULES = new RegExp(
  String.raw`\\(?:hline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot|centering)${OPTION}` +
    String.raw`|\\(?:cline|cmidrule|hhline|noalign|rowcolor|caption|label|rule${OPTION}${GROUP})${OPTION}(?:\([lr]*\))?${GROUP}`,
  'g',
);
const MULTICOLUMN = new RegExp(String.raw`^\\multicolumn\s*\{\s*(\d+)\s*\}\s*${GROUP}`);
const MULTIROW = new RegExp(String.raw`\\multirow${OPTION}\s*\{\s*(-?)[\d.]+\s*\}\s*(?:\*|${GROUP})${OPTION}`);
const TOKEN = new RegExp(
  String.raw`\\begin${ENVIRONMENT}(?:\s*${OPTION}${GROUP}){1,2}|\\end${ENVIRONMENT}|\\\\\*?${OPTION}|\\tabularnewline|\\.|[{}&\n]|[^\\{}&\n]+`,
  'g',
);

export function isLatex(text: string): boolean {
  return new RegExp(String.raw`\\begin${ENVIRONMENT}`).test(text) || (text.includes('&') && /\\\\\s*$/m.test(text));
}

export function latexGrids(source: string, file: string): Grid[] {
  const text = source.replace(/(?<!\\)%.*/g, '').replace(RULES, (rule) => rule.replace(/[^\n]/g, ''));
  const bare = !new RegExp(String.raw`\\begin${ENVIRONMENT}`).test(text);
  const tables: GridRow[][] = bare ? [[]] : [];
  let [line, tabulars, braces] = [1, bare ? 1 : 0, 0];
  let row: GridRow = { line: 0, cells: [''] };
  const endRow = (): void => {
    tables.at(-1)?.push(row);
    row = { line: 0, cells: [''] };
  };
  for (const [token] of text.matchAll(TOKEN)) {
    const outermost = tabulars === 1 && braces === 0;
    if (/^\\begin./.test(token)) {
      if (tabulars++ === 0) tables.push([]);
    } else if (/^\\end./.test(token)) {
      if (tabulars === 1) endRow();
      tabulars = Math.max(0, tabulars - 1);
      if (tabulars === 0) braces = 0;
    } else if (/^\\(?:\\|tabularnewline)/.test(token) && outermost) endRow();
    else if (token === '&' && outermost) checkTableSize(row.cells.push(''), 'columns', file);
    else if (tabulars > 0) {
      braces = Math.max(0, braces + Number(token === '{') - Number(token === '}'));
      row.cells[row.cells.length - 1] += token;
      if (row.line === 0 && token.trim() !== '') row.line = line;
    }
    line += token.split('\n').length - 1;
  }
  if (tabulars > 0) endRow();
  return tables.map((rows) => ({ rows: withoutSpans(rows, file), spansKnown: true }));
}

function withoutSpans(source: readonly GridRow[], file: string): GridRow[] {
  checkTableSize(source.length, 'rows', file);
  const rows: GridRow[] = [];
  for (const { line, cells: raw } of source) {
    const cells: string[] = [];
    for (const cell of raw.map((text) => text.trim())) {
      const span = Math.max(1, Number(MULTICOLUMN.exec(cell)?.[1] ?? 1));
      checkTableSize(cells.length + span, 'columns', file);
      let text = plainText(cell.replace(MULTICOLUMN, '').replace(MULTIROW, ''));
      // A \multirow with a negative count stands in the last of its rows.
      const upward = Number(/\\multirow\s*\{\s*-(\d+)/.exec(cell)?.[1] ?? 0);
      const top = upward > 1 ? rows.at(1 - upward)?.cells : undefined;
      if (top?.[cells.length] === '') [top[cells.length], text] = [text, ''];
      // A heading stands over each of its columns, but a number is one number.
      cells.push(text, ...Array<string>(span - 1).fill(isValue(text) ? '' : text));
    }
    rows.push({ line, cells });
  }
  return rows;
}
