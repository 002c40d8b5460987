// Writes tables as the files that people bring. A table is { caption, rows }. A cell is its plain text, such as
// "4.82×10^-3" or "L_∞", or { text, columns, rows } where it spans; the places that it covers are left out, as in HTML.
import { strToU8, zipSync } from 'fflate';

const spanning = (cell) => ({ columns: 1, rows: 1, ...(typeof cell === 'string' ? { text: cell } : cell) });
const escaped = (text) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');
const each = (items, write) => items.map(write).join('');

/** "L_2×10^3" as [text, script] pairs, where script is '', '_' or '^'. */
export const runsIn = (text) =>
  text
    .split(/([_^]-?(?:\d+|\S))/)
    .flatMap((part, i) => (part === '' ? [] : [i % 2 === 0 ? [part, ''] : [part.slice(1), part[0]]]));

/** Every place of the table, with the cell that covers it and the place's offset in that cell. */
export function placesOf({ rows }) {
  const places = rows.map(() => []);
  for (const [row, cells] of rows.entries()) {
    let column = 0;
    for (const cell of cells.map(spanning)) {
      while (places[row][column]) column++;
      for (let down = 0; down < cell.rows; down++) {
        for (let across = 0; across < cell.columns; across++)
          places[row + down][column + across] = { ...cell, down, across };
      }
    }
  }
  return places;
}

/** What a reader should make of the table. */
export const gridOf = (table) => placesOf(table).map((row) => row.map(({ text }) => text));

const TEX_SIGNS = { '×': '\\times ', '∞': '\\infty ', Δ: '\\Delta ', τ: '\\tau ', '%': '\\%' };
const texText = (text) =>
  text
    .replace(
      /\S*[_^×∞Δτ]\S*/g,
      (word) => `$${each(runsIn(word), ([part, script]) => (script ? `${script}{${part}}` : part))}$`,
    )
    .replace(/[×∞Δτ%]/g, (sign) => TEX_SIGNS[sign]);

export function tabular(table, rules = ['\\toprule', '\\midrule', '\\bottomrule']) {
  const places = placesOf(table);
  const cellOf = ({ text, columns, rows, down }) => {
    const content = down > 0 ? '' : rows > 1 ? `\\multirow{${rows}}{*}{${texText(text)}}` : texText(text);
    return columns > 1 ? `\\multicolumn{${columns}}{c}{${content}}` : content;
  };
  const lines = places.map(
    (row) =>
      `${row
        .filter(({ across }) => across === 0)
        .map(cellOf)
        .join(' & ')} \\\\`,
  );
  lines.splice(table.headerRows ?? 1, 0, rules[1]);
  return [`\\begin{tabular}{${'c'.repeat(places[0].length)}}`, rules[0], ...lines, rules[2], '\\end{tabular}'].join(
    '\n',
  );
}

export function latex(tables, prose = '') {
  const floats = each(
    tables,
    (table) => `\\begin{table}\n\\caption{${texText(table.caption)}}\n${tabular(table)}\n\\end{table}\n`,
  );
  return `\\documentclass{article}\n\\usepackage{booktabs,multirow}\n\\begin{document}\n${prose}\n\n${floats}\\end{document}\n`;
}

const htmlText = (text) =>
  each(runsIn(text), ([part, script]) =>
    script === '' ? escaped(part) : script === '^' ? `<sup>${part}</sup>` : `<sub>${part}</sub>`,
  );

export function html(tables, prose = '') {
  const cellOf = ({ text, columns, rows }) => `<td colspan="${columns}" rowspan="${rows}">${htmlText(text)}</td>`;
  const tableOf = ({ caption, rows }, i) =>
    `<p>Table ${i + 1}. ${htmlText(caption)}</p>\n<table>\n${each(rows, (cells) => `<tr>${each(cells.map(spanning), cellOf)}</tr>\n`)}</table>\n`;
  return `<!doctype html>\n<meta charset="utf-8">\n<p>${prose}</p>\n${each(tables, tableOf)}`;
}

/** Markdown has no spans, so they are written out. */
export function markdown(tables, prose = '') {
  const tableOf = (table, i) => {
    const lines = gridOf(table).map((cells) => `| ${cells.map(texText).join(' | ')} |\n`);
    lines.splice(1, 0, `${'| --- '.repeat(gridOf(table)[0].length)}|\n`);
    return `**Table ${i + 1}.** ${texText(table.caption)}\n\n${lines.join('')}\n`;
  };
  return `${prose}\n\n${each(tables, tableOf)}`;
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const relations = (list) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each(list, ([kind, target], i) => `<Relationship Id="r${i}" Type="${RELATIONS}/${kind}" Target="${target}"/>`)}</Relationships>`;
const contentTypes = (kind) =>
  `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/vnd.openxmlformats-officedocument.${kind}.main+xml"/></Types>`;
const SPREADSHEET = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const zipped = (parts) => zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
const alignment = (script, prefix) =>
  `<${prefix}rPr><${prefix}vertAlign ${prefix}val="${script === '^' ? 'superscript' : 'subscript'}"/></${prefix}rPr>`;

export const wordParagraph = (text) =>
  `<w:p>${each(runsIn(text), ([part, script]) => `<w:r>${script && alignment(script, 'w:')}<w:t xml:space="preserve">${escaped(part)}</w:t></w:r>`)}</w:p>`;

export const wordFile = (body) =>
  zipped({
    '[Content_Types].xml': contentTypes('wordprocessingml.document'),
    '_rels/.rels': relations([['officeDocument', 'word/document.xml']]),
    'word/document.xml': `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"><w:body>${body}</w:body></w:document>`,
  });

export function docx(tables, prose = '') {
  const cellOf = ({ text, columns, rows, down, across }) => {
    const merge = rows === 1 ? '' : down === 0 ? '<w:vMerge w:val="restart"/>' : '<w:vMerge/>';
    return across > 0
      ? ''
      : `<w:tc><w:tcPr><w:gridSpan w:val="${columns}"/>${merge}</w:tcPr>${wordParagraph(down > 0 ? '' : text)}</w:tc>`;
  };
  const tableOf = (table, i) =>
    `${wordParagraph(`Table ${i + 1}: ${table.caption}`)}<w:tbl>${each(placesOf(table), (row) => `<w:tr>${each(row, cellOf)}</w:tr>`)}</w:tbl>`;
  return wordFile(wordParagraph(prose) + each(tables, tableOf));
}

/** From the XML inside each named worksheet. Style i has the number format i. */
export function workbookFile(sheets, formats = []) {
  const names = Object.keys(sheets);
  return zipped({
    '[Content_Types].xml': contentTypes('spreadsheetml.sheet'),
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${SPREADSHEET} xmlns:r="${RELATIONS}"><sheets>${each(names, (name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_, i) => ['worksheet', `sheet${i}.xml`]),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': `<styleSheet ${SPREADSHEET}><numFmts>${each(formats, (code, i) => `<numFmt numFmtId="${200 + i}" formatCode="${code}"/>`)}</numFmts><cellXfs>${each(formats, (_, i) => `<xf numFmtId="${200 + i}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [`xl/sheet${i}.xml`, `<worksheet ${SPREADSHEET}>${sheets[name]}</worksheet>`]),
    ),
  });
}

/** All on one sheet. A decimal is stored as a number, with the format that shows its digits. */
export function xlsx(tables) {
  const [formats, merges] = [['General'], []];
  const address = (row, column) => `${String.fromCharCode(65 + column)}${row + 1}`;
  const cellOf = ({ text, columns, rows, down, across }, row, column) => {
    if (down + across > 0 || text === '') return '';
    if (columns * rows > 1)
      merges.push(`<mergeCell ref="${address(row, column)}:${address(row + rows - 1, column + columns - 1)}"/>`);
    const [number, decimals = '', power] = /^-?\d+(\.\d+)?(E[-+]\d\d)?$/.exec(text) ?? [];
    const style = number && formats.push(`0${decimals.replace(/\d/g, '0')}${power ? 'E+00' : ''}`) - 1;
    const runs = each(
      runsIn(text),
      ([part, script]) => `<r>${script && alignment(script, '')}<t>${escaped(part)}</t></r>`,
    );
    return `<c r="${address(row, column)}" ${number ? `s="${style}"><v>${Number(text)}</v>` : `t="inlineStr"><is>${runs}</is>`}</c>`;
  };
  const lines = tables.flatMap((table, i) => [
    ...placesOf({ rows: [[`Table ${i + 1}. ${table.caption}`]] }),
    ...placesOf(table),
    [],
  ]);
  const data = each(
    lines,
    (places, row) => `<row r="${row + 1}">${each(places, (place, column) => cellOf(place, row, column))}</row>`,
  );
  return workbookFile(
    { Results: `<sheetData>${data}</sheetData><mergeCells>${merges.join('')}</mergeCells>` },
    formats,
  );
}
