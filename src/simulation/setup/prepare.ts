import type { Case } from '../../equations/case.js';
import { memberName } from '../../equations/family.js';
import { buildModel, type Model } from '../../equations/model.js';
import { type WaveConstants, withSinglePrecisionWave } from '../../equations/single-precision.js';
import { type OptionValues, resolveOptions } from '../../schemes/options.js';
import { findScheme, schemesFor } from '../../schemes/registry.js';
import { gridIsPeriodic, type Problem, refusalOf, type Scheme } from '../../schemes/scheme.js';
import { InputError, within } from '../../support/errors.js';
import { stepsTo } from '../march/clock.js';
import { buildGrid, type NodePlacement } from './grid.js';
import { checkSize } from './limits.js';

/** Habits of a program that change its numbers without being part of its method. */
export interface Conventions {
  nodes?: NodePlacement;
  constants?: WaveConstants;
  /** Disturbs the last bit of the initial data, to show how far round-off alone moves the results. */
  jitter?: boolean;
}

/** A case and a scheme, checked and ready to run. */
export interface Prepared {
  readonly scheme: Scheme;
  readonly options: OptionValues;
  readonly problem: Problem;
}

/** An h that does not divide the domain gives the nearest whole number of cells. */
export function cellsOf({ domain, h }: Pick<Case, 'domain' | 'h'>): number {
  return Math.round((domain[1] - domain[0]) / h);
}

/** Throws an InputError for whatever would stop the run from starting. Builds no grid, so it is cheap. */
export function checkRun(
  spec: Case,
  scheme: Scheme,
  given: OptionValues = {},
): { model: Model; options: OptionValues } {
  const options = within(scheme.id, () => resolveOptions(scheme.options, given));
  const model = buildModel(spec);
  const reason = refusalOf(scheme, model);
  if (reason !== undefined) {
    const able = schemesFor(model).map(({ id }) => id);
    throw new InputError(
      `${scheme.id} cannot solve this ${memberName(model.equation)} case: ${reason}. ` +
        (able.length > 0 ? `Schemes that can: ${able.join(', ')}.` : 'No built-in scheme can.'),
    );
  }
  const end = spec.times.reduce((latest, t) => Math.max(latest, t), 0);
  checkSize(cellsOf(spec), stepsTo(end, spec.dt));
  return { model, options };
}

export function prepare(
  spec: Case,
  wanted: string | Scheme,
  given: OptionValues = {},
  conventions: Conventions = {},
): Prepared {
  const scheme = findScheme(wanted);
  const { model: exact, options } = checkRun(spec, scheme, given);
  const model = conventions.constants ? withSinglePrecisionWave(exact, conventions.constants) : exact;
  const grid = buildGrid(spec.domain, cellsOf(spec), gridIsPeriodic(scheme, model.ends), conventions.nodes);
  const u0 = grid.x.map((x) => model.profile(x, 0));
  const bad = u0.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`initial: the data are not finite at x = ${grid.x[bad]}`);
  if (conventions.jitter) jitter(u0);
  return { scheme, options, problem: { ...model, grid, dt: spec.dt, u0 } };
}

export function jitter(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] *= 1 + Number.EPSILON * Math.sign(Math.sin(i * i));
}
