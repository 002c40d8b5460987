import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { glyphText } from '../../../../src/manuscript/readers/pdf/glyphs.js';
import { documentFrom, linesIn } from '../../../support/documents.js';
import { lettering, pdfFile, rule, typesetTable } from '../../../support/pdf-writer.js';

const read = (...pages) => documentFrom('paper.pdf', pdfFile(pages));
const LINES = ['h | L_2 | order', '0.2 | 4.80×10^-3 | ', '0.1 | 1.20×10^-3 | 2.00', '0.05 | 3.00×10^-4 | 2.00'];
const table = (x, y, lines = LINES, look = {}) =>
  typesetTable({ rows: lines.map((line) => line.split(' | ')) }, x, y, look).content;
const float = (number, x, y, lines?, look?) =>
  lettering(`Table ${number}: Errors`, x, y - 8) + table(x, y, lines, look);
const times = (count, draw) => Array.from({ length: count }, (_, i) => draw(i)).join('');
const prose = (x, y, count, word = 'wave') =>
  times(count, (i) => lettering(`the ${word} keeps its shape and moves to the right`, x, y + 13 * i));
const summary = ({ tables }) => tables.map((one) => [one.number, ...linesIn(one)]);
const numbered = (...numbers) => numbers.map((number) => [number, ...LINES]);

it.each(['booktabs', 'none'])('reads a table in each column, and one across both, with rules %s', async (rules) => {
  const across = float(1, 200, 60, LINES, { rules, gap: 5 });
  const left = prose(50, 160, 6, 'left') + float(2, 70, 270, LINES, { rules }) + prose(50, 350, 6, 'left');
  const right = prose(300, 160, 9, 'late') + float(3, 320, 296, LINES, { rules }) + prose(300, 376, 4, 'late');
  const document = await read(right + across + left);
  expect(summary(document)).toEqual(numbered('1', '2', '3'));
  expect(document.text.lastIndexOf('left')).toBeLessThan(document.text.indexOf('late'));
});

it.each(['booktabs', 'none'])('parts two tables side by side, with rules %s', async (rules) => {
  expect(summary(await read(float(1, 50, 100, LINES, { rules }) + float(2, 220, 100, LINES, { rules })))).toEqual(
    numbered('1', '2'),
  );
});

it('reads a table that is turned, and passes over a watermark', async () => {
  const turned = `q 0 1 -1 0 800 0 cm ${float(1, 50, 100)} Q q .7 .7 -.7 .7 500 0 cm ${lettering('For review', 0, 700, 60)} Q`;
  expect(summary(await read(turned + lettering('1', 400, 780)))).toEqual(numbered('1'));
});

it('joins a table over a page, past line numbers, running heads and a repeated header', async () => {
  const margins = (page) =>
    times(50, (i) => lettering(String(i + 1), 15, 60 + 14 * i)) + lettering(`Long waves, page ${page} of 2`, 50, 25);
  const first = prose(50, 600, 5) + float(1, 50, 700, LINES.slice(0, 2));
  const second =
    lettering('Table 1 (continued)', 50, 62) + table(50, 70, [LINES[0], ...LINES.slice(2)]) + prose(50, 150, 5);
  const document = await read(margins(1) + first, margins(2) + second);
  expect(summary(document)).toEqual(numbered('1'));
  expect(document.text).not.toMatch(/\d/);
});

it('reads stacked fractions, and orders that stand between two rows', async () => {
  const step = (below, y) => lettering('1', 61.75, y - 4, 7) + rule(60, y - 2.5, 67) + lettering(below, 60, y + 3.5, 7);
  const rows = times(3, (i) => step(String(16 << i), 130 + 16 * i) + lettering(`${16 / 4 ** i}.00`, 100, 130 + 16 * i));
  const header =
    lettering('Table 1: Errors', 50, 90) +
    lettering('h', 60, 112) +
    lettering('E', 105, 112) +
    lettering('order', 150, 112);
  const document = await read(header + rows + times(2, (i) => lettering('2.00', 150, 138 + 16 * i)));
  expect(summary(document)).toEqual([
    ['1', 'h | E | order', '1/16 | 16.00 | ', '1/32 | 4.00 | 2.00', '1/64 | 1.00 | 2.00'],
  ]);
});

it('takes an underlined number for no fraction', async () => {
  const underlined = float(1, 50, 100, LINES, { pitch: 1.2, align: 0 }) + rule(88, 135, 133.5) + prose(400, 137.5, 1);
  expect(summary(await read(underlined))).toEqual(numbered('1'));
});

it('refuses a page that unpacks beyond the limit', async () => {
  const packed = deflateSync(Buffer.alloc(21e6), { level: 1 }).toString('latin1');
  await expect(read(...Array(10).fill(packed))).rejects.toThrow('over the limit of 200 MB');
});

it('parts numbers that a space alone keeps apart, and mends one that a narrow column broke', async () => {
  expect(summary(await read(float(1, 50, 100, LINES, { gap: 0.4 })))).toEqual(numbered('1'));
  const broken = ['t | I_1 | L_2', '0 | 4.44288 | 1.019E-', ' | 3 | 02', '5 | 4.44288 | 2.412E-', ' | 4 | 03'];
  expect(summary(await read(float(1, 50, 100, broken)))).toEqual([
    ['1', broken[0], '0 | 4.442883 | 1.019E-02', '5 | 4.442884 | 2.412E-03'],
  ]);
});

it('takes no matrix, figure or sentence for a table, and lists a table that is a picture', async () => {
  const matrix = table(150, 120, ['20 | 129 | 60', '129 | 1188 | 933'], { rules: 'none' });
  const axes = table(60, 260, ['u | v', '0.4 | 0.4', '0.2 | 0.2', '0.0 | 0.0'], { rules: 'none', gap: 9, pitch: 3 });
  const curve = times(9, (i) => rule(125 + 8 * i, 300 + i, 133 + 8 * i, 301 + i));
  const text = prose(50, 50, 3) + lettering('Table 3. The wave is then stopped.', 50, 89) + prose(50, 180, 4);
  const { tables } = await read(
    text + matrix + axes + curve + prose(50, 420, 3) + lettering('Table 2: A picture', 50, 500),
  );
  expect(tables).toMatchObject([{ number: '2', rows: [], unreadable: expect.stringContaining('picture') }]);
});

it('knows the glyphs that fonts misname, and never drops one that it does not know', () => {
  expect(glyphText('\x15', { isType3Font: true })).toBe('–');
  expect(glyphText('\uf0b4', {})).toBe('×');
  expect(glyphText('¼', { name: 'ABCDEF+AdvP4C4E74' })).toBe('=');
  expect(glyphText('\x03', {})).toBe('\ufffd');
});

it('says that a file is a scan, encrypted, damaged or too long, and names a page without text', async () => {
  const locked = `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O (${'a'.repeat(32)}) /U (${'b'.repeat(32)}) >> /ID [(c) (c)]`;
  await expect(read('0 0 99 99 re f')).rejects.toThrow('holds no text, so it is probably a scan');
  await expect(documentFrom('a.pdf', pdfFile([float(1, 50, 100)], locked))).rejects.toThrow('needs a password');
  await expect(documentFrom('a.pdf', pdfFile([float(1, 50, 100)]).subarray(0, 900))).rejects.toThrow(
    'damaged or cut short',
  );
  await expect(read(...Array(1001).fill(''))).rejects.toThrow('over the limit of 1000 pages');
  const { notices } = await read(float(1, 50, 100), '', `${float(2, 50, 100)} BT /F 10 Tf`);
  expect(notices).toEqual([
    expect.stringContaining('damaged there: page 3'),
    expect.stringContaining('No text on page 2'),
  ]);
});

it.each([7, 5])('joins numbers that are broken after %i characters, in the first and the last row too', async (cut) => {
  const rows = [
    ['10', '4.185e-02', '', '6.345e-01', ''],
    ['20', '9.106e-03', '2.20', '2.761e-01', '1.20'],
    ['40', '2.107e-03', '2.11', '1.278e-01', '1.11'],
  ];
  const row = (cells, y) =>
    times(
      5,
      (i) => lettering(cells[i].slice(0, cut), 50 + 60 * i, y) + lettering(cells[i].slice(cut), 50 + 60 * i, y + 12),
    );
  const header = ['N', 'L2', 'order', 'H1', 'order'];
  const page = row(header, 100) + times(3, (i) => row(rows[i], 116 + 28 * i));
  expect(linesIn((await read(page)).tables[0])).toEqual([header, ...rows].map((cells) => cells.join(' | ')));
});

it('sees no gutter between a table across the page and one in a column below it', async () => {
  const below =
    lettering('TABLE II', 130, 320) + lettering('ERRORS AND ORDERS OF THE SECOND EXAMPLE', 50, 331) + table(70, 340);
  const across = lettering('TABLE I', 300, 50) + table(260, 60);
  expect(summary(await read(across + below))).toEqual(numbered('I', 'II'));
});

describe('a table that is drawn cell by cell', () => {
  const WHOLE = [
    'Mesh | L2 error | order',
    '10×10 | 1.280e-01 | -',
    '20×20 | 3.105e-02 | 2.04',
    '40×40 | 7.640e-03 | 2.02',
  ];
  const WRAPPED = [
    [['Mesh'], ['L2', 'error'], ['order']],
    [['10', '×', '10'], ['1.280e-', '01'], ['-']],
    [['20×20'], ['3.10', '5e-0', '2'], ['2.04']],
    [
      ['40×', '40'],
      ['7.640', 'e-03'],
      ['2.0', '2'],
    ],
  ];
  const drawn = (rows, top, alignment = 0) =>
    times(rows.length, (r) =>
      times(3, (c) =>
        times(rows[r][c].length, (k) =>
          lettering(rows[r][c][k], 60 + 70 * c, top + 37 * r + 12 * (k + alignment * (3 - rows[r][c].length))),
        ),
      ),
    );
  const caption = (y) => lettering('Table 1: Errors', 60, y);

  it.each([0, 0.5, 1])('has its wrapped cells whole, set at %d of the height of their row', async (alignment) => {
    expect(summary(await read(caption(80) + drawn(WRAPPED, 100, alignment)))).toEqual([['1', ...WHOLE]]);
  });

  it('keeps a header that ends its page', async () => {
    const first = prose(50, 600, 5) + caption(720) + drawn(WRAPPED.slice(0, 1), 740);
    expect(summary(await read(first, drawn(WRAPPED.slice(1), 60) + prose(50, 220, 5)))).toEqual([['1', ...WHOLE]]);
  });

  it('takes no half of a number that the page has cut for a number', async () => {
    const cut = [...WRAPPED.slice(0, 3), [['40×40'], ['7.640'], ['2.02']]];
    const [{ rows }] = (await read(prose(50, 500, 5) + caption(600) + drawn(cut, 620))).tables;
    expect(rows.at(-1).cells[1]).toBe('7.640...');
  });

  it('joins the halves of a number on two pages', async () => {
    const first =
      prose(50, 500, 5) + caption(600) + drawn([...WRAPPED.slice(0, 2), [['20×20'], ['3.105e-0'], ['2.0']]], 620);
    const second = lettering('2', 130, 60) + lettering('4', 200, 60) + drawn(WRAPPED.slice(3), 74) + prose(50, 220, 5);
    expect(summary(await read(first, second))).toEqual([['1', ...WHOLE]]);
  });

  it('goes on past a label that stands far to the left, between two rows', async () => {
    const row = (line, y) =>
      line
        .split(' | ')
        .map((text, c) => lettering(text, 300 + 70 * c, y))
        .join('');
    const rows = row(WHOLE[0], 100) + row(WHOLE[1], 116) + row(WHOLE[2], 132) + row(WHOLE[3], 148);
    const { tables } = await read(caption(80) + rows + lettering('Present method', 60, 140));
    expect(tables.map(linesIn).map((lines) => lines.at(-1))).toEqual([expect.stringContaining('7.640e-03')]);
  });
});
