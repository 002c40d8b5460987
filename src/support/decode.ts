import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError, within } from './errors.js';

const MARKS: readonly [number[], string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

const SNIFFED_BYTES = 1024;
export const LEGACY_ENCODING = 'windows-1252';

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

/** A byte-order mark decides first, then `stated`, then the bytes: UTF-16, UTF-8, or else Windows-1252. */
export function encodingOf(bytes: Uint8Array, stated?: string): string {
  const marked = MARKS.find(([mark]) => startsWith(bytes, mark));
  return marked?.[1] ?? stated ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : LEGACY_ENCODING);
}

/** In UTF-16, text that is mostly ASCII has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.abs(even - odd) <= head.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Text from bytes, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, stated?: string): string {
  const encoding = encodingOf(bytes, stated);
  if (encoding === 'utf-8') return new TextDecoder().decode(bytes);
  // Loaded only when needed. Node 20's own decoder misreads the dashes of Windows-1252.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  throw new InputError(`unknown encoding "${encoding}"; try utf-8, utf-16le, windows-1252 or gbk`);
}

/** The text of a file of numbers, whose lines end with LF or CRLF. `formats` names what the caller can read. */
export function decodeLines(bytes: Uint8Array, file: string, formats: string, stated?: string): string {
  const text = within(file, () => decodeText(bytes, stated));
  if (text.includes('\0')) throw new InputError(`${file}: this is not a text file; save it as ${formats}`);
  // DOS programs end a file with Ctrl-Z.
  return withNewlines(text.endsWith('\x1a') ? text.slice(0, -1) : text);
}

function withNewlines(text: string): string {
  // CRLF is left to the readers, which trim their lines: that spares a large file a copy.
  return /\r(?![\r\n])/.test(text) ? text.replace(/\r\n?/g, '\n') : text;
}
