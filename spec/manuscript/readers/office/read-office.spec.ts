import { describe, expect, it } from 'vitest';
import { readDocument } from '../../../../src/manuscript/readers/read.js';
import { documentFrom, linesIn } from '../../../support/documents.js';
import { wordFile, wordParagraph, workbookFile } from '../../../support/renderers.js';

describe('Word', () => {
  const read = (body) => documentFrom('paper.docx', wordFile(body));
  const run = (text, properties = '') => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
  const math = (text) => `<m:r><m:t>${text}</m:t></m:r>`;
  const cell = (content, properties = '') =>
    `<w:tc><w:tcPr>${properties}</w:tcPr>${content.startsWith('<') ? content : wordParagraph(content)}</w:tc>`;
  const row = (...cells) =>
    `<w:tr>${cells.map((content) => (content.startsWith('<w:t') ? content : cell(content))).join('')}</w:tr>`;
  const table = (...rows) => `<w:tbl>${rows.join('')}</w:tbl>`;
  const PLAIN = table(row('h', 'E'), row('0.1', '2.5'));
  const RAISED = '<w:vertAlign w:val="superscript"/>';

  it.each([
    [
      `${run('1.2')}<w:r><w:sym w:font="Symbol" w:char="F0B4"/></w:r>${run('10')}${run('–', RAISED)}${run('3', RAISED)}`,
      '1.2×10^-3',
    ],
    [
      `<m:oMath>${math('1.2×')}<m:sSup><m:sSupPr/><m:e>${math('10')}</m:e><m:sup>${math('-3')}</m:sup></m:sSup></m:oMath>`,
      '1.2×10^-3',
    ],
    [`<m:oMath><m:f><m:num>${math('1')}</m:num><m:den>${math('16')}</m:den></m:f></m:oMath>`, '1/16'],
    [
      `<m:sSub><m:e><m:d><m:dPr><m:begChr m:val="‖"/><m:endChr m:val="‖"/></m:dPr><m:e>${math('e')}</m:e></m:d></m:e><m:sub>${math('∞')}</m:sub></m:sSub>`,
      '||e||_∞',
    ],
    [
      `${run('2.')}<w:del><w:r><w:delText>9</w:delText></w:r></w:del><w:ins>${run('0')}</w:ins>${run('7', '<w:vanish/>')}${run('4')}`,
      '2.04',
    ],
    [run('D', '<w:rFonts w:ascii="Symbol"/>') + run('t'), 'Δt'],
    [`${run('1.2')}<w:r><w:object/></w:r>`, '1.2(object)'],
  ])('reads the cell %#', async (content, text) => {
    const { tables, notices } = await read(table(row('h', 'E'), row('0.1', `<w:p>${content}</w:p>`)));
    expect(linesIn(tables[0])[1]).toBe(`0.1 | ${text}`);
    expect(notices).toHaveLength(Number(text.includes('object')));
  });

  it('leaves out a deleted row, and parts a column that was typed into one cell', async () => {
    const stacked = (...texts) => texts.map(wordParagraph).join('');
    const { tables } = await read(
      table(
        row('h', 'E', 'order'),
        row('<w:trPr><w:del/></w:trPr>', '9', '9'),
        row(stacked('0.2', '0.1'), stacked('4.0', '1.0'), stacked('', '2.00')),
      ),
    );
    expect(linesIn(tables[0])).toEqual(['h | E | order', '0.2 | 4.0 | ', '0.1 | 1.0 | 2.00']);
  });

  it('reads a table that was typed with tabs', async () => {
    const typed = (...texts) => `<w:p>${texts.map((text) => run(text)).join('<w:r><w:tab/></w:r>')}</w:p>`;
    const { tables } = await read(
      typed('Table 1.', 'Errors') + typed('h', 'E') + typed('0.2', '4.0') + typed('0.1', '1.0'),
    );
    expect(tables.map((one) => [one.number, ...linesIn(one)])).toEqual([['1', 'h | E', '0.2 | 4.0', '0.1 | 1.0']]);
  });

  it('makes no column of borders that miss each other', async () => {
    const wide = (text) => cell(text, '<w:gridSpan w:val="2"/>');
    const { tables } = await read(table(row(wide('h'), 'E'), row('0.2', wide('4.0')), row(wide('0.1'), '1.0')));
    expect(linesIn(tables[0])).toEqual(['h | E', '0.2 | 4.0', '0.1 | 1.0']);
  });

  it('reads captions with fields, and tables in text boxes and layout tables', async () => {
    const field = (shown) =>
      `<w:p>${run('Table ')}<w:r><w:instrText> SEQ Table </w:instrText></w:r>${run(`${shown}: Errors`)}</w:p>`;
    const box = `<w:txbxContent>${field('')}${PLAIN}</w:txbxContent>`;
    const anchored = `<w:p><w:r><mc:Choice><w:drawing>${box}</w:drawing></mc:Choice><mc:Fallback>${box}</mc:Fallback></w:r></w:p>`;
    const { tables, text } = await read(table(row(field(1) + PLAIN, 'Note'), row('u = 0', '(1)')) + anchored);
    expect(tables.map(({ number, caption, rows }) => `${number} ${caption} ${rows.length}`)).toEqual([
      '1 Errors 2',
      '2 Errors 2',
    ]);
    expect(text).toContain('u = 0');
  });

  it('refuses a zip bomb, also one that misstates its size', async () => {
    const bomb = Buffer.from(wordFile(' '.repeat(31e6)));
    const sizeAt = bomb.lastIndexOf('word/document.xml') - 22;
    for (const [size, message] of [
      [31e6, 'over the limit of 30 MB'],
      [100, 'misstates its size'],
      [1e6, 'is incomplete'],
    ]) {
      bomb.writeUInt32LE(size, sizeAt);
      await expect(documentFrom('bomb.docx', bomb)).rejects.toThrow(message);
    }
  });
});

describe('a workbook', () => {
  const cell = (text) =>
    text === ''
      ? '<c/>'
      : text.startsWith('<')
        ? text
        : /^[\d.]+$/.test(text)
          ? `<c><v>${text}</v></c>`
          : `<c t="str"><v>${text}</v></c>`;
  const sheet = (...lines) =>
    `<sheetData>${lines.map((line) => `<row>${line.split(',').map(cell).join('')}</row>`).join('')}</sheetData>`;
  const read = async (sheets, formats) => (await documentFrom('book.xlsx', workbookFile(sheets, formats))).tables;

  it.each([
    ['0.00', 1.9996, '2.00'],
    ['0.00E+00', 0.0013, '1.30E-03'],
    ['#,##0.0&quot; s&quot;;[Red]-0', 1234.56, '1234.6'],
    ['0.00', 0.00013, '1.3e-4'],
    ['General', 0.1 + 0.2, '0.3'],
    ['# ?/?', 0.0625, '0.0625'],
    ['d-mmm', 45307, 'a date'],
  ])('shows with the format %s the number %d as %s', async (format, value, text) => {
    const [table] = await read(
      { a: sheet('h,E', '1,2', `1,<c s="0"><v>${value}</v></c>`).replaceAll('<c>', '<c s="1">') },
      [format, 'General'],
    );
    expect(table.rows[2].cells[1]).toBe(text);
  });

  it('parts tables by blank rows and columns, but not at a spacer', async () => {
    const tables = await read({
      a: sheet(
        'Space',
        '',
        'h,E,,N,E',
        '0.2,4,,10,9',
        '0.1,1,,20,3',
        '',
        'Time',
        'dt,E,,F',
        '0.2,8,,7',
        '',
        '0.1,2,,3',
        '',
        'A note',
      ),
      b: sheet('t,I1', '0,4.4'),
    });
    expect(tables.map((table) => [table.location.sheet, table.caption, ...linesIn(table)].join())).toEqual([
      'a,Space,h | E,0.2 | 4,0.1 | 1',
      'a,,N | E,10 | 9,20 | 3',
      'a,Time,dt | E | F,0.2 | 8 | 7,0.1 | 2 | 3',
      'b,,t | I1,0 | 4.4',
    ]);
  });

  it('loses only the table with a formula that has no saved value, and nothing to a stray far cell', async () => {
    const tables = await read({
      a: sheet('h,E', '0.2,4', '<c r="A3"><f>A2/2</f></c>,1'),
      b: sheet('h,E', '0.2,4', '<c r="XFD3"><v>1</v></c>'),
    });
    expect(tables[0].unreadable).toContain('cell A3 holds a formula with no saved value');
    expect(tables.slice(1).map(linesIn)).toEqual([['h | E', '0.2 | 4']]);
  });
});

it.each(['docx', 'docx.pdf', 'xlsx', 'xlsx.pdf'])('reads the %s that LibreOffice saved', async (extension) => {
  const { tables } = await readDocument(`spec/manuscript/readers/office/libreoffice/errors.${extension}`);
  // Printed flush left and without rules, a heading does not show what it spans.
  const header = extension.endsWith('pdf') ? ['h | Present L_2 | order'] : ['h | Present | Present', 'h | L_2 | order'];
  expect(tables.map((table) => [table.number, ...linesIn(table)])).toEqual([
    ['1', ...header, '0.2 | 4.80×10^-3 | ', '0.1 | 1.20×10^-3 | 2.00', '0.05 | 3.00E-04 | 2.00'],
  ]);
});
