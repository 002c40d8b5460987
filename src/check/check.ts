/** Judges the snapshots that another program wrote for a case. */
import type { Case } from '../equations/case.js';
import { buildModel } from '../equations/model.js';
import { maxAbs } from '../numerics/vectors.js';
import { readSnapshots } from '../snapshots/read.js';
import { within } from '../support/errors.js';
import { DOUBLE } from '../support/precision.js';
import { resultHeader } from '../support/result-header.js';
import type { CheckResult, Limited, Limits } from './check-result.js';
import { eachInvariant } from './invariants.js';
import { finiteCheck, grossLimits, limitCheck, withoutExcused } from './limits.js';
import type { GridKind } from './nodes.js';
import { gridsOf, measureFile } from './samples.js';
import { truthOf } from './truth.js';

export interface CheckOptions {
  /** Without any, the file is checked for gross faults. */
  limits?: Limits;
  /** The times that the file must hold, and that stand in for its own if it gives none. */
  times?: readonly number[];
  /** Unless given, periodic if the grid lacks one end node. */
  grid?: GridKind;
  /** A heading for each column, in place of the file's. */
  columns?: readonly string[];
  encoding?: string;
}

/** Checks a file against a case that has been validated. */
export function checkSnapshots(path: string, spec: Case, options: CheckOptions = {}): CheckResult {
  const { times = spec.times, columns, encoding } = options;
  const { domain, h } = spec;
  const file = readSnapshots(path, { domain, h, times, timesStated: options.times !== undefined, columns, encoding });
  const grids = within(path, () => gridsOf(file, spec, options.grid));
  const model = buildModel(spec);
  const notices = new Set(file.notices);
  const truth = truthOf(
    spec,
    model,
    file.snapshots.map(({ t }) => t),
    notices,
  );
  const { start, samples } = measureFile(file, grids, spec, model, truth);

  if (truth.source.kind === 'none') notices.add(`Errors are not measured, since ${truth.source.reason}.`);
  if (model.source)
    notices.add('The case has a source, so drift is measured against the invariants of the exact solution.');
  else if (model.boundary.left !== model.boundary.right)
    notices.add('Drift leaves out what flows in at the ends, where u is held at different values.');
  const stated = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
  if (stated.length === 0)
    notices.add('No limit was given, so only gross faults fail. --max-l2, --max-linf and --max-drift set limits.');
  const [{ x, h: spacing, period }] = grids;
  const height =
    maxAbs(x.map((at) => model.profile(at, 0))) ||
    maxAbs(x.map((at) => model.profile(at, samples[samples.length - 1].t)));
  const limits = stated.length > 0 ? stated : Object.entries(grossLimits(samples, truth.source, height));
  const all = limits.map(([name, limit]) => limitCheck(name as Limited, limit, samples, truth.source));
  const { at } = truth;
  // Only a measured error can vouch for a file whose drift is left out.
  const kept =
    stated.length > 0 || at === undefined
      ? all
      : withoutExcused(all, samples, notices, () => {
          const snapshots = file.snapshots.map(({ t, x }, i) => ({ t, x, u: at(grids[i], t) }));
          return measureFile({ ...file, snapshots }, grids, spec, model, truth).samples;
        });
  const checks = [finiteCheck(file.snapshots), ...kept];
  return {
    ...resultHeader('check'),
    file: path,
    case: spec,
    grid: { kind: period === undefined ? 'bounded' : 'periodic', nodes: x.length, h: spacing ?? null },
    digits: Math.min(file.precision.u.digits, DOUBLE.digits),
    truth: truth.source,
    start: eachInvariant((name) => start[name].value),
    samples,
    drift: eachInvariant((name) => maxAbs(Float64Array.from(samples, ({ drift }) => drift[name]))),
    checks,
    passed: checks.every(({ passed }) => passed),
    notices: [...notices],
  };
}
