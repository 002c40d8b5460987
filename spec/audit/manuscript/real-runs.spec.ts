import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadCase } from '../../../src/equations/case-file.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { pdf } from '../../support/pdf-writer.js';
import { auditOf } from '../../support/reading.js';
import { docx, html, latex, markdown, xlsx } from '../../support/renderers.js';

/** Errors of real runs, in which h and dt shrink together. */
const STUDIES = [
  ['conservative-fd', 'rlw-wave-wide', [130, 260, 520, 1040]],
  ['cubic-strang', 'rlw-wave-wide', [130, 260, 390, 520]],
  ['quintic-rubin-graves', 'mrlw-wave', [100, 200, 400]],
].map(([scheme, name, counts]) => {
  const spec = loadCase(name);
  return counts.map((N) => {
    const h = (spec.domain[1] - spec.domain[0]) / N;
    const [{ L2, Linf }] = simulate({ ...spec, h, dt: counts[0] / N / 4, times: [1] }, scheme).samples.slice(-1);
    return { N, h, errors: [L2, Linf] };
  });
});

const STEPS = {
  h: ({ h }) => h.toPrecision(4),
  N: ({ N }) => `${N}`,
  h_x: ({ h }) => h.toPrecision(4),
  DOFs: ({ N }) => `${N * N}`,
  Grid: ({ N }) => `${N}×${N}`,
};
const NAMES = [
  [['L_2', 'L_∞'], 'Order'],
  [['error u', 'error v'], 'rate'],
  [['||e||', 'max'], 'EOC'],
  [['u', 'w'], 'Order'],
];
const NUMERALS = [
  (value, digits) => value.toExponential(digits),
  (value, digits) =>
    value
      .toExponential(digits)
      .replace('e', 'E')
      .replace(/(?<=[+-])\d$/, '0$&'),
  (value, digits) => value.toExponential(digits).replace(/e\+?/, '×10^'),
];

/** Each takes the heading of the step, its cells, and for each norm its headings, errors and orders. */
const LAYOUTS = {
  upright: (step, steps, norms) => [
    [step, ...norms.flatMap(({ name, word }) => [name, word])],
    ...steps.map((cell, i) => [cell, ...norms.flatMap(({ errors, orders }) => [errors[i], orders[i]])]),
  ],
  indexed: (...parts) => LAYOUTS.upright(...parts).map((row, i) => [i === 0 ? 'Level' : `${i}`, ...row]),
  'side by side': (step, steps, norms) => {
    const parts = norms.map((norm) => LAYOUTS.upright(step, steps, [norm]));
    return parts[0].map((_, i) => parts.flatMap((part) => part[i]));
  },
  stacked: (step, steps, norms) => [
    ['Unknown', step, 'Error', norms[0].word],
    ...norms.flatMap(({ errors, orders }, k) =>
      steps.map((cell, i) => [i === 1 ? ['velocity', 'pressure'][k] : '', cell, errors[i], orders[i]]),
    ),
  ],
  'second header': (step, steps, norms) => norms.flatMap((norm) => LAYOUTS.upright(step, steps, [norm])),
  'on its side': (step, steps, norms) => [
    [step, ...steps],
    ...norms.flatMap(({ name, word, errors, orders }) => [
      [name, ...errors],
      [word, ...orders],
    ]),
  ],
  bracketed: (step, steps, norms) => [
    [step, ...norms.map(({ name, word }) => `${name} (${word})`)],
    ...steps.map((cell, i) => [
      cell,
      ...norms.map(({ errors, orders }) => (i === 0 ? errors[i] : `${errors[i]} (${orders[i]})`)),
    ]),
  ],
};

const aligned = (rows) => {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) => row.map((cell, i) => cell.padStart(widths[i])));
};
const lines =
  (separator, edge = '') =>
  ([{ rows }]) =>
    aligned(rows)
      .map((row) => `${edge}${row.join(separator)}${edge}`)
      .join('\n');
const FORMATS = {
  tex: latex,
  html,
  md: markdown,
  docx,
  xlsx,
  pdf,
  csv: lines(','),
  tsv: lines('\t'),
  log: lines('   '),
  txt: lines(' │ ', '│'),
};

const oneOf = (list) => fc.constantFrom(...list);
const choices = fc.record({
  study: fc.nat(STUDIES.length - 1),
  step: oneOf(Object.keys(STEPS)),
  names: oneOf(NAMES),
  numeral: fc.nat(NUMERALS.length - 1),
  digits: fc.integer({ min: 2, max: 5 }),
  decimals: fc.integer({ min: 2, max: 4 }),
  none: oneOf(['', '-']),
  layout: oneOf(Object.keys(LAYOUTS)),
  format: oneOf(Object.keys(FORMATS)),
  spoil: fc.record({ norm: fc.nat(1), level: fc.nat(9), by: oneOf([-0.7, -0.2, 0.15, 0.8]) }),
});

async function audited({ study, step, names: [names, word], numeral, digits, decimals, none, layout, format }, spoil) {
  const runs = STUDIES[study];
  const level = spoil && 1 + (spoil.level % (runs.length - 1));
  const norms = names.map((name, k) => ({
    name,
    word,
    errors: runs.map(({ errors }) => NUMERALS[numeral](errors[k], digits)),
    orders: runs.map(({ h, errors }, i) => {
      if (i === 0) return none;
      const order = Math.log(runs[i - 1].errors[k] / errors[k]) / Math.log(runs[i - 1].h / h);
      return (order + (k === spoil?.norm && i === level ? spoil.by : 0)).toFixed(decimals);
    }),
  }));
  const rows = LAYOUTS[layout](step, runs.map(STEPS[step]), norms);
  const content = FORMATS[format]([{ caption: 'Errors under refinement', rows }]);
  return { audit: await auditOf(content, {}, `table.${format}`), wrong: spoil && norms[spoil.norm].orders[level] };
}

it('passes tables of real runs in any format and layout, and finds just the order that is spoiled', async () => {
  const property = fc.asyncProperty(choices, async (choice) => {
    const orders = 2 * (STUDIES[choice.study].length - 1);
    expect((await audited(choice)).audit).toMatchObject({ exit: 0, orders, failed: [] });
    const { audit, wrong } = await audited(choice, choice.spoil);
    expect(audit).toMatchObject({ exit: 1, orders, failed: [expect.stringContaining(wrong)] });
  });
  await fc.assert(property, { seed: 11, numRuns: 50, endOnFailure: true });
});
