/** Lines that differ in colour, symbol and dash, and the key that names them. */
import * as Plot from '@observablehq/plot';
import { html, type Markup } from '../../markup.js';
import { document, markupOf } from '../dom.js';

export interface Point {
  x: number;
  y: number;
  /** Shown on hovering. */
  title?: string;
}

export interface Series {
  name: string;
  /** Decides its look, so that a scheme has the same one in every chart. */
  index: number;
  points: Point[];
}

/** Their counts have no common factor, so no two of 56 series share both. */
const COLOURS = 8;
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const;
const DASHES = [undefined, '6 3', '1.5 3'];

function lookOf(index: number): { colour: string; symbol: (typeof SYMBOLS)[number]; dash?: string } {
  return {
    colour: `var(--series-${index % COLOURS})`,
    symbol: SYMBOLS[index % SYMBOLS.length],
    dash: DASHES[Math.floor(index / COLOURS) % DASHES.length],
  };
}

/** At most `symbols` points bear a symbol. Where not all do, they are staggered, since lines may coincide. */
export function seriesMarks({ index, points }: Series, symbols = points.length): Plot.Markish[] {
  const { colour, symbol, dash } = lookOf(index);
  const stride = Math.ceil(points.length / symbols);
  const marked = points.filter((_, i) => (i + index) % stride === 0);
  const shared = { x: 'x', y: 'y', className: `series series-${index}` };
  return [
    Plot.line(points, { ...shared, stroke: colour, strokeWidth: 1.2, strokeDasharray: dash }),
    Plot.dot(marked, { ...shared, fill: colour, symbol, r: 2.5, title: 'title' }),
  ];
}

/** The name beside the last point of the line. */
export function nameMark({ name, index, points }: Series): Plot.Markish {
  const className = `series name series-${index}`;
  return Plot.text(points.slice(-1), { x: 'x', y: 'y', text: () => name, textAnchor: 'end', dx: -8, className });
}

/** Further points, hollow, which show once the series is picked. */
export function hiddenDots({ index }: Series, points: Point[]): Plot.Markish {
  const { colour, symbol } = lookOf(index);
  const className = `extra series-${index}`;
  return points.length > 0
    ? Plot.dot(points, { x: 'x', y: 'y', stroke: colour, strokeWidth: 0.8, symbol, r: 2.5, title: 'title', className })
    : null;
}

function swatch(index: number): Markup {
  const { colour, symbol, dash } = lookOf(index);
  const marks = [
    Plot.ruleY([0], { stroke: colour, strokeWidth: 1.5, strokeDasharray: dash }),
    Plot.dot([0], { frameAnchor: 'middle', fill: colour, symbol, r: 3.5 }),
  ];
  const svg = Plot.plot({ document, width: 30, height: 12, margin: 0, axis: null, marks, className: 'swatch' });
  return markupOf(svg, /^(svg|g|line|path|circle)$/, (name, value) =>
    /^(aria|font|text)-/.test(name) ? undefined : value,
  );
}

type Named = Pick<Series, 'name' | 'index'>;

export function key(series: readonly Named[]): Markup {
  return html`<p class="key">${series.map(({ name, index }) => html`<span>${swatch(index)}${name}</span>`)}</p>`;
}

/** Charts with a key whose boxes pick some of their series out. */
export function picker(series: readonly Named[], charts: Markup): Markup {
  const boxes = series.map(
    ({ name, index }) => html`<label><input type="checkbox" value="series-${index}">${swatch(index)}${name}</label>`,
  );
  return html`<div class="picker"><div class="picker-charts">${charts}</div>
<div class="key"><p class="hint">Tick schemes to pick them out. <button type="button">Clear</button></p>${boxes}</div></div>`;
}
