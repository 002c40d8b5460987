// Needs pdflatex and Chromium. What they print must read as its source does, and get the same verdict.
import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { launchBrowser } from '../../scripts/browser.mjs';
import { auditManuscripts } from '../../src/audit/manuscript/audit-manuscripts.js';
import { readDocument } from '../../src/manuscript/readers/read.js';
import { scratchFile } from '../support/files.js';
import { gridOf, html, tabular } from '../support/renderers.js';

const PROSE =
  'The scheme is applied to the motion of a single wave, and the errors are measured in two norms at the final time. '.repeat(
    6,
  );
const scientific = (value) => value.toExponential(2).replace('e', '×10^');
const levels = (scale, order) =>
  [0, 1, 2, 3].map((level) => [scientific(scale / 2 ** (order * level)), level === 0 ? '-' : order.toFixed(2)]);
const steps = (...series) =>
  series[0].map((_, level) => [`1/${4 << level}`, ...series.flatMap((cells) => cells[level])]);

const SPOILED = steps(levels(0.07, 4), levels(0.03, 2));
SPOILED[2][4] = '2.31';
const TABLES = [
  { caption: 'Errors in space', rows: [['h', 'L_2 error', 'order'], ...steps(levels(0.02, 2))] },
  {
    caption: 'Two methods',
    headerRows: 2,
    rows: [
      ['', { text: 'Present method', columns: 2 }, { text: 'CN', columns: 2 }],
      ['Δt', 'L_∞', 'rate', 'L_∞', 'rate'],
      ...SPOILED,
    ],
  },
  {
    caption: 'The mass in time',
    rows: [
      ['t', 'I_1', 'I_2'],
      ...Array.from({ length: 60 }, (_, t) => [`${t}`, `4.44${2800 + t}`, `3.29${9800 + t}`]),
    ],
  },
];

async function expectAsWritten(file) {
  const { tables } = await readDocument(file);
  const tight = (grid) => grid.map((cells) => cells.join('|').replaceAll(' ', ''));
  expect(
    tables.map(({ number, caption, rows }) => [number, caption, tight(rows.map(({ cells }) => cells))]).sort(),
  ).toEqual(TABLES.map((table, i) => [`${i + 1}`, table.caption, tight(gridOf(table))]));
  const { result } = await auditManuscripts([file], { workers: 0 });
  const errors = result.tables.flatMap(({ findings }) => findings.filter(({ severity }) => severity === 'error'));
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('printed as 2.31')]);
}

const BOOKTABS = ['\\toprule', '\\midrule', '\\bottomrule'];
const LINES = ['\\hline', '\\hline', '\\hline'];

it.each([
  [
    'booktabs and line numbers',
    '[12pt]{article}\\usepackage{lineno}\\linenumbers\\linespread{1.5}',
    BOOKTABS,
    'table*',
  ],
  [
    'two columns and running heads',
    '[twocolumn]{article}\\pagestyle{myheadings}\\markright{Long waves}',
    LINES,
    'table*',
  ],
  ['no rules and a turned table', '{article}', ['', '', ''], 'sidewaystable'],
])('reads what pdflatex prints with %s', async (_, setup, rules, wide) => {
  const [first, second, long] = TABLES.map((table) => tabular(table, rules).replace(/1\/(\d+)/g, '$\\frac{1}{$1}$'));
  const file = scratchFile(
    'paper.tex',
    String.raw`\documentclass${setup}\usepackage{booktabs,longtable,rotating}\begin{document}${PROSE}
    \begin{table}[h]\centering\caption{${TABLES[0].caption}}${first}\end{table}${PROSE}
    \begin{${wide}}\centering ${second}\caption{${TABLES[1].caption}}\end{${wide}}${PROSE.repeat(12)}\onecolumn ${PROSE}
    ${long.replaceAll('tabular', 'longtable').replace('\n', `\\caption{${TABLES[2].caption}}\\\\`)}\end{document}`,
  );
  execFileSync('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', 'paper'], {
    cwd: dirname(file),
  });
  await expectAsWritten(file.replace(/tex$/, 'pdf'));
  await expectAsWritten(file);
});

it('reads what Chromium prints, with and without borders', async () => {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    for (const style of [
      'td{padding:2px 8px;text-align:center}',
      'table{border-collapse:collapse;width:100%}td{border:1px solid;padding:4px}',
    ]) {
      await page.setContent(`${html(TABLES, PROSE)}<style>${style}</style>`);
      await expectAsWritten(
        scratchFile('paper.pdf', await page.pdf({ displayHeaderFooter: true, margin: { top: '2cm', bottom: '2cm' } })),
      );
    }
  } finally {
    await browser.close();
  }
});
