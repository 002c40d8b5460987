import type { AnyRunResult } from '../../simulation/any-case.js';
import type { FieldSample } from '../../simulation/field/simulate.js';
import { alignColumns, paint } from '../formats/terminal.js';

export function samplesTable(samples: readonly FieldSample[]): string {
  const rows = samples.map(({ t, I1, I2, I3, L2, Linf }) => [
    String(t),
    ...[I1, I2, I3].map((value) => value?.toPrecision(10) ?? '–'),
    ...[L2, Linf].map((value) => value?.toExponential(5) ?? '–'),
  ]);
  return alignColumns([['t', 'I1', 'I2', 'I3', 'L2', 'L∞'].map((name) => paint.bold(name)), ...rows], 'r');
}

export function runSummary({ scheme, h, dt, cost, start, samples, reference }: AnyRunResult): string {
  const heading = `${paint.bold(scheme)}, h = ${h}, dt = ${dt}: ${cost.nodes} nodes, ${cost.steps} steps`;
  const truth = reference
    ? `\nErrors are from the reference solution, good to ${reference.error.toExponential(1)}.`
    : '';
  return `${heading}${truth}\n\n${samplesTable(samples[0]?.t === 0 ? samples : [start, ...samples])}`;
}
