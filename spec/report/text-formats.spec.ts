import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { bibtex } from '../../src/report/formats/bibtex.js';
import { csv } from '../../src/report/formats/csv.js';
import { latexTables } from '../../src/report/formats/latex.js';
import { latexText } from '../../src/report/formats/latex-text.js';
import { markdown } from '../../src/report/formats/markdown.js';
import { computed, fileStem, words } from '../../src/report/formats/sheet.js';

const sheetOf = (rows, more = {}) => ({
  id: 't',
  title: 'T',
  headings: ['Name', 'L∞'],
  rows,
  notes: [],
  works: [],
  ...more,
});
const withText = (text) => sheetOf([{ cells: [words(text), computed(-0.001)] }], { title: text, notes: [text] });
const pair = sheetOf([
  {
    cells: [
      { text: 'Mine', cites: 'me2020' },
      { text: '1.50e-3', value: 0.0015 },
    ],
    notes: ['Read with care.'],
  },
  { cells: [words('Mine'), computed(1 / 3, 3)], shared: 1 },
]);

describe('CSV', () => {
  it('has complete rows, printed digits as printed and computed values in full', () => {
    expect(parse(csv(pair))).toEqual([
      ['Name', 'L∞', 'Notes'],
      ['Mine', '1.50e-3', 'Read with care.'],
      ['Mine', String(1 / 3), ''],
    ]);
  });

  it.each(['=1+1', '+A1', '-2+3', '@SUM(A1)', '\t=1', ' =1', '\r\n=1'])('keeps %j from being a formula', (text) => {
    expect(parse(csv(withText(text)))[1]).toEqual([`'${text}`, '-1.00000e-3']);
    expect(parse(csv(sheetOf([], { headings: [text] })))).toEqual([[`'${text}`]]);
  });

  it('quotes separators, also those of other locales', () => {
    expect(csv(withText('a;=1'))).toContain('"a;=1"');
    expect(parse(csv(withText('a,"b"\nc')))[1][0]).toBe('a,"b"\nc');
  });
});

describe('Markdown', () => {
  it('numbers the notes and leaves shared cells blank', () => {
    expect(markdown([pair])).toBe(
      '## T\n\n| Name | L∞ | Notes |\n| --- | --: | --- |\n| Mine | 1.50e-3 | (1) |\n|  | 0.333 |  |\n\n- (1) Read with care.\n',
    );
  });

  it('keeps text from being markup', () => {
    const plain = String.raw`a\|b \<img\> \[x\](http\://y) \*z\* \# h`;
    const lines = markdown([withText('a|b <img> [x](http://y) *z*\n\n# h')]).split('\n');
    expect([lines[0], lines[4], lines[6]]).toEqual([`## ${plain}`, `| ${plain} | -1.00000e-3 |`, `- ${plain}`]);
  });
});

describe('LaTeX', () => {
  it('sets numbers as mathematics between booktabs rules, and cites', () => {
    expect(latexTables([pair])).toContain(
      [
        '\\toprule',
        'Name & $L_\\infty$ & Notes \\\\',
        '\\midrule',
        'Mine~\\cite{me2020} & $1.50\\times10^{-3}$ & (1) \\\\',
      ].join('\n'),
    );
  });

  it.each([
    ['\\input{x}', '\\textbackslash{}input\\textbraceleft{}x\\textbraceright{}'],
    ['5% & #1_a $', '5\\% \\& \\#1\\_a \\$'],
    ['^^5c', '\\textasciicircum{}\\textasciicircum{}5c'],
    ['a\n\nb', 'a b'],
    ['[2cm]', '{[}2cm{]}'],
    ['Doğan, ε', 'Do{\\u{g}}an, $\\varepsilon$'],
    ['Cᵀuₓ²', 'C$^{T}$u$_{x}$$^{2}$'],
    ['波', '{[}U+6CE2{]}'],
  ])('prints %j as text', (text, expected) => {
    expect(latexText(text)).toBe(expected);
    expect(latexTables([withText(text)]).split(expected)).toHaveLength(4);
  });

  it('continues a long table without parting a row from those that add to it', () => {
    const pages = latexTables([sheetOf([pair.rows[0], ...Array(20).fill(pair.rows).flat()])]).split('\\midrule\n');
    expect(pages.slice(1).map((page) => page.slice(0, 4))).toEqual(['Mine', 'Mine']);
  });

  it('writes each work once, as an article only if that is known of it', () => {
    const work = { key: 'k', name: '', authors: ['S. Mat Zin', 'İ. Dağ'], title: 'RLW & co', year: 2018 };
    expect(bibtex([work, work])).toBe(
      '@misc{k,\n  author = {S. {Mat Zin} and {\\.{I}}. {Da{\\u{g}}}},\n  title = {{RLW \\& co}},\n  year = {2018}\n}\n',
    );
    expect(bibtex([{ ...work, journal: 'J' }])).toMatch(/^@article/);
  });
});

it('makes a file name that stays in its folder', () => {
  expect(fileStem('../../etc/x y')).toBe('etc-x-y');
});
