import { type FieldCase, fieldName } from '../../equations/field-case.js';
import { buildFieldModel, type FieldModel } from '../../equations/field-model.js';
import { Cube } from '../../numerics/tensor/cube.js';
import { maxAbs } from '../../numerics/vectors.js';
import { type OptionValues, resolveOptions } from '../../schemes/options.js';
import { SCHEMES } from '../../schemes/registry.js';
import type { FieldMethod, FieldProblem, Scheme } from '../../schemes/scheme.js';
import { InputError, within } from '../../support/errors.js';
import { stepsTo } from '../march/clock.js';
import { buildGrid } from '../setup/grid.js';
import { checkFieldSize } from '../setup/limits.js';
import { type Conventions, cellsOf, jitter } from '../setup/prepare.js';

interface Checked {
  readonly method: FieldMethod;
  readonly options: OptionValues;
}

/** The residual, as a share of the solution's size, above which a formula is no exact solution. */
const MOST_RESIDUAL = 1e-6;

function endOf({ times }: FieldCase): number {
  return times.reduce((latest, t) => Math.max(latest, t), 0);
}

/** Throws an InputError for a scheme, an option or a size that does not suit. Builds no grid, so it is cheap. */
export function checkFieldRun(spec: FieldCase, scheme: Scheme, given: OptionValues = {}): Checked {
  if (!scheme.fields) {
    const able = SCHEMES.filter(({ fields }) => fields).map(({ id }) => id);
    throw new InputError(
      `${scheme.id} cannot solve this ${fieldName(spec.equation)} case: it is for the one-dimensional family only. ` +
        `Schemes that can: ${able.join(', ')}.`,
    );
  }
  checkFieldSize(cellsOf(spec), spec.equation.dimensions, stepsTo(endOf(spec), spec.dt));
  return { method: scheme.fields, options: within(scheme.id, () => resolveOptions(scheme.options, given)) };
}

export function prepareField(
  spec: FieldCase,
  scheme: Scheme,
  given?: OptionValues,
  conventions: Conventions = {},
): Checked & { problem: FieldProblem } {
  const checked = checkFieldRun(spec, scheme, given);
  const model = buildFieldModel(spec);
  const axis = buildGrid(spec.domain, cellsOf(spec), false, conventions.nodes);
  const points = new Cube(axis.x.length, spec.equation.dimensions).spread(axis.x);
  const u0 = model.profile(points)(0);
  const bad = u0.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`initial: the data are not finite at (${points.map((x) => x[bad]).join(', ')})`);
  if (spec.initial.kind === 'exact') checkExact(model, points, [0, endOf(spec)]);
  if (conventions.jitter) jitter(u0);
  return { ...checked, problem: { ...model, axis, dt: spec.dt, u0 } };
}

function checkExact(model: FieldModel, points: Float64Array[], times: number[]): void {
  const [residual, size] = [model.residual(points), model.profile(points)].map((at) =>
    Math.max(...times.map((t) => maxAbs(at(t)))),
  );
  if (residual <= MOST_RESIDUAL * size) return;
  throw new InputError(
    `initial: the formula is not exact: it leaves a residual of ${residual.toPrecision(2)} in the equation. ` +
      'The kind "manufactured" would add that as a source.',
  );
}
