/** What one step does to a Fourier mode, against its wavenumber. */
import * as Plot from '@observablehq/plot';
import type { GrowthEvidence, Mode } from '../../../verify/result.js';
import type { Markup } from '../../markup.js';
import { short } from '../numbers.js';
import { chart, isPositive, linearAxis, logAxis } from './chart.js';
import { nameMark, type Series, seriesMarks } from './series.js';

export type Spectrum = Omit<Series, 'points'> & Pick<GrowthEvidence, 'modes'>;

/** The axis of |g| reaches at least this far from 1, so that round-off does not look like growth. */
const LEAST_SPAN = 1e-3;

const WAVENUMBERS = linearAxis('wavenumber × h', {
  domain: [0, Math.PI],
  ticks: [0, 1, 2, 3, 4].map((quarter) => (quarter * Math.PI) / 4),
  tickFormat: (_: number, quarter: number) => ['0', 'π/4', 'π/2', '3π/4', 'π'][quarter],
});

function seriesOf(spectra: readonly Spectrum[], sizeOf: (mode: Mode) => number): Series[] {
  return spectra.map(({ name, index, modes }) => ({
    name,
    index,
    points: modes
      .map((mode) => ({ x: mode.theta, y: sizeOf(mode), title: `${name}: ${short(sizeOf(mode), 8)}` }))
      .filter(({ y }) => isPositive(y)),
  }));
}

function marksOf(series: readonly Series[]): Plot.Markish[] {
  const middle = ({ points, index }: Series): number => Math.floor(points.length * (0.3 + 0.15 * (index % 4)));
  return [
    ...series.flatMap((each) => seriesMarks(each, 4)),
    ...series.map((each) => nameMark(each, each.points[middle(each)], { dy: -10 })),
  ];
}

export function growthChart(spectra: readonly Spectrum[]): Markup {
  const series = seriesOf(spectra, ({ modulus }) => modulus);
  const values = series.flatMap(({ points }) => points.map(({ y }) => y));
  const domain = [Math.min(1 - LEAST_SPAN, ...values), Math.max(1 + LEAST_SPAN, ...values)];
  return chart('The growth factor against the wavenumber', {
    x: WAVENUMBERS,
    y: linearAxis('|g|', { domain, nice: true, grid: true }),
    marks: [Plot.ruleY([1], { strokeOpacity: 0.5 }), ...marksOf(series)],
  });
}

export function phaseChart(spectra: readonly Spectrum[]): Markup | false {
  const series = seriesOf(spectra, ({ phaseError }) => Math.abs(phaseError ?? 0));
  const values = series.flatMap(({ points }) => points.map(({ y }) => y));
  if (values.length === 0) return false;
  return chart('The phase error against the wavenumber', {
    x: WAVENUMBERS,
    y: logAxis('', values),
    marks: marksOf(series),
  });
}
