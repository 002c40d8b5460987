/** u in colour over a rectangle. Zero is transparent, so the same image suits a light page and a dark one. */
import * as Plot from '@observablehq/plot';
import type { Raster } from '../../../../simulation/picture/picture.js';
import { html, type Markup } from '../../markup.js';
import { short } from '../numbers.js';
import { chart, FRAME, linearAxis } from './chart.js';
import { pngAddress, type Rgba } from './png.js';

const TOP_LEVEL = 127;

/** From zero to the largest size, for each sign. */
const RAMPS: Readonly<Record<'above' | 'below', readonly Rgba[]>> = {
  above: [
    [60, 170, 215, 0],
    [60, 170, 215, 70],
    [50, 155, 220, 135],
    [50, 130, 225, 195],
    [60, 100, 220, 235],
    [85, 65, 200, 255],
    [175, 55, 180, 255],
    [240, 85, 125, 255],
    [255, 170, 160, 255],
  ],
  below: [
    [240, 185, 50, 0],
    [235, 160, 30, 190],
    [200, 95, 10, 255],
  ],
};

function colourAt(level: number): Rgba {
  const ramp = level < 0 ? RAMPS.below : RAMPS.above;
  const place = Math.min(1, Math.abs(level) / TOP_LEVEL) * (ramp.length - 1);
  const from = Math.min(Math.floor(place), ramp.length - 2);
  const mix = (i: number): number => Math.round(ramp[from][i] + (place - from) * (ramp[from + 1][i] - ramp[from][i]));
  return [mix(0), mix(1), mix(2), mix(3)];
}

/** Indexed by a level's byte, read as unsigned. */
const PALETTE = Array.from({ length: 256 }, (_, byte) => colourAt(byte > TOP_LEVEL ? byte - 256 : byte));

function colourBar({ low, high }: Raster): Markup {
  const size = Math.max(-low, high) || 1;
  const levels = Int8Array.from({ length: 128 }, (_, i) => {
    const u = low + ((high - low) * i) / 127;
    return Math.sign(u) * Math.round(TOP_LEVEL * Math.sqrt(Math.abs(u) / size));
  });
  const image = pngAddress([new Uint8Array(levels.buffer)], PALETTE);
  const end = (u: number): string => short(Math.abs(u) < 1e-3 * size ? 0 : u, 2);
  return html`<p class="key"><span>u = ${end(low)}<img class="colour-bar" alt="to" src="${image}">${end(high)}</span></p>`;
}

interface Axis {
  label: string;
  domain: [number, number];
}

export function rasterChart(label: string, raster: Raster, across: Axis, up: Axis, height = FRAME.height): Markup {
  const bytes = Buffer.from(raster.levels, 'base64');
  const { columns, rows } = raster;
  if (bytes.length === 0 || bytes.length !== columns * rows) return html`<p>The picture's data are damaged.</p>`;
  const lines = Array.from({ length: rows }, (_, j) => bytes.subarray(j * columns, (j + 1) * columns)).reverse();
  const image = Plot.image([0], {
    src: pngAddress(lines, PALETTE),
    frameAnchor: 'middle',
    width: FRAME.width - FRAME.marginLeft - FRAME.marginRight,
    height: height - FRAME.marginTop - FRAME.marginBottom,
    preserveAspectRatio: 'none',
  });
  const [x, y] = [across, up].map(({ label: name, domain }) => linearAxis(name, { domain }));
  return html`${chart(label, { height, x, y, marks: [image, Plot.frame({ strokeOpacity: 0.25 })] })}${colourBar(raster)}`;
}
