// Remakes docs/report.png, the first screen of the report. Run it after `npm start`, or name another audit.json.
import { readFileSync, writeFileSync } from 'node:fs';
import { reportHtml } from '../dist/report/page.js';
import { launchBrowser } from './browser.mjs';

const MOST_BYTES = 200_000;

const result = JSON.parse(readFileSync(process.argv[2] ?? 'reports/audit.json', 'utf8'));
if (result.partial) throw new Error('the audit is partial');
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1240, height: 900 }, colorScheme: 'light' });
  await page.setContent(await reportHtml([result]));
  const { y, height } = await page.locator('.opening').boundingBox();
  const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 1240, height: y + height + 24 } });
  if (picture.length > MOST_BYTES) throw new Error(`the picture has ${picture.length} bytes, over ${MOST_BYTES}`);
  writeFileSync(new URL('../docs/report.png', import.meta.url), picture);
} finally {
  await browser.close();
}
