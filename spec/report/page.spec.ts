import { inflateSync } from 'node:zlib';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { literatureTables } from '../../src/audit/comparison/tables.js';
import { auditUserTable } from '../../src/audit/manuscript/audit-manuscripts.js';
import { mathOf } from '../../src/report/formats/html/math.js';
import { reportHtml } from '../../src/report/page.js';
import { MARKUP, sampleResults, withMarkup } from '../support/results.js';

const pageOf = async (...results) => parseHTML(await reportHtml(results)).document;
const texts = (root, selector) => Array.from(root.querySelectorAll(selector), (node) => node.textContent);

const results = await sampleResults();

describe('an audit of papers', async () => {
  const page = await pageOf(results.audit);

  it('opens with the counts and a tile for each table, none by colour alone', () => {
    expect(texts(page, 'h1')[0]).toBe('5 of 5 published tables can be reproduced, 1 as described');
    expect(texts(page, '.tallies b')).toEqual(['1', '4', '0']);
    expect(texts(page, '.grid .tile')).toEqual(['2✓', '3◐', '4◐', '5◐', '6◐']);
    expect(texts(page, '.lead')[0]).toMatch(/not what the authors did.*model-transcribed from OCR text/s);
  });

  it('typesets the equation, draws the figures and gives the command', () => {
    expect(texts(page, '.paper > .equation msub')).toEqual(['Ut', 'Ux', 'Uxxt']);
    expect(texts(page, '#ali-quintic-table-5 .panel-title')).toEqual([
      'Profiles',
      'Space and time',
      'Relative change of the invariants',
    ]);
    expect(texts(page, '.paper .command')).toEqual(['wavecheck audit ali-quintic']);
  });

  it('says so when it is partial', async () => {
    expect(texts(page, '.banner')).toEqual([]);
    const partial = { reason: 'interrupted', missing: ['ali-quintic 2'] };
    const cut = await pageOf({ ...results.audit, tables: [], texts: [], partial });
    expect(texts(cut, '.banner')[0]).toMatch(/partial.*interrupted.*ali-quintic 2/s);
  });
});

describe('a cell', () => {
  const reading = (value, verdict, digits) => ({ value, verdict, digits });
  async function shown(printed, described, tabulated?) {
    const cells = [{ row: 0, column: 'L2', printed, own: true, described, tabulated }];
    const page = await pageOf({
      ...results.audit,
      papers: [],
      texts: [],
      tables: [{ ...results.audit.tables[0], cells, figures: undefined }],
    });
    const last = (row) => page.querySelector(`${row} td:last-child`);
    return {
      printed: last('.row').innerHTML,
      miss: last('.miss')?.textContent,
      computed: texts(page, '.computed td:last-child'),
    };
  }

  it('marks the digits that match as described, then those that need departures', async () => {
    expect(await shown('0.012345E-3', reading(1.2e-5, 'differs', 2), reading(1.23412e-5, 'close', 4))).toEqual({
      printed: '<b>0.012</b><u>34</u>5E-3<i>≈</i>',
      computed: ['1.2000000e-5≠', '1.2341200e-5≈'],
      miss: undefined,
    });
    expect((await shown('0.000', reading(0, 'exact', 0))).printed).toBe('<b>0.000</b><i>=</i>');
  });

  it.each([
    [0.998, '0.2\u00a0% lower'],
    [40, '40× higher'],
    [-1, '2 lower'],
    [null, 'missing'],
  ])('says how far %s is from a printed 1', async (value, words) => {
    expect(await shown('1.00000', reading(value, 'differs', 0))).toMatchObject({
      printed: '1.00000<i>≠</i>',
      miss: words,
    });
  });
});

it("shows the errors and the rules of a user's table", async () => {
  const fixture = {
    format: 1,
    table: '1',
    title: 'Orders',
    setup: {},
    keys: ['h'],
    columns: [
      { id: 'L2', quantity: 'L2' },
      { id: 'order', quantity: 'order', of: 'L2', against: 'h' },
    ],
    rows: [
      { h: 0.2, printed: ['4.000e-3', null] },
      { h: 0.1, printed: ['1.000e-3', '3.00'] },
    ],
  };
  const page = await pageOf((await auditUserTable(fixture, { workers: 0 })).result);
  expect(texts(page, 'h1')[0]).toBe('The rules find 1 error, and the table was not recomputed');
  expect(texts(page, '.kicker .badge')).toEqual(['✗fails']);
  expect(texts(page, '.row td')).toContain('3.00a');
  expect(texts(page, '.commentary li')[0]).toMatch(/^a .*error.*3\.00/);
});

it('puts the latest time at the top of the space-time view', async () => {
  const address = (await pageOf(results.run)).querySelector('image').getAttribute('href');
  const png = Buffer.from(address.split(',')[1], 'base64');
  const width = png.readUInt32BE(16);
  const bytes = new Int8Array(inflateSync(png.subarray(png.indexOf('IDAT') + 4)));
  const crest = (line) => (80 * line.indexOf(Math.max(...line))) / width;
  // The wave runs from 40 at a speed of 1.3 for 5 units of time.
  expect(Math.abs(crest(bytes.subarray(1, width + 1)) - 46.5)).toBeLessThan(1);
  expect(Math.abs(crest(bytes.subarray(-width)) - 40)).toBeLessThan(1);
});

it('draws the Pareto front of each scheme, and names the cheapest', async () => {
  const { bench } = results;
  const page = await pageOf(bench);
  for (const [index, { id }] of bench.schemes.entries()) {
    const front = bench.points.filter((point) => point.scheme === id && point.front);
    expect(page.querySelectorAll(`.series.series-${index} title`).length).toBe(front.length);
  }
  expect(texts(page, '.plain td > b')).toEqual(bench.cheapest.flatMap(({ ranking }) => ranking[0]?.scheme ?? []));
});

it('opens a verification with what failed, and draws the claimed slope', async () => {
  const page = await pageOf(results.verify);
  expect(texts(page, 'h1')).toEqual([`2 of ${results.verify.checks.length} checks did not pass`]);
  expect(texts(page, '.trouble h3')).toEqual(['✗failed Order in time of cubic-lie', '✗failed Accuracy of cubic-lie']);
  expect(texts(page, '.trouble .command')[0]).toMatch(/^wavecheck verify cubic-lie --law order-time/);
  const slopeOf = (path) => {
    const numbers = path
      .getAttribute('d')
      .match(/[\d.]+/g)
      .map(Number);
    return (numbers.at(-1) - numbers[1]) / (numbers.at(-2) - numbers[0]);
  };
  const chart = page.querySelector('#scheme-cubic-lie [aria-label="Convergence in dt"]');
  const [claimed, measured] = ['[stroke-dasharray] path', '.series path'].map((line) =>
    slopeOf(chart.querySelector(line)),
  );
  const [, first, ...finer] = results.verify.checks.find(({ passed }) => !passed).trials[0].order.grids;
  const order = Math.log(first.difference / finer.at(-1).difference) / Math.log(first.dt / finer.at(-1).dt);
  expect(measured / claimed).toBeCloseTo(order / 2, 2);
  expect(texts(page, '.picker label')).toEqual(['central-fd', 'cubic-lie']);
});

it('shows a refuted claim in the findings and with its paper, but not again under a table', async () => {
  const [paper] = results.audit.papers;
  const claim = { statement: 'It is stable.', place: 'eq. 1', scheme: 's', verdict: 'refuted', measured: '|g| = 2' };
  const findings = [{ rule: 'claim-stability', severity: 'error', message: 'It is stable.' }];
  const tables = [{ ...results.audit.tables[0], findings, figures: undefined }];
  const page = await pageOf({ ...results.audit, papers: [{ ...paper, claims: [claim] }], tables });
  expect(texts(page, 'li').filter((text) => text.includes('It is stable.'))).toEqual([
    expect.stringMatching(/^Ali: It is stable\. We find: \|g\| = 2\./),
    expect.stringMatching(/^✗refuted/),
  ]);
});

it('shows only the literature tables that it is given, and says if their audit was partial', async () => {
  const audit = { ...results.audit, partial: { reason: 'interrupted', missing: [] } };
  const literature = literatureTables([audit, results.run]).filter(({ id }) => id === 'rlw-tall-wave');
  const { document } = parseHTML(await reportHtml([audit], { literature }));
  expect(texts(document, 'h1')).toEqual(['Published results for 1 standard problem']);
  expect(texts(document, 'td')).toEqual(expect.arrayContaining(['This work', 'Ali', '8.36e-4']));
  expect(texts(document, '.banner')[0]).toContain('interrupted');
});

it('shows a failed check as failed', async () => {
  const page = await pageOf(results.check);
  expect([texts(page, 'h1')[0], texts(page, '.badge.bad')]).toEqual([
    expect.stringMatching(/^1 of .* did not hold/),
    ['✗failed'],
  ]);
});

describe('all kinds in one page', () => {
  it('gives the same bytes each time, with distinct ids and links that lead to them', async () => {
    const all = [...Object.values(results), results.audit];
    const text = await reportHtml(all);
    expect(await reportHtml(all)).toBe(text);
    expect(text).not.toMatch(/undefined|NaN|\[object/);
    const ids = [...text.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
    const targets = [...text.matchAll(/ href="#([^"]+)"/g)].map(([, id]) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(targets.length).toBeGreaterThan(20);
    expect(targets.filter((id) => !ids.includes(id))).toEqual([]);
  });

  it('keeps every string of a result as text', async () => {
    const edited = Object.values(results).map(withMarkup);
    edited[0].papers[0].doi = `10.1/a?b#${MARKUP}\ud800`;
    const text = await reportHtml(edited);
    const literature = await reportHtml([], { literature: withMarkup(literatureTables([results.audit]).slice(0, 1)) });
    expect(text).toContain('The published results could not be gathered: unknown case');
    expect(text + literature).not.toMatch(/<img data-injected|<script>alert/);
    const { document } = parseHTML(text);
    expect(document.querySelector('.citation a').getAttribute('href')).toMatch(
      /^https:\/\/doi\.org\/10\.1\/a%3Fb%23[\w%/'()-]+$/,
    );
    expect(texts(document, '.paper .command')).toEqual([
      `wavecheck audit 'ali-quintic${MARKUP.replace("'", "'\\''")}'`,
    ]);
    expect(texts(document, '.name')[0]).toContain(MARKUP);
  });
});

it.each([
  '\\href{javascript:alert(1)}{x}',
  '\\includegraphics{x.png}',
  '\\style{position:fixed}{x}',
  'x \\label{top} \\ref{top}',
  '\\color{red} \\raisebox{90em}{x}',
  '\\text{<img src=x>}',
  '\\def\\a{\\a}\\a',
])('takes no link, image, style or id from the TeX %s', (tex) => {
  expect(mathOf(tex).text).not.toMatch(/<(a|img|mglyph)\b|<[^>]* (href|style|id|src|voffset)=/);
});
