/** What one step does to a Fourier mode, against its wavenumber. */
import * as Plot from '@observablehq/plot';
import type { GrowthEvidence, Mode } from '../../verify/verify-result.js';
import { chart, FRAME, isPositive, linearAxis, logAxis } from '../formats/html/charts/chart.js';
import { type Series, seriesMarks } from '../formats/html/charts/series.js';
import { short } from '../formats/html/numbers.js';
import type { Markup } from '../formats/markup.js';

export type Spectrum = Omit<Series, 'points'> & Pick<GrowthEvidence, 'modes'>;

const LEAST_SPAN = 1e-8;

const WAVENUMBERS = linearAxis('wavenumber × h', {
  domain: [0, Math.PI],
  ticks: [0, 1, 2, 3, 4].map((quarter) => (quarter * Math.PI) / 4),
  tickFormat: (_: number, quarter: number) => ['0', 'π/4', 'π/2', '3π/4', 'π'][quarter],
});

function seriesOf(
  spectra: readonly Spectrum[],
  sizeOf: (mode: Mode) => number,
  fits: (y: number) => boolean,
): Series[] {
  return spectra.map(({ name, index, modes }) => ({
    name,
    index,
    points: modes
      .map((mode) => ({ x: mode.theta, y: sizeOf(mode), title: `${name}: ${short(sizeOf(mode))}` }))
      .filter(({ y }) => fits(y)),
  }));
}

function marksOf(series: readonly Series[]): Plot.Markish[] {
  return series.flatMap((each) => seriesMarks(each, 4));
}

/** |g| − 1, on an axis that spans at least the uncertainty of the best measured spectrum. */
export function growthChart(spectra: readonly Spectrum[], height = FRAME.height): Markup {
  const series = seriesOf(spectra, ({ modulus }) => modulus - 1, Number.isFinite);
  const values = series.flatMap(({ points }) => points.map(({ y }) => y));
  const doubts = spectra.map(({ modes }) => Math.max(...modes.map(({ uncertainty }) => uncertainty)));
  const span = Math.max(LEAST_SPAN, Math.min(...doubts));
  return chart('The growth factor against the wavenumber', {
    height,
    marginLeft: 62,
    x: WAVENUMBERS,
    y: linearAxis('|g| − 1', {
      domain: [Math.min(-span, ...values), Math.max(span, ...values)],
      nice: true,
      grid: true,
    }),
    marks: [Plot.ruleY([0], { strokeOpacity: 0.5 }), ...marksOf(series)],
  });
}

export function phaseChart(spectra: readonly Spectrum[], height: number): Markup | false {
  const series = seriesOf(spectra, ({ phaseError }) => Math.abs(phaseError ?? 0), isPositive);
  const values = series.flatMap(({ points }) => points.map(({ y }) => y));
  if (values.length === 0) return false;
  return chart('The phase error against the wavenumber', {
    height,
    x: WAVENUMBERS,
    y: logAxis('', values),
    marks: marksOf(series),
  });
}
