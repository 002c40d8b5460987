import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { reportHtml } from '../../src/report/page.js';
import { FILES, terminalText } from '../../src/report/render.js';
import { selectTables } from '../../src/report/saved/select.js';
import { auditOf } from '../support/reading.js';

const { result } = await auditOf(`Table 1. Parameters

a,b
1.5,2.5
2.5,0.5

Table 2. Errors of <script>x</script> in space

h,L2,order,CPU
0.4,3.472e-2,,0.1
0.2,8.215e-3,2.58,0.2

Table 3. Errors in time

dt,L2,order
0.4,1.086e-1,
0.2,5.141e-2,1.08`);
const ARITHMETIC = 'give 2.08 for steps in the ratio 2';

it('shows each table as printed on the page, with its place, its marks and the arithmetic', async () => {
  const { document } = parseHTML(await reportHtml([result]));
  const texts = (selector) => Array.from(document.querySelectorAll(selector), (node) => node.textContent.trim());
  expect(texts('.audited h3')).toEqual([
    'Table 1 Parameters line 3',
    'Table 2 Errors of <script>x</script> in space line 9',
    'Table 3 Errors in time line 15',
  ]);
  expect([texts('td.bad'), texts('td.none')]).toEqual([['2.58✗1'], ['0.1', '0.2']]);
  expect(texts('.findings q')).toEqual([expect.stringMatching(`^Table 2. At h = 0.2: .*${ARITHMETIC}`)]);
});

it('says the same in the terminal and in every other format', () => {
  const subject = { results: [result] };
  expect(terminalText(subject)).toMatch(/2\.58 ✗.*Checked 3 of 5 numbers.*Table 1 +line 3 +holds no results/s);
  for (const format of ['markdown', 'latex', 'csv']) {
    const text = FILES[format](subject)
      .map(({ content }) => content)
      .join('\n');
    expect(text).toContain(ARITHMETIC);
    expect(text).toContain('holds no results');
  }
});

it('shows only a table that is picked', () => {
  const text = terminalText({ results: selectTables([result], ['table.txt:3']), picked: true });
  expect([text.includes('5.141e-2'), text.includes('8.215e-3')]).toEqual([true, false]);
});
