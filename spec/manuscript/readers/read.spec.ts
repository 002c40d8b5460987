import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { MANUSCRIPT_LIMITS } from '../../../src/manuscript/readers/limits.js';
import { readDocument } from '../../../src/manuscript/readers/read.js';
import { InputError } from '../../../src/support/errors.js';
import { damaged } from '../../support/damage.js';
import { documentFrom, linesIn } from '../../support/documents.js';
import { pdf } from '../../support/pdf-writer.js';
import { docx, gridOf, html, latex, markdown, xlsx } from '../../support/renderers.js';

const digits = (count) => fc.stringMatching(new RegExp(`^[1-9]\\.\\d{${count}}$`));
const NUMBERS = [
  fc.tuple(digits(2), fc.integer({ min: 1, max: 15 })).map(([mantissa, power]) => `${mantissa}×10^-${power}`),
  fc.tuple(digits(3), fc.integer({ min: 1, max: 9 })).map(([mantissa, power]) => `${mantissa}E-0${power}`),
  fc.tuple(fc.constantFrom('', '', '-'), digits(2)).map((parts) => parts.join('')),
  digits(7),
];
const KEYS = [
  (row) => `1/${4 << row}`,
  (row) => String(50 << row),
  (row) => `2^-${row + 2}`,
  (row) => `${8 << row}×${8 << row}`,
];
const HEADINGS = ['L_2 error', 'L_∞', 'order', 'Rate', 'I_1', 'L_2×10^3', 'CPU time', 'E'];

/** Keys, then groups of results, perhaps under the names of methods, or in blocks with a label each. */
const table = fc
  .record({
    key: fc.constantFrom(...KEYS),
    headings: fc.shuffledSubarray(HEADINGS, { minLength: 2, maxLength: 3 }),
    kinds: fc.array(fc.constantFrom(...NUMBERS), { minLength: 3, maxLength: 3 }),
    methods: fc.constantFrom([], ['Present method', 'CN'], ['A', 'Ref. [12]', 'Galerkin']),
    blocks: fc.constantFrom([], ['Strang', 'Lie splitting']),
    height: fc.integer({ min: 2, max: 5 }),
    first: fc.constantFrom(undefined, '', '-'),
  })
  .chain(({ key, headings, kinds, methods, blocks, height, first }) => {
    const names = (methods.length > 0 ? methods : ['']).flatMap(() => headings);
    const row = fc.tuple(...names.map((_, i) => kinds[i % headings.length]));
    const length = height * Math.max(1, blocks.length);
    return fc.array(row, { minLength: length, maxLength: length }).map((values) => {
      const left = blocks.length > 0 ? ['Scheme', 'Δt'] : ['h'];
      const groups = methods.map((text) => ({ text, columns: headings.length }));
      const header =
        methods.length > 0 ? [[...left.map((text) => ({ text, rows: 2 })), ...groups], names] : [[...left, ...names]];
      const body = values.map((cells, i) => [
        ...(blocks.length > 0 && i % height === 0 ? [{ text: blocks[i / height], rows: height }] : []),
        key(i % height),
        ...cells.map((text, k) => (i % height === 0 && k % headings.length === 1 ? (first ?? text) : text)),
      ]);
      return { caption: 'Errors in L_2 at t = 10', headerRows: header.length, rows: [...header, ...body] };
    });
  });

const look = fc.record({
  size: fc.constantFrom(7, 9, 10),
  gap: fc.constantFrom(0.9, 1.2, 2.5),
  pitch: fc.constantFrom(1.25, 1.5, 2.3),
  align: fc.constantFrom(0, 0.5, 1),
  rules: fc.constantFrom('booktabs', 'grid', 'none'),
  captionBelow: fc.boolean(),
});

const PROSE = 'The errors in Table 1 fall as the grid is refined.';
const RENDERERS = { tex: latex, html, md: markdown, docx, xlsx, pdf };

describe.each(Object.entries(RENDERERS))('%s', (extension, render) => {
  it('reads random tables back as the same grids, with their numbers and captions', async () => {
    const property = fc.asyncProperty(fc.array(table, { minLength: 1, maxLength: 2 }), look, async (tables, style) => {
      const read = (await documentFrom(`paper.${extension}`, render(tables, PROSE, style))).tables;
      expect(read.map(({ rows }) => rows.map(({ cells }) => cells))).toEqual(tables.map(gridOf));
      expect(read.map(({ number, caption }) => `${number} ${caption}`)).toEqual(
        tables.map(({ caption }, i) => `${i + 1} ${caption}`),
      );
      if (extension !== 'xlsx') expect(read[0].nearbyText).toContain(PROSE);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  it('gives a document or an InputError for damaged bytes', async () => {
    const samples = fc.sample(table, { numRuns: 2, seed: 1 }).map((one) => render([one], PROSE));
    const property = fc.asyncProperty(damaged(samples), async (bytes) => {
      const outcome = await documentFrom(`paper.${extension}`, bytes).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(InputError);
      else expect(outcome.tables).toBeInstanceOf(Array);
    });
    await fc.assert(property, { numRuns: 25 });
  });
});

const SMALL = {
  caption: 'Errors',
  rows: [
    ['h', 'L_2'],
    ['0.2', '1.30E-03'],
    ['0.1', '3.25E-04'],
  ],
};

it.each(['tex', 'html', 'docx', 'xlsx', 'pdf'])('knows %s by its content', async (extension) => {
  const { tables } = await documentFrom('upload.txt', RENDERERS[extension]([SMALL], PROSE));
  expect(tables.map(linesIn)).toEqual([['h | L_2', '0.2 | 1.30E-03', '0.1 | 3.25E-04']]);
});

it('takes the encoding that is named, and says where it assumed one', async () => {
  const bytes = Buffer.concat([
    Buffer.from('\\begin{tabular}{cc}\\hline h & '),
    Buffer.from([0xce, 0xf3]),
    Buffer.from('\\\\1&2\\end{tabular}'),
  ]);
  expect((await documentFrom('a.tex', bytes)).tables[0].assumedEncoding).toBe('windows-1252');
  expect(linesIn((await documentFrom('a.tex', bytes, { encoding: 'gbk' })).tables[0])[0]).toBe('h | 误');
});

it.each([
  [
    Buffer.from('d0cf11e0a1b11ae1', 'hex'),
    'old Office file (.doc, .xls) or one with a password; save it as docx, xlsx or PDF',
  ],
  [zipSync({ 'content.xml': strToU8('<a/>') }), 'OpenDocument files are not read; save it as docx, xlsx or PDF'],
  [zipSync({ 'paper.tex': strToU8('a') }), 'unpack it'],
  [gzipSync('a'), 'unpack it'],
  ['{\\rtf1 a}', 'save it as docx or PDF'],
  ['%!PS-Adobe-2.0', 'save it as PDF'],
  [Buffer.from('89504e470d0a1a0a', 'hex'), 'this is a picture'],
  ['', 'the file is empty'],
])('says what to do with a format that it does not read (%#)', async (content, message) => {
  await expect(documentFrom('paper', content)).rejects.toThrow(message);
});

it('reads the example alike from its source and from its PDF', async () => {
  const [source, printed] = await Promise.all(
    ['tex', 'pdf'].map((extension) => readDocument(`docs/examples/manuscript/paper.${extension}`)),
  );
  const content = ({ title, tables }) =>
    JSON.stringify([title, tables.map((one) => [one.number, one.caption, linesIn(one)])]).replaceAll(' ', '');
  expect(content(printed)).toBe(content(source));
  expect(linesIn(printed.tables[1])[3]).toBe('0.05 | 1.060 × 10^-2 | 1.98 | 5.621 × 10^-3 | 1.89');
  for (const { text } of [source, printed]) expect(text.replaceAll(' ', '')).toContain('u_t+u_x+6u^2u_x-μu_xxt=0');
});

it('has its limits in the manual', () => {
  const page = readFileSync('docs/formats.md', 'utf8');
  for (const limit of Object.values(MANUSCRIPT_LIMITS))
    expect(page).toMatch(new RegExp(`\\b${limit.toLocaleString('en')} [a-zM]`));
});
