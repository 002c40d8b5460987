import { expect, it } from 'vitest';
import { documentFrom, linesIn } from '../../../support/documents.js';

const read = (source) => documentFrom('paper.html', source);
const TABLE = '<table><tr><th>h<th>E<tr><td>0.1<td>2.5</table>';
const LINES = ['h | E', '0.1 | 2.5'];
const MATHML =
  '<math><semantics><mrow>\n<mn>1.20</mn> <mo>&times;</mo> <msup><mn>10</mn><mrow><mo>−</mo><mn>3</mn></mrow></msup></mrow><annotation>1.2</annotation></semantics></math>';

it.each([
  '1.20&times;10<sup>&minus;</sup><sup><b>3</b></sup>',
  '1.20×10<span style="vertical-align: super">-3</span><span style="display:none">7</span>',
  MATHML,
  `<span class="katex"><span class="katex-mathml">${MATHML}</span><span class="katex-html">1.20×10−3</span></span>`,
  `<mjx-container><mjx-math>1</mjx-math><mjx-assistive-mml>${MATHML}</mjx-assistive-mml></mjx-container>`,
  '<span class="MathJax">1.20×10−3</span><script type="math/tex">1.20\\times 10^{-3}</script>',
  '\\(1.20\\cdot 10^{-3}\\)',
  '1.20$\\times10^{-3}$',
  '<del>1.3</del><ins>1.20</ins>×10⁻³',
])('reads the number %s', async (cell) => {
  expect(linesIn((await read(`<table><tr><td>0.1<td>${cell}</table>`)).tables[0])).toEqual(['0.1 | 1.20×10^-3']);
});

it('finds captions inside a table, in a figure and beside it', async () => {
  const inside = TABLE.replace('<tr>', '<caption>Table 1: A</caption><tr>');
  const { tables } = await read(
    `${inside}\n<figure>${TABLE}<figcaption>Table 2. B</figcaption></figure>\n<p>Table 2 shows it.</p><div><p><b>Table 3</b> C</p><div>${TABLE}</div></div><p>Table 4. D</p><img>`,
  );
  expect(
    tables.map(({ number, caption, location, rows }) => [number, caption, location.line, rows.length].join()),
  ).toEqual(['1,A,1,2', '2,B,2,2', '3,C,3,2', '4,D,3,0']);
});

it('looks through layout tables, and reads preformatted text', async () => {
  const { tables } = await read(
    `<table><tr><td>Menu<td>${TABLE}<tr><td><td><pre>h    E\n0.1  2.5\n0.2  9.5</pre></table><!-- ${TABLE} -->`,
  );
  expect(tables.map(linesIn)).toEqual([LINES, [...LINES, '0.2 | 9.5']]);
});

it('counts a result that spans once, and keeps a span within its section', async () => {
  const source =
    '<table><tfoot><tr><td>c<td>1.5<td>2.5</tfoot><thead><tr><td rowspan=9>a<td colspan=2>E</thead><tr><td>b<td colspan=2>0.5</table>';
  expect(linesIn((await read(source)).tables[0])).toEqual(['a | E | E', 'b | 0.5 | ', 'c | 1.5 | 2.5']);
});

it('loses only a table that is too wide, and refuses endless nesting', async () => {
  const { tables } = await read(`<table><tr><td colspan=999999999>a<td>b</table>${TABLE}`);
  expect(tables.map(({ unreadable }) => unreadable)).toEqual([expect.stringContaining('the limit is 200'), undefined]);
  await expect(read('<div>'.repeat(300))).rejects.toThrow('over the limit of 200 nested elements');
});

it('reads Markdown with formulas, HTML, fences and indented text, at their lines', async () => {
  const plain = ['h    E', '0.1  2.5', '0.2  9.5'];
  const source = [
    '$$\na & b \\\\\n$$\n',
    '| h | $\\|e\\|_\\infty$ | $|e|_1$ | ||e|| |\n|--|:-:|--|--|\n| **0.1** | 2.5×10^-3^ | `3` | 1<sup>a</sup> |\n',
    'Table: Errors\n\nIt costs $5 or $6.\n',
    `${TABLE}\n`,
    `\`\`\`\n${plain.join('\n')}\n\`\`\`\n`,
    `Then:\n\n    ${plain.join('\n    ')}\n`,
    `And:\n\n${plain.join('\n')}`,
  ];
  const { tables, text } = await documentFrom('notes.md', source.join('\n'));
  expect(tables.map(linesIn)).toEqual([
    ['h | ||e||_∞ | |e|_1 | ||e||', '0.1 | 2.5×10^-3 | 3 | 1^a'],
    LINES,
    ...Array(3).fill([...LINES, '0.2 | 9.5']),
  ]);
  expect(tables.map(({ rows }) => rows[1].line)).toEqual([7, 13, 17, 24, 30]);
  expect(tables[0].caption).toBe('Errors');
  expect(text).toContain('It costs $5 or $6.');
});
