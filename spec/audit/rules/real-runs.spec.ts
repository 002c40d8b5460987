// A false accusation is the worst fault: whatever the habits of its author, a table of a real run has no error.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadCase } from '../../../src/equations/case-file.js';
import { resolveOptions } from '../../../src/schemes/options.js';
import { findScheme } from '../../../src/schemes/registry.js';
import { probeRun } from '../../../src/simulation/probe.js';
import { ruling } from '../../support/tables.js';

const THIRD_INVARIANTS = {
  'mrlw-wave': 'u^4 - mu*ux^2',
  'mrlw-unit-broad-wave': 'u^4 - 6*ux^2',
  'mrlw-maxwellian': '3*u^2 + 3*u^4',
  'mew-wave': 'u^4',
  'rlw-wave': 'u^3 + 3*u^2',
  'rlw-broad-wave': 'u^2 + u^3/3',
  'rlw-bore': 'u^3 + 3*u^2',
  'mrlw-two-waves': '7*u^2 + 7*u^4',
};
const SCHEMES = ['quintic-rubin-graves', 'conservative-fd', 'cubic-strang', 'central-fd', 'fourier-leapfrog'];
const sum = fc.constantFrom('trapezoid', 'all-nodes', 'interior', 'skip-first', 'skip-last');

const habits = fc.record({
  name: fc.constantFrom(...Object.keys(THIRD_INVARIANTS)),
  scheme: fc.constantFrom(...SCHEMES),
  cells: fc.integer({ min: 90, max: 250 }),
  along: fc.constantFrom('t', 'h', 'dt', 'cells', 'points'),
  ratio: fc.constantFrom(1.25, 1.5, 2),
  stride: fc.constantFrom(1, 5, 20),
  nodes: fc.constantFrom('exact', 'float32-accumulated'),
  sums: fc.record({ L2: sum, Linf: sum, I1: sum, I2: sum, I3: sum }),
  slope: fc.constantFrom('scheme', 'cell-differences', 'central-2', 'central-4'),
  norm: fc.constantFrom('weighted', 'unweighted', 'mean'),
  digits: fc.integer({ min: 2, max: 9 }),
  truncates: fc.boolean(),
  withCase: fc.constantFrom(true, true, false),
});

function print(value, { digits, truncates }) {
  if (value === null || !Number.isFinite(value)) return null;
  return truncates
    ? value.toExponential(15).replace(new RegExp(`(\\.\\d{${digits - 1}})\\d*`), '$1')
    : value.toExponential(digits - 1);
}

function tableFrom(habit) {
  const { name, scheme, along, ratio, stride, nodes, sums, slope, norm } = habit;
  const spec = loadCase(name);
  const length = spec.domain[1] - spec.domain[0];
  const quantities = Object.keys(sums);
  const measure = (cells, dt, times) => {
    const probes = times.flatMap((t) =>
      quantities.map((quantity) => {
        const integrand = quantity === 'I3' ? THIRD_INVARIANTS[name] : undefined;
        return { t, steps: Math.round(t / dt), measurement: { quantity, sum: sums[quantity], slope, integrand } };
      }),
    );
    const options = resolveOptions(findScheme(scheme).options);
    const { values } = probeRun({
      case: { ...spec, h: length / cells, dt },
      scheme,
      options,
      conventions: { nodes },
      probes,
    });
    const factor = { weighted: 1, unweighted: Math.sqrt(cells / length), mean: 1 / Math.sqrt(length) }[norm];
    return times.map((t, i) => {
      const [l2, ...others] = values.slice(quantities.length * i, quantities.length * (i + 1));
      return { t, cells, dt, values: [l2 && l2 * factor, ...others] };
    });
  };
  const runs =
    along === 't'
      ? measure(
          habit.cells,
          0.05,
          [0, 1, 2, 3, 4, 5].map((k) => k * stride * 0.1),
        )
      : [0, 1, 2, 3].flatMap((k) =>
          along === 'dt'
            ? measure(habit.cells, 1 / Math.round(8 * ratio ** k), [1])
            : measure(Math.round(habit.cells * ratio ** k), 0.05, [1]),
        );
  const stepOf = ({ cells, dt }) => (along === 'dt' ? dt : length / cells);
  const keyOf = (run) =>
    ({ t: run.t, h: +stepOf(run).toPrecision(3), dt: +run.dt.toPrecision(3), cells: run.cells, points: run.cells })[
      along
    ];
  const orderAt = (i) =>
    along === 't' || i === 0 || !runs[i].values[0]
      ? null
      : Math.log(runs[i - 1].values[0] / runs[i].values[0]) / Math.log(stepOf(runs[i - 1]) / stepOf(runs[i]));
  const grid = { h: length / habit.cells, dt: 0.05 };
  return {
    format: 1,
    table: '1',
    title: name,
    setup: { t: 1, ...(habit.withCase ? { case: { ...spec, ...grid } } : along === 't' && grid) },
    keys: [along],
    columns: [
      ...quantities.map((id) => ({ id, quantity: id })),
      { id: 'order', quantity: 'order', of: 'L2', against: along === 't' ? 'h' : along },
    ],
    rows: runs.map((run, i) => ({
      [along]: keyOf(run),
      printed: [...run.values, orderAt(i)].map((value) => print(value, habit)),
    })),
  };
}

it('finds no error in tables of real runs, however they are summed, scaled and rounded', () => {
  const applied = new Set();
  fc.assert(
    fc.property(habits, (habit) => {
      fc.pre(habit.name !== 'rlw-bore' || habit.scheme !== 'fourier-leapfrog');
      const { rules, findings } = ruling(tableFrom(habit));
      for (const { rule, state } of rules) if (state !== 'not-applied') applied.add(rule);
      expect(findings.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([]);
    }),
    { seed: 1, numRuns: 25 },
  );
  expect([...applied]).toEqual(
    expect.arrayContaining(['orders', 'norms', 'initial-invariants', 'mass-drift', 'power-of-ten']),
  );
});
