import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { loadCase } from '../../../src/equations/case-file.js';
import { checkFixture } from '../../../src/literature/fixture-check.js';
import { InputError } from '../../../src/support/errors.js';
import { jsonValue } from '../../../src/support/json.js';
import { damaged } from '../../support/damage.js';
import { readOne as read } from '../../support/reading.js';
import { findingsIn } from '../../support/tables.js';

const fixtureOf = async (content, options) => (await read(content, options)).fixture;
const unlabelled = ({ columns, rows }) => ({ columns: columns.map(({ label, ...column }) => column), rows });

function workbook(sheets) {
  const cell = (value, i, row) => {
    const at = `r="${'ABCDEFG'[i]}${row}"`;
    if (value === null) return '';
    return typeof value === 'number'
      ? `<c ${at}><v>${value}</v></c>`
      : `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join('');
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${each((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/sheet${i}.xml"/>`)}</Relationships>`,
  };
  for (const [i, name] of names.entries()) {
    const rows = sheets[name].map(
      (cells, r) => `<row r="${r + 1}">${cells.map((v, c) => cell(v, c, r + 1)).join('')}</row>`,
    );
    files[`xl/worksheets/sheet${i}.xml`] = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

const CLEAN = 'h,L2,order,Linf,order\n0.25,1.30E-3,,5.20E-4,\n0.125,3.25E-4,2.00,1.31E-4,1.99\n';
const CONVERGENCE = {
  columns: [
    { id: 'L2', quantity: 'L2' },
    { id: 'order', quantity: 'order', of: 'L2', against: 'h' },
    { id: 'Linf', quantity: 'Linf' },
    { id: 'order-2', quantity: 'order', of: 'Linf', against: 'h' },
  ],
  rows: [
    { h: 0.25, printed: ['1.30E-3', null, '5.20E-4', null] },
    { h: 0.125, printed: ['3.25E-4', '2.00', '1.31E-4', '1.99'] },
  ],
};
const SEMICOLONS = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const FORMS = {
  CSV: CLEAN,
  'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  'CR alone': CLEAN.replaceAll('\n', '\r'),
  'UTF-16 with tabs': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
  'UTF-16 without a mark': iconv.encode(CLEAN, 'utf-16be'),
  'Windows-1252': iconv.encode(CLEAN.replace(',,', ',–,').replace('1.30E-3', '1.30×10^-3'), 'windows-1252'),
  'decimal commas': SEMICOLONS,
  'both decimal marks': CLEAN.replaceAll(',', ';').replaceAll('\n0.', '\n0,'),
  'colour codes and a row of means': `${CLEAN.replace('2.00', '\x1b[32m2.00\x1b[0m')}mean,,2.00,,1.99`,
  'quoted decimal commas': SEMICOLONS.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
  'a title, comments and empty rows': `Errors at t = 20, dt = 0.01\n# run 3\n,,,,\n${CLEAN.replace('\n0.125', '\n\n% finer\n0.125')}`,
  'a header behind #': `# ${CLEAN}`,
  'merged headings': CLEAN.replace(/.*/, 'h,L2,,L∞,\n,error,rate,error,rate'),
  'orders in brackets': 'h,L2 (order),Linf (order)\n1/4,1.30E-3 (-),5.20E-4\n1/8,3.25E-4 (2.00),1.31E-4 (1.99)',
  'orders beside the coarser row': 'h,L2,EOC,Linf,EOC\n0.25,1.30E-3,2.00,5.20E-4,1.99\n0.125,3.25E-4,,1.31E-4,',
  'a row for each quantity': 'h,0.25,0.125\nL2,1.30E-3,3.25E-4\norder,,2.00\nLinf,5.20E-4,1.31E-4\norder,,1.99',
  'aligned text': [
    'Table 2: errors for 2 grids',
    '    h    L2 error   order   max error   order',
    '---------------------------------------------',
    '0.250    1.30D-03            5.20D-04',
    '0.125    3.25D-04    2.00    1.31D-04    1.99',
  ].join('\n'),
  'text copied from a PDF': 'h L2 Rate L∞ Rate\n1/4 1.30 × 10−3 5.20 × 10−4\n1/8 3.25 × 10−4 2.00 1.31 × 10−4 1.99',
  'exponents that a PDF spaces out':
    'h L2 Rate L∞ Rate\n0.25 1.30e − 03 − 5.20E −04 −\n0.125 3.25 e − 04 2.00 1.31e− 04 1.99',
  Markdown: [
    'Some words.\n',
    '| $h$ | $\\|e\\|_2$ | EOC | $||e||_\\infty$ | EOC |',
    '|---|--:|---|---|---|',
    '| 2^-2 | 1.30(-3) | — | 5.20·10⁻⁴ | NaN |',
    '| 2^-3 | **3.25e−04** | 2.00 | 1.31e-4 | 1.99 |',
  ].join('\n'),
  LaTeX: String.raw`\begin{table}\caption{Errors, 100\% of them}
\begin{tabular}{@{}c|cc|p{2cm}c@{}} \toprule
\multirow{2}{*}{$\Delta x$} & \multicolumn{2}{c}{$L_2$} & \multicolumn{2}{c}{$L_{\infty}$} \\ \cmidrule(lr){2-3}
 & Error & Order & \makecell{Error\\ norm} & Order \\[2pt] \midrule % a & b \\
$\frac{1}{4}$ & $1.30\times10^{-3}$ & -- & \num{5.20e-4} & \\
$2^{-3}$ & $\mathbf{3.25 \cdot 10^{-4}}$ & 2.00 &
  1.31E$-$04 & \textbf{1.99} \\ \bottomrule
\end{tabular}\end{table}`,
};

describe('one table in many forms', () => {
  it.each(Object.keys(FORMS))('reads %s', async (form) => {
    expect(unlabelled(await fixtureOf(FORMS[form]))).toEqual(CONVERGENCE);
  });

  it('reads xlsx, where numbers have lost their trailing zeros', async () => {
    const rows = [
      ['Errors'],
      ['h', 'L2', 'order'],
      [0.25, 0.00013, null],
      [0.125, '3.250E-5', 2],
      [0.0625, 0.1 + 0.2, 2.01],
    ];
    const { rows: found } = await fixtureOf(workbook({ notes: [['none']], errors: rows }));
    expect(found.map(({ printed }) => printed)).toEqual([
      ['1.3E-4', null],
      ['3.250E-5', '2'],
      ['0.3', '2.01'],
    ]);
    await expect(read(workbook({ a: rows, b: rows }), { table: 'c' })).rejects.toThrow('--table: 1 (a), 2 (b)');
    expect((await fixtureOf(workbook({ a: rows, b: rows.slice(0, 3) }), { table: 'b' })).rows).toHaveLength(1);
  });
});

describe('headings', () => {
  it.each([
    ['L_2', 'L2', undefined],
    ['$L_\\infty \\times 10^3$', 'Linf', 1000],
    ['L2 x 10^3', 'L2', 1000],
    ['L₂×10³', 'L2', 1000],
    ['L2x1000', 'L2', 1000],
    ['10^4 LINF', 'Linf', 1e4],
    ['L2 (10^-3)', 'L2', 1000],
    ['L2 / 1e-5', 'L2', 1e5],
    ['L²-error', 'L2', undefined],
    ['I₁', 'I1', undefined],
    ['$C_3$', 'I3', undefined],
    ['relative L2', 'other', undefined],
    ['L2 (rel.)', 'other', undefined],
    ['ΔI1', 'other', undefined],
    ['L2 × 103', 'L2', 1000],
    ['L2 [103]', 'L2', undefined],
    ['CPU time (s)', 'cpu-time', undefined],
    ['Time', 'cpu-time', undefined],
  ])('takes %s for %s', async (heading, quantity, scale) => {
    const { columns } = await fixtureOf(`t,I2,${heading}\n1,2.5,1.5`);
    expect([columns[1].quantity, columns[1].scale]).toEqual([quantity, scale]);
  });

  it('gives columns the methods and values above them', async () => {
    const { columns } = await fixtureOf(',Present,,Zaki [9],\nh,L2 (t=5),L2 (t=10),L2 (t=5),I1\n0.1,1.1,1.2,1.3,1.4');
    expect(columns.map(({ t, source }) => [t, source])).toEqual([
      [5, undefined],
      [10, undefined],
      [5, 'Zaki [9]'],
      [undefined, 'Zaki [9]'],
    ]);
  });

  it('does not take the change of an invariant for the invariant', async () => {
    const { columns } = await fixtureOf(',,Relative error,\nt,L2,I1,I2\n1,0.1,1e-9,1e-8');
    expect(columns.map(({ quantity }) => quantity)).toEqual(['L2', 'other', 'other']);
  });
});

describe('rows', () => {
  const settingsOf = async (text, options) => (await fixtureOf(text, options)).rows.map(({ printed, ...row }) => row);

  it('repeats blank keys, and tells quoted methods from the own', async () => {
    const text = 'Method,Δt,t,L2\nOurs,0.1,5,1.1\n,,10,1.2\nCN [3],0.2,,1.3';
    expect(await settingsOf(text)).toEqual([
      { label: 'Ours', dt: 0.1, t: 5 },
      { label: 'Ours', dt: 0.1, t: 10 },
      { label: 'CN [3]', source: 'CN [3]', dt: 0.2, t: 10 },
    ]);
    expect((await settingsOf(text, { own: 'cn [3]' })).map(({ source }) => source)).toEqual([
      'Ours',
      'Ours',
      undefined,
    ]);
  });

  it('takes settings from a line across the table', async () => {
    expect(await settingsOf('t,L2\nh = dt = 1/10\n5,1.1\nh = 0.05\n5,1.2')).toEqual([
      { h: 0.1, dt: 0.1, t: 5 },
      { h: 0.05, t: 5 },
    ]);
  });

  it('undoes the rounding of halved steps, and of no others', async () => {
    const steps = async (list) =>
      (await settingsOf(`h,L2\n${list.map((h) => `${h},1.5`).join('\n')}`)).map(({ h }) => h);
    expect(await steps([0.125, 0.0625, 0.0313, 0.0156])).toEqual([0.125, 0.0625, 0.03125, 0.015625]);
    expect(await steps([0.1, 0.05, 0.02, 0.01])).toEqual([0.1, 0.05, 0.02, 0.01]);
  });

  it('tells digits in groups from two numbers', async () => {
    expect((await fixtureOf('t   I1\n1   8.070 838')).rows).toEqual([{ t: 1, printed: ['8.070838'] }]);
    expect((await fixtureOf('h t   I1 CPU\n0.125 100   8.07  3')).rows).toEqual([
      { h: 0.125, t: 100, printed: ['8.07', '3'] },
    ]);
  });

  it.each([
    '"(h, τ)",L2\n"(0.2, 1/10)",1.5\n"(0.1,0.1)",0.5',
    '(h, τ) L2\n(0.2, 0.1) 1.5\n(0.1, 0.1) 0.5',
    'h, dt;L2\n0.2, 0.1;1,5\n0,1;0,5',
  ])('takes two keys from one cell (%#)', async (text) => {
    expect(await settingsOf(text)).toEqual([
      { h: 0.2, dt: 0.1 },
      { h: 0.1, dt: 0.1 },
    ]);
  });

  it('takes M for the count only where nothing else gives the spacing', async () => {
    expect(await settingsOf('M,L2\n100,1.5')).toEqual([{ cells: 100 }]);
    expect((await settingsOf('N,M,L2\n100,20,1.5'))[0]).toMatchObject({ cells: 100, untested: expect.any(String) });
  });

  it('keeps the words of a method together in text from a PDF, and reads seconds with their unit', async () => {
    const { rows } = await fixtureOf('Method h L2 CPU\nPresent 0.1 1.5 2.5s\nDağ et al. [5] 0.2 2.5 1s');
    expect(rows).toEqual([
      { label: 'Present', h: 0.1, printed: ['1.5', '2.5'] },
      { label: 'Dağ et al. [5]', source: 'Dağ et al. [5]', h: 0.2, printed: ['2.5', '1'] },
    ]);
  });

  it('tells nodes from cells', async () => {
    expect(await settingsOf('N,L2\n101,1.5\n201,0.5')).toEqual([{ points: 101 }, { points: 201 }]);
    expect(await settingsOf('N,L2\n100,1.5\n200,0.5')).toEqual([{ cells: 100 }, { cells: 200 }]);
  });

  it('keeps rows with an unknown parameter away from the case', async () => {
    expect((await settingsOf('t,L2,c\n5,1.5,0.1\n5,2.5,0.3'))[1].untested).toContain('c = 0.3');
    const text = 'c,t,L2\n0.1,5,1.5\n0.3,5,2.5';
    expect((await settingsOf(text)).map(({ untested }) => untested)).toEqual([
      expect.stringContaining('c = 0.1'),
      expect.stringContaining('c = 0.3'),
    ]);
    expect((await settingsOf(text, { column: { c: 'equation.mu' } }))[1]).toEqual({ equation: { mu: 0.3 }, t: 5 });
  });

  it("is at the case's last time without a column t, and says so", async () => {
    const { fixture, notices } = await read(`Errors at t = 5\n${CLEAN}`, { case: loadCase('rlw-wave') });
    expect(fixture.setup.t).toBe(20);
    expect(notices.join('\n')).toMatch(/3 \("order"\) is the order of L2 against h.*last time, t = 20.*says t = 5/s);
  });
});

describe('orders', () => {
  const orders = async (text, options) =>
    (await fixtureOf(text, options)).columns.filter(({ quantity }) => quantity === 'order');

  it('pairs them with their errors by name or by turn', async () => {
    const body = '\n0.2,4.0,2.0,,\n0.1,1.0,0.5,2,2';
    expect((await orders(`dt,L2,Linf,rate,rate${body}`)).map(({ of, against }) => of + against)).toEqual([
      'L2dt',
      'Linfdt',
    ]);
    expect((await orders(`dt,L2,Linf,order (Linf),L2 order${body}`)).map(({ of }) => of)).toEqual(['Linf', 'L2']);
    expect((await orders('order,Linf,order,L2,dt\n,2.0,,4.0,0.2\n2,0.5,2,1.0,0.1')).map(({ of }) => of)).toEqual([
      'Linf',
      'L2',
    ]);
    expect((await orders(`dt,L2,Linf,order,CPU${body}`))[0].untested).toContain('--column');
  });

  it('asks what is refined when h and dt shrink at different ratios, unless the numbers tell', async () => {
    const text = 'h,dt,L2,order\n0.2,0.04,4.0,\n0.1,0.01,1.0,1.5';
    expect((await orders(text.replace('1.5', '1.0')))[0].against).toBe('dt');
    expect((await orders(text.replace('1.5', '2.0')))[0].against).toBe('h');
    expect((await orders(text))[0].untested).toContain('--against');
    expect((await orders(text, { against: 'dt' }))[0]).toEqual({
      id: 'order',
      label: 'order',
      quantity: 'order',
      of: 'L2',
      against: 'dt',
    });
  });

  it.each([
    ['a ratio', 'h,error,ratio,order\n0.4,3.05e-3,,\n0.2,7.66e-4,3.98,1.99\n0.1,1.92e-4,4.00,2.00'],
    ['a count', 'h,error,iterations,order\n0.4,3.05e-3,30,\n0.2,7.66e-4,40,1.99\n0.1,1.92e-4,60,2.00'],
    ['another norm', 'h,L1,H1,order\n0.4,3.05e-3,1.000,\n0.2,7.66e-4,0.500,1.99\n0.1,1.92e-4,0.250,2.00'],
    ['a heading of its own', 'h,L2,E(h),order\n0.4,1.000,3.05e-3,\n0.2,0.500,7.66e-4,1.99\n0.1,0.250,1.92e-4,2.00'],
  ])('are held to their errors beside %s', async (_, text) => {
    expect(findingsIn(await fixtureOf(text))).toEqual([]);
    expect(findingsIn(await fixtureOf(text.replace('1.99', '2.49').replace('2.00', '2.50')))).toEqual([
      expect.stringMatching(/^error orders/),
    ]);
  });

  it.each([
    ['values of u', 'h,value,order\n0.4,3.996,\n0.2,3.984,\n0.1,3.981,2.00'],
    ['orders by design', 'order,N,L2\n2,100,3.05e-3\n2,200,7.66e-4\n4,100,1.00e-5\n4,200,6.20e-7'],
  ])('raise no finding from %s', async (_, text) => {
    expect(findingsIn(await fixtureOf(text))).toEqual([]);
  });

  it('takes a count of steps for dt where the time is known', async () => {
    expect((await orders('Nt,t,L2,order\n10,1,4.0e-3,\n20,1,1.0e-3,2.00'))[0].against).toBe('dt');
  });

  it('takes no order across two blocks', async () => {
    const { rows } = await fixtureOf('t,h,L2,order\n1,0.2,4.0,2.1\n,0.1,1.0,2.0\n2,0.2,8.0,1.9\n,0.1,2.0,2.0');
    expect(rows.map(({ printed }) => printed[1])).toEqual([null, '2.0', null, '2.0']);
  });
});

describe('what is ambiguous', () => {
  it.each([
    ['t;L2\n1;1,234', /line 2.*--decimal/, { decimal: 'comma' }, '1.234'],
    ['1,1.5\n2,2.5', /--column/, { column: { 1: 't', 2: 'L2' } }, '1.5'],
  ])('names the flag that settles it (%#)', async (text, message, flags, first) => {
    await expect(read(text)).rejects.toThrow(message);
    expect((await fixtureOf(text, flags)).rows[0].printed[0]).toBe(first);
  });

  it('takes a negative power of ten for the unit, and then accuses nothing of the case', async () => {
    const { fixture, notices } = await read('t,L2 x 10^{-3}\n1,1.5');
    expect(fixture.columns[0]).toMatchObject({ scale: 1000, untested: expect.any(String) });
    expect(notices.join()).toContain('--column "2=L2 x 10^3"');
  });

  it.each([
    ['t,L2,I1\n1,1.5,3.9B', /Line 2, column 3.*"3.9B" is not a number/, [['1.5', null]]],
    ['t,L2\n1,1.3(5)\n2,1.4', /Line 2.*uncertainty/, [[null], ['1.4']]],
    ['t;L2\n1;0,5\n2;1.250', /Line 3.*decimal comma/, [['0.5'], [null]]],
    ['t,L2\n1,0,5\n2,0.6\n3,0.7', /Line 2: 3 cells under 2/, [[null], ['0.6'], ['0.7']]],
    [
      't L2 Linf\n1 0.5\n2 0.4 0.3',
      /Line 2: 2 cells under 3/,
      [
        [null, null],
        ['0.4', '0.3'],
      ],
    ],
  ])('costs its cell or its row, and no more (%#)', async (text, message, printed) => {
    const { fixture, notices } = await read(text);
    expect(fixture.rows.map((row) => row.printed)).toEqual(printed);
    expect(notices.join('\n')).toMatch(message);
  });

  it.each([
    ['t,L2,Linf\n1,0.5', /Line 2: 2 cells under 3/],
    [`t,L2\n${'1,2\n'.repeat(5001)}`, /limit is 5000/],
  ])('is refused where nothing is left (%#)', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

it('gives a valid fixture or an InputError for any bytes', async () => {
  const samples = [
    ...Object.values(FORMS),
    workbook({
      a: [
        ['t', 'L2'],
        [1, 0.5],
      ],
    }),
  ];
  const property = fc.asyncProperty(damaged(samples), async (bytes) => {
    const result = await read(bytes).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (result) checkFixture(jsonValue(result.fixture, 'fixture'));
  });
  await fc.assert(property, { seed: 6, numRuns: 300 });
});
