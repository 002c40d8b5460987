/** Finds the format of a file, from its content and then from its name, and loads the reader for it. */
import { extname } from 'node:path';
import { decodeLines, encodingOf, LEGACY_ENCODING } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { readBytes } from '../../support/files.js';
import type { Document, ReadOptions } from '../document.js';
import { TABLE_LIMITS } from './grid.js';
import { checkLimit, MANUSCRIPT_LIMITS } from './limits.js';

type TextFormat = 'tex' | 'html' | 'markdown' | 'plain';

const NAMED_FORMATS: Readonly<Record<string, TextFormat>> = {
  '.tex': 'tex',
  '.html': 'html',
  '.htm': 'html',
  '.xhtml': 'html',
  '.md': 'markdown',
  '.markdown': 'markdown',
  '.qmd': 'markdown',
  '.rmd': 'markdown',
};

/** The files of a folder that may be manuscripts. A file that is named outright may have any extension. */
export const MANUSCRIPT_EXTENSIONS: readonly string[] = [
  ...Object.keys(NAMED_FORMATS),
  ...'.pdf .docx .docm .xlsx .xlsm .csv .tsv .txt .log .out .dat'.split(' '),
];

/** By their first bytes, as Latin-1. */
const UNREAD_FORMATS: readonly [RegExp, string][] = [
  [
    /^\xd0\xcf.\xe0/,
    'this is an old Office file (.doc, .xls) or one with a password; save it as docx, xlsx or PDF, without one',
  ],
  [/^\s*\{\s*"cells"\s*:/, 'a notebook is not read; export it as HTML or Markdown'],
  [/^\{\\rtf/, 'RTF is not read; save it as docx or PDF'],
  [/^%!PS|^\xf7..\x83/s, 'PostScript and DVI are not read; save it as PDF'],
  [
    /^\x89PNG|^\xff\xd8\xff|^GIF8|^II\*\0|^MM\0\*/,
    'this is a picture; run it through text recognition (OCR), or save the table as CSV',
  ],
  [/^[^ -~]\x8b[^ -~]|^7z\xbc\xaf|^Rar!/s, 'this is a compressed archive; unpack it, and name the manuscript in it'],
  [
    /^<\?xml.*<(?:office:document|\?mso-application)/s,
    'this XML form of an office file is not read; save it as docx, xlsx or PDF',
  ],
];

/** The text of a recognised scan has scraps of LaTeX and HTML in its lines, and is plain text all the same. */
function formatOf(text: string, file: string): TextFormat {
  const named = NAMED_FORMATS[extname(file).toLowerCase()];
  if (/^\s*<(?:!doctype html|html)/i.test(text)) return 'html';
  if (named === 'markdown' && /---[ :]*\|/.test(text)) return named;
  if (/^[ \t]*\\(?:documentclass\b|begin\s*\{(?:document|tabular|table|longtable|tblr))/m.test(text)) return 'tex';
  if (named !== undefined && named !== 'tex') return named;
  if (named === 'tex' && text.includes('\\')) return named;
  if (/<table[\s>]/i.test(text)) return 'html';
  // The rows of a tabular on their own.
  const rows = text.split('\n', 200).filter((line) => /\d/.test(line));
  return 2 * rows.filter((line) => line.includes('&') && line.includes('\\\\')).length > rows.length ? 'tex' : 'plain';
}

async function readAs(format: TextFormat, text: string, file: string, options: ReadOptions): Promise<Document> {
  if (format === 'tex') return (await import('./tex/read-tex.js')).readTex(text, file, options.encoding);
  if (format === 'html') return (await import('./web/read-html.js')).readHtml(text, file);
  if (format === 'markdown') return (await import('./web/read-markdown.js')).readMarkdown(text, file);
  return (await import('./text/read-text.js')).readText(text, file, options);
}

export async function readDocument(file: string, options: ReadOptions = {}): Promise<Document> {
  const bytes = readBytes(file, MANUSCRIPT_LIMITS.megabytes);
  const head = bytes.toString('latin1', 0, 1024);
  if (bytes.length === 0) throw new InputError(`${file}: the file is empty`);
  if (/^PK[^ -~]{2}/.test(head)) return (await import('./office/read-office.js')).readOffice(bytes, file);
  if (/%PDF-\d/.test(head) && (head.startsWith('%PDF') || /\.pdf$/i.test(file)))
    return (await import('./pdf/read-pdf.js')).readPdf(bytes, file);
  const refusal = UNREAD_FORMATS.find(([signature]) => signature.test(head))?.[1];
  if (refusal) throw new InputError(`${file}: ${refusal}`);

  const decoded = decodeLines(bytes, file, 'PDF, docx, xlsx, LaTeX, HTML, Markdown or CSV', options.encoding);
  // The pictures in a notebook's export are most of its size.
  const text = decoded.replace(/(?<=;base64,)[\w+/=]+/g, '');
  const format = options.delimiter === undefined ? formatOf(text, file) : 'plain';
  if (format === 'html') checkLimit(text.length / 1e6, 'textMegabytes', 'MB of text', file);
  else if (text.length / 1e6 > TABLE_LIMITS.megabytes) {
    throw new InputError(
      `${file}: the file has ${Math.ceil(bytes.length / 1e6)} MB; the limit is ${TABLE_LIMITS.megabytes} MB`,
    );
  }
  const document = await readAs(format, text, file, options);
  if (options.encoding !== undefined || encodingOf(bytes) !== LEGACY_ENCODING) return document;
  return { ...document, tables: document.tables.map((table) => ({ ...table, assumedEncoding: LEGACY_ENCODING })) };
}
