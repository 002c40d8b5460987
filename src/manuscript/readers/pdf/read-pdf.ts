/** PDF: glyphs and rules -> words -> panels -> lines -> regions -> tables. */
import { constants, inflateSync } from 'node:zlib';
import { getDocumentProxy, getResolvedPDFJS } from 'unpdf';
import { InputError, messageOf } from '../../../support/errors.js';
import type { Document } from '../../document.js';
import { documentOf } from '../assembly.js';
import { checkLimit, MANUSCRIPT_LIMITS } from '../limits.js';
import type { Panel } from './geometry.js';
import { type Font, UNKNOWN } from './glyphs.js';
import { panelsOf } from './gutters.js';
import { inkOf } from './ink.js';
import { withWords } from './lettering.js';
import { withoutLineNumbers, withoutRunningHeads } from './margins.js';
import { regionsOf } from './paragraphs.js';
import type { Region } from './regions.js';
import { blocksOf } from './sequence.js';

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

/** A scanned page may carry a stamp or a page number as text. */
const FEWEST_WORDS = 6;

/** PDF.js would unpack a stream of any size. */
function checkUnpackedSize(bytes: Buffer, file: string): void {
  const maxOutputLength = MANUSCRIPT_LIMITS.drawingMegabytes * 1e6;
  let [size, end] = [0, 0];
  for (let start = bytes.indexOf('stream'); start >= 0; start = bytes.indexOf('stream', end + 'endstream'.length)) {
    const dictionary = bytes.toString('latin1', Math.max(end, start - 2000), start);
    end = bytes.indexOf('endstream', start);
    if (end < 0) return;
    if (/\/Subtype\s*\/Image/.test(dictionary)) continue;
    const packed = bytes.subarray(bytes.indexOf('\n', start) + 1, end);
    try {
      size += inflateSync(packed, { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH }).length;
    } catch (error) {
      // Any other failure is that of a stream which is not packed in this way.
      if (error instanceof RangeError) size = Infinity;
    }
    checkLimit(size / 1e6, 'drawingMegabytes', 'MB of unpacked text and drawings', file);
  }
}

async function opened(bytes: Uint8Array, file: string): Promise<Pdf> {
  // PDF.js hands over its fonts with a method that came with Node 21.
  if (!('transferToFixedLength' in ArrayBuffer.prototype)) {
    function transferToFixedLength(this: ArrayBuffer, length = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this).subarray(0, length));
      return copy.buffer;
    }
    const method = { value: transferToFixedLength, writable: true, configurable: true };
    Object.defineProperty(ArrayBuffer.prototype, 'transferToFixedLength', method);
  }
  try {
    // Pictures are never decoded.
    return await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, maxImageSize: 1, useSystemFonts: false });
  } catch (error) {
    if (error instanceof Error && error.name === 'PasswordException') {
      throw new InputError(`${file}: the PDF is encrypted and needs a password; save a copy without one`);
    }
    throw new InputError(`${file}: the PDF is damaged or cut short (${messageOf(error)}); get a new copy`);
  }
}

async function panelsOn(pdf: Pdf, number: number): Promise<Panel[]> {
  const { OPS, AnnotationMode } = await getResolvedPDFJS();
  const names = new Map(Object.entries(OPS).map(([name, code]) => [code, name]));
  const page = await pdf.getPage(number);
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const fonts = new Map<string, Font>();
  for (const [i, code] of fnArray.entries()) {
    if (code === OPS.constructPath) argsArray[i][0] = names.get(argsArray[i][0]);
    const id = code === OPS.setFont ? argsArray[i][0] : undefined;
    if (id === undefined || fonts.has(id)) continue;
    const { name, fontMatrix, isType3Font } = await new Promise<Font>((resolve) => page.commonObjs.get(id, resolve));
    fonts.set(id, { name, fontMatrix, isType3Font });
  }
  const operators = fnArray.map((code: number, i: number): [string, unknown[]] => [
    names.get(code) ?? '',
    argsArray[i] ?? [],
  ]);
  // PDF.js stops without a word where a page's content is corrupt, which is mostly inside a run of text.
  if (fnArray.lastIndexOf(OPS.beginText) > fnArray.lastIndexOf(OPS.endText)) throw new Error('the content breaks off');
  const view = page.getViewport({ scale: 1 }).transform;
  page.cleanup();
  return inkOf({ operators, fontOf: (id) => fonts.get(id) ?? {}, view }, number).map(withWords);
}

const listed = (pages: readonly number[]): string =>
  `page${pages.length > 1 ? 's' : ''} ${pages.slice(0, 10).join(', ')}${pages.length > 10 ? ' and more' : ''}`;

/** The largest type on the first page. */
function titleOf(regions: readonly Region[]): string | undefined {
  const lines = regions.slice(0, 12).flatMap(({ lines, panel }) => (panel.page === 1 ? lines : []));
  const sizes = lines.map(({ size }) => size).sort((a, b) => b - a);
  if (!(sizes[0] > 1.15 * sizes[sizes.length >> 1])) return undefined;
  const title = lines
    .flatMap(({ size, text }) => (size > 0.98 * sizes[0] ? [text] : []))
    .slice(0, 3)
    .join(' ');
  return /^\d/.test(title) ? undefined : title;
}

export async function readPdf(bytes: Buffer, file: string): Promise<Document> {
  checkUnpackedSize(bytes, file);
  const pdf = await opened(bytes, file);
  const panels: Panel[] = [];
  const [blank, damaged]: number[][] = [[], []];
  try {
    checkLimit(pdf.numPages, 'pages', 'pages', file);
    for (let page = 1; page <= pdf.numPages; page++) {
      const found = await panelsOn(pdf, page).catch(() => undefined);
      if (!found) damaged.push(page);
      else if (found.flatMap(({ words }) => words).length < FEWEST_WORDS) blank.push(page);
      panels.push(...(found ?? []));
    }
  } finally {
    await pdf.destroy();
  }
  if (damaged.length === pdf.numPages) throw new InputError(`${file}: the PDF is damaged; get a new copy`);
  const words = panels.flatMap((panel) => panel.words);
  const remedy = 'Run it through text recognition (OCR), or audit the source';
  if (blank.length + damaged.length === pdf.numPages) {
    throw new InputError(`${file}: the PDF holds no text, so it is probably a scan. ${remedy}.`);
  }
  if (words.filter(({ text }) => text.includes(UNKNOWN)).length > words.length / 2) {
    throw new InputError(`${file}: the fonts of the PDF do not say which characters they show. ${remedy}.`);
  }
  // The label of an axis or a stamp in the margin runs in another direction than the page, and would part a table.
  const main = panels.filter(
    ({ words: { length }, page }) =>
      length > 12 || panels.every((other) => other.page !== page || other.words.length <= length),
  );
  const regions = withoutRunningHeads(main.map(withoutLineNumbers)).flatMap((page) =>
    panelsOf(page).flatMap(regionsOf),
  );
  const notices = [
    ...(damaged.length > 0 ? [`Not read, since the PDF is damaged there: ${listed(damaged)}.`] : []),
    ...(blank.length > 0
      ? [`No text on ${listed(blank)}. If a table stands there as a picture, it was not read.`]
      : []),
  ];
  return documentOf(file, blocksOf(regions, file), titleOf(regions), notices);
}
