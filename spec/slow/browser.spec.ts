import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, expect, it } from 'vitest';
import { launchBrowser } from '../../scripts/browser.mjs';
import { auditPapers } from '../../src/audit/audit-papers.js';
import { reportHtml } from '../../src/report/page.js';
import { wavecheck } from '../support/command.js';
import { scratchFile } from '../support/files.js';
import { MARKUP, sampleResults, withMarkup } from '../support/results.js';

/** The printable width of A4 inside the page's margins, in CSS pixels. */
const SHEET = 688;

const results = await sampleResults();
const audit = await auditPapers(['ali-quintic', 'karakoc-quintic']);
const joined = scratchFile('joined.html', await reportHtml(Object.values({ ...results, audit })));
const browser = await launchBrowser();
let troubles = [];

afterAll(() => browser.close());

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const seen = troubles;
  troubles = [];
  expect(seen).toEqual([]);
});

/** Any console message, script error, dialog or request for another file fails the test. */
async function open(path, options = {}) {
  const address = pathToFileURL(path).href;
  const page = await (await browser.newContext(options)).newPage();
  page.setDefaultTimeout(120_000);
  page.on('console', (message) => troubles.push(message.text()));
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('dialog', (dialog) => dialog.dismiss(troubles.push('a dialog')));
  page.on('request', (request) => request.url() !== address && troubles.push(request.url()));
  await page.goto(address);
  return page;
}

const unfold = (page) => page.locator('details').evaluateAll((all) => all.map((one) => one.setAttribute('open', '')));
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
const styleOf = (locator, name) => locator.first().evaluate((node, property) => getComputedStyle(node)[property], name);

it('leads from a tile to its table, and from every link to a part of the page', async () => {
  const page = await open(joined);
  await page.locator('.grid .tile[href="#ali-quintic-table-6"]').first().click();
  const { y } = await page.locator('#ali-quintic-table-6 h3').boundingBox();
  const masthead = await page.locator('.masthead').boundingBox();
  expect(y).toBeGreaterThan(masthead.y + masthead.height);
  expect(y).toBeLessThan(200);
  const strays = await page.evaluate(() =>
    Array.from(document.links)
      .filter((link) => link.hash && !document.getElementById(link.hash.slice(1)))
      .map((link) => link.hash),
  );
  expect(strays).toEqual([]);
});

it.each([true, false])('shows computed values for one table or for all (JavaScript: %s)', async (javaScriptEnabled) => {
  const page = await open(joined, { javaScriptEnabled });
  const shown = () =>
    Promise.all([2, 3].map((table) => page.locator(`#ali-quintic-table-${table} .computed`).first().isVisible()));
  expect(await shown()).toEqual([false, false]);
  await page.locator('#ali-quintic-table-3').getByLabel('Show computed values').check();
  expect(await shown()).toEqual([false, true]);
  await page.getByLabel('in all tables').check();
  expect(await shown()).toEqual([true, true]);
  expect(await page.locator('.chart.wide').isVisible()).toBe(true);
  expect(await page.locator('.picker input').first().isVisible()).toBe(javaScriptEnabled);
});

it('picks schemes out of a chart, and clears the choice', async () => {
  const picker = (await open(joined)).locator('.picker:has(.wide)');
  const opacities = () => Promise.all([0, 1].map((i) => styleOf(picker.locator(`.series.series-${i}`), 'opacity')));
  await picker.getByLabel(results.bench.schemes[1].id).check();
  expect(await opacities()).toEqual(['0.1', '1']);
  await picker.getByRole('button', { name: 'Clear' }).click();
  expect(await opacities()).toEqual(['1', '1']);
});

it('unfolds a scheme that a link leads to', async () => {
  const page = await open(joined);
  const details = page.locator('#scheme-cubic-lie');
  await details.locator('summary').click();
  expect(await details.locator('table').isVisible()).toBe(false);
  await page.locator('a[href="#scheme-cubic-lie"]').click();
  await details.locator('table').waitFor();
});

it('saves a table as LaTeX', async () => {
  const page = await open(joined);
  const link = page.locator('#karakoc-quintic-table-1').getByRole('link', { name: 'LaTeX' });
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  expect(download.suggestedFilename()).toMatch(/^karakoc-quintic.*1\.tex$/);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/\\toprule.*2\.58891199/s);
});

it('decodes its rasters', async () => {
  const page = await open(joined);
  const widths = await page.locator('svg image').evaluateAll((nodes) =>
    Promise.all(
      nodes.map(async (node) => {
        const image = Object.assign(new Image(), { src: node.getAttribute('href') });
        await image.decode();
        return image.naturalWidth;
      }),
    ),
  );
  expect(new Set(widths)).toEqual(new Set([300]));
});

it.each([320, 390])('does not scroll sideways at a width of %i, even unfolded', async (width) => {
  const page = await open(joined, { viewport: { width, height: 700 } });
  await page.getByLabel('in all tables').check();
  await unfold(page);
  expect(await overflow(page)).toBe(0);
});

it('is dark on a dark screen, but prints light, unfolded and within the sheet', async () => {
  const page = await open(joined, { colorScheme: 'dark', viewport: { width: SHEET, height: 900 } });
  const background = () => styleOf(page.locator('body'), 'backgroundColor');
  expect(await background()).toBe('rgb(20, 23, 28)');
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await background()).toBe('rgb(255, 255, 255)');
  expect(await page.getByText('Simulations of solitary waves of the MRLW equation').first().isVisible()).toBe(true);
  await unfold(page);
  expect(await overflow(page)).toBe(0);
});

it('keeps markup in every string of every kind of result as text', async () => {
  const text = await reportHtml(Object.values(results).map(withMarkup));
  const page = await open(scratchFile('edited.html', text), { viewport: { width: 390, height: 700 } });
  expect([await page.locator('[data-injected]').count(), await page.locator('script').count()]).toEqual([0, 1]);
  expect(await page.locator('.chart.wide title').first().textContent()).toContain(MARKUP);
  expect(await overflow(page)).toBe(0);
});

it("keeps markup in a user's title and column name as text", async () => {
  const columns = [{ id: 'L2', label: `column ${MARKUP}`, quantity: 'L2' }];
  const fixture = {
    format: 1,
    table: '1',
    title: `title ${MARKUP}`,
    setup: {},
    columns,
    rows: [{ printed: ['1e-3'] }],
  };
  const { cwd } = wavecheck(['audit', scratchFile('table.json', JSON.stringify(fixture))]);
  const page = await open(join(cwd, 'reports', 'audit.html'));
  expect(await page.locator('.audited h3').textContent()).toBe(`title ${MARKUP}`);
  expect(await page.locator('.printed thead th').textContent()).toBe(`column ${MARKUP}`);
});

it('draws a run, with --html only', async () => {
  const run = (...flags) =>
    join(wavecheck(['run', 'rlw-maxwellian', '--scheme', 'cubic-strang', ...flags]).cwd, 'reports');
  expect(JSON.parse(readFileSync(join(run(), 'run.json'), 'utf8')).picture).toBeUndefined();
  const page = await open(join(run('--html'), 'run.html'));
  expect((await page.locator('.panel-title').allTextContents()).slice(0, 2)).toEqual(['Profiles', 'Space and time']);
});
