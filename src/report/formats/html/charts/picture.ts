/** The views of one run. */
import * as Plot from '@observablehq/plot';
import { INVARIANTS } from '../../../../equations/family.js';
import type { Picture, Profile } from '../../../../simulation/picture/picture.js';
import { toDigits } from '../../../../support/numbers.js';
import { html, type Markup, type Part } from '../../markup.js';
import { short } from '../numbers.js';
import { chart, FRAME, isPositive, linearAxis, logAxis, panel } from './chart.js';
import { rasterChart } from './raster.js';
import { key, seriesMarks } from './series.js';

const INK = 'var(--series-0)';
const SQUARE = FRAME.width - FRAME.marginLeft - FRAME.marginRight + FRAME.marginTop + FRAME.marginBottom;

/** One strip a time, the latest on top as in the space-time view. */
function profilesPanel(profiles: readonly Profile[], domain: Picture['domain']): Markup {
  const points = profiles.flatMap(({ t, x, u }) => x.map((at, i) => ({ t, x: at, u: u[i] })));
  const values = points.map(({ u }) => u);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const ticks = [0, toDigits(high > -low ? high : low, 2)];
  const times = profiles.map(({ t }) => t).reverse();
  const svg = chart('u against x at several times', {
    marginRight: 62,
    x: linearAxis('x', { domain }),
    y: linearAxis('u', { domain: [Math.min(low, ...ticks), Math.max(high, ...ticks)], ticks, labelAnchor: 'top' }),
    fy: { domain: times, label: null, padding: 0.3, tickFormat: (t: number) => `t = ${short(t, 4)}` },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.2 }),
      Plot.line(points, { x: 'x', y: 'u', fy: 't', stroke: INK, strokeWidth: 1.3 }),
    ],
  });
  return panel('Profiles', svg);
}

function meshPanel({ t, paths }: NonNullable<Picture['mesh']>, domain: Picture['domain']): Markup {
  const points = paths.flatMap((path, node) => path.map((x, i) => ({ node, x, t: t[i] })));
  const marks = [Plot.line(points, { x: 'x', y: 't', z: 'node', stroke: INK, strokeWidth: 0.7 })];
  const svg = chart('The paths of the nodes over x and t', {
    x: linearAxis('x', { domain }),
    y: linearAxis('t'),
    marks,
  });
  return panel(`Paths of ${paths.length} of the mesh's nodes`, svg);
}

/** A logarithmic axis has no zero, so it is drawn at the level of round-off. */
const ZERO = 1e-16;

/** Sizes against time. Those that are not finite are left out. */
export function historyPanel<Name extends string>(
  caption: string,
  rows: readonly ({ t: number } & Record<Name, number | null>)[],
  names: readonly Name[],
): Markup | false {
  const series = names.map((name, index) => ({
    name: name.replace('Linf', 'L∞'),
    index,
    points: rows.flatMap(({ t, [name]: y }) => (t > 0 && (y === 0 || isPositive(y)) ? [{ x: t, y: y || ZERO }] : [])),
  }));
  const drawn = series.filter(({ points }) => points.length > 0);
  if (drawn.length === 0) return false;
  const points = drawn.flatMap((each) => each.points);
  const svg = chart(`${caption} against time`, {
    x: linearAxis('t', { domain: [0, Math.max(...points.map(({ x }) => x))] }),
    y: logAxis(
      points.some(({ y }) => y === ZERO) ? `zero is drawn at ${short(ZERO)}` : '',
      points.map(({ y }) => y),
    ),
    marks: drawn.flatMap((each) => seriesMarks(each, 8)),
  });
  return panel(caption, html`${svg}${key(drawn)}`);
}

export const DRIFT_CAPTION = 'Relative change of the invariants';

export function picturePanels(
  { domain, profiles, fields = [], spaceTime, mesh, error, drift }: Picture,
  further?: Part,
): Markup {
  const x = { label: 'x', domain };
  const fieldPanels = fields.map(({ t, z, raster }) => {
    const caption = `u at t = ${short(t, 4)}${z === undefined ? '' : `, z = ${short(z)}`}`;
    return panel(caption, rasterChart(caption, raster, x, { label: 'y', domain }, SQUARE));
  });
  return html`<div class="panels">${[
    profiles && profilesPanel(profiles, domain),
    fieldPanels,
    spaceTime &&
      panel(
        'Space and time',
        rasterChart('u over x and t', spaceTime.raster, x, { label: 't', domain: [0, spaceTime.until] }),
      ),
    mesh && meshPanel(mesh, domain),
    error && historyPanel('Error from the exact solution', error, ['L2', 'Linf']),
    drift && historyPanel(DRIFT_CAPTION, drift, INVARIANTS),
    further,
  ]}</div>`;
}
