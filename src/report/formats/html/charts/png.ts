/** An indexed PNG, for rasters: Plot's own raster mark needs a canvas. */
import { crc32, deflateSync } from 'node:zlib';

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const DEPTH_8_INDEXED = [8, 3, 0, 0, 0];

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

/** `lines` run from the top, and hold indices into the palette. */
export function pngAddress(lines: readonly Uint8Array[], palette: readonly Rgba[]): string {
  const unfiltered = Buffer.concat(lines.flatMap((line) => [Buffer.of(0), line]));
  const file = Buffer.concat([
    SIGNATURE,
    chunk('IHDR', Buffer.concat([word(lines[0].length), word(lines.length), Buffer.from(DEPTH_8_INDEXED)])),
    chunk('PLTE', Buffer.from(palette.flatMap((colour) => colour.slice(0, 3)))),
    chunk('tRNS', Buffer.from(palette.map((colour) => colour[3]))),
    chunk('IDAT', deflateSync(unfiltered, { level: 9 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${file.toString('base64')}`;
}
