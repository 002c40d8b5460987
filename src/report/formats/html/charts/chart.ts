/** A chart by Observable Plot as inline SVG, in the page's colours. */
import * as Plot from '@observablehq/plot';
import { html, type Markup, type Part } from '../../markup.js';
import { document, markupOf } from '../dom.js';
import { powerOfTen, short } from '../numbers.js';

/** Narrow enough for its labels to stay legible on a phone. */
export const FRAME = { width: 380, height: 270, marginTop: 22, marginRight: 16, marginBottom: 36, marginLeft: 48 };

/** For a chart with many series, which takes a row of its own. */
export const WIDE = { width: 540, height: 370, marginTop: 26, marginRight: 20, marginBottom: 38, marginLeft: 52 };

const ELEMENTS = /^(svg|g|path|line|rect|circle|text|tspan|title|image)$/;
const GEOMETRY = /^(d|transform|c?[xy][12]?)$/;

function compact(name: string, value: string): string | undefined {
  if (GEOMETRY.test(name))
    return value.replace(/\d+\.\d{3,}(?![\de])/g, (number) => String(Number(Number(number).toFixed(1))));
  return /^(aria-(?!label$)|font-family|font-size$|font-variant)/.test(name) ? undefined : value;
}

/** `label` tells a reader who cannot see the chart what it shows. */
export function chart(label: string, options: Plot.PlotOptions): Markup {
  const x = { labelAnchor: 'center', ...options.x } as const;
  const svg = Plot.plot({ ...FRAME, ...options, x, document, className: 'chart' });
  for (const group of Array.from(svg.querySelectorAll('[aria-label]'))) group.removeAttribute('aria-label');
  if (options.width === WIDE.width) svg.classList.add('wide');
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', label);
  return markupOf(svg, ELEMENTS, compact);
}

export function panel(caption: Part, content: Part): Markup {
  return html`<div class="panel"><p class="panel-title">${caption}</p>${content}</div>`;
}

export function isPositive(value: number | null | undefined): value is number {
  return typeof value === 'number' && value > 0 && value < Number.POSITIVE_INFINITY;
}

export function linearAxis(label: string, options: Plot.ScaleOptions = {}): Plot.ScaleOptions {
  return {
    type: 'linear',
    label,
    labelArrow: 'none',
    ticks: 5,
    tickFormat: (tick: number) => short(tick, 6),
    ...options,
  };
}

const MOST_TICKS = 7;

/** Spans whole decades around positive values. */
export function logAxis(label: string, values: readonly number[]): Plot.ScaleOptions {
  const exponents = values.map(Math.log10);
  const low = Math.floor(Math.min(...exponents));
  const high = Math.max(low + 1, Math.ceil(Math.max(...exponents)));
  const stride = Math.ceil((high - low + 1) / MOST_TICKS);
  const decades = Array.from({ length: high - low + 1 }, (_, i) => low + i).filter((power) => power % stride === 0);
  return {
    type: 'log',
    label,
    labelArrow: 'none',
    grid: true,
    domain: [10 ** low, 10 ** high],
    ticks: decades.map((power) => 10 ** power),
    tickFormat: (tick: number) => powerOfTen(Math.round(Math.log10(tick))),
  };
}

/** For steps, which span few decades: it fits the values closely, with ticks at 1, 2 and 5 where there is room. */
export function stepAxis(label: string, values: readonly number[]): Plot.ScaleOptions {
  const domain = [Math.min(...values) / 1.3, Math.max(...values) * 1.3];
  if (domain[1] > 300 * domain[0]) return logAxis(label, values);
  const lowest = 10 ** Math.floor(Math.log10(domain[0]));
  const ticks = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000]
    .map((multiple) => multiple * lowest)
    .filter((tick) => tick >= domain[0] && tick <= domain[1]);
  return { ...logAxis(label, values), domain, ticks, tickFormat: (tick: number) => short(tick, 1) };
}
