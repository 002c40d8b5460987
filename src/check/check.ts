/** Judges the snapshots that another program wrote for a case. */
import type { Case } from '../equations/case.js';
import { maxAbs } from '../numerics/vectors.js';
import { gapAtEnds } from '../simulation/setup/data-scales.js';
import { TOUCHING } from '../simulation/setup/notices.js';
import type { ReadFlags, ReadOptions } from '../snapshots/options.js';
import { nameOf, readSnapshots, type SnapshotFile } from '../snapshots/read.js';
import { within } from '../support/errors.js';
import { DOUBLE, halfUnit } from '../support/precision.js';
import { resultHeader } from '../support/result-header.js';
import { type Models, modelsOf, periodicSign, solutionsOf, withGrid } from './boundary.js';
import type { Check, CheckedSample, CheckResult, Limited, Limits } from './check-result.js';
import type { Comparison } from './comparison.js';
import { grossChecks, initialCheck } from './gross.js';
import { eachInvariant } from './invariants.js';
import { finiteCheck, limitCheck } from './limits.js';
import type { GridKind } from './nodes.js';
import { checkPlacement, withOtherTime } from './other-time.js';
import { gridsOf, measureFile } from './samples.js';
import { truthOf } from './truth.js';

export interface CheckOptions extends ReadFlags {
  /** Without a limit on the error, the file is checked for gross faults. */
  limits?: Limits;
  /** The times that the file must hold, and that stand in for its own if it gives none. */
  times?: readonly number[];
  /** In place of the case's boundary. Where neither is given, the file shows whether it is periodic. */
  grid?: GridKind;
}

/** Checks a file, or several that make up one run, against a case that has been validated. */
export function checkSnapshots(
  files: string | readonly string[],
  given: Case,
  options: CheckOptions = {},
): CheckResult {
  const paths = [files].flat();
  const name = nameOf(paths);
  const stated = withGrid(given, options.grid);
  const models = modelsOf(stated);
  const { domain, h, dt } = stated;
  const solutionsAt = solutionsOf(models, stated);
  const reading: ReadOptions = {
    ...options,
    domain,
    h,
    dt,
    times: options.times ?? stated.times,
    timesStated: options.times !== undefined,
    solutionsAt,
  };
  const file = readSnapshots(paths, reading);
  const notices = new Set(file.notices);
  const comparison = within(name, () => comparisonOf(file, stated, models, notices));
  checkPlacement(comparison, reading, name);
  const { grids, spec, truth } = comparison;
  const { start, samples } = measureFile(comparison);
  const [{ x, h: spacing, period }] = grids;

  const limited = limitedChecks(comparison, samples, options.limits ?? {}, notices);
  const initial =
    samples[0].t === 0 &&
    initialCheck(
      comparison,
      solutionsAt(x, 0),
      halfUnit(file.precision.u, comparison.height) + samples[0].uncertainty.Linf,
    );
  if (!initial) notices.add('The file has no snapshot at t = 0, so its start is not compared with the initial data.');
  // A limit on the error covers t = 0 too.
  const isCovered = truth.at && (options.limits?.Linf ?? options.limits?.L2) !== undefined;
  const isShown = initial && !(isCovered && (initial.passed || !limited.every(({ passed }) => passed)));
  const ofErrors = [...(isShown ? [initial] : []), ...limited];
  const worst = ofErrors.find(({ name, outcome }) => outcome === 'failed' && ['initial', 'L2', 'Linf'].includes(name));
  const checks = [
    finiteCheck(file.snapshots),
    ...ofErrors.map((check) => (check === worst ? withOtherTime(check, comparison) : check)),
  ];
  return {
    ...resultHeader('check'),
    file: name,
    read: { files: paths, format: file.format, layout: file.layout },
    case: spec,
    grid: { kind: period === undefined ? 'bounded' : 'periodic', nodes: x.length, h: spacing ?? null },
    digits: Math.min(file.precision.u.digits, DOUBLE.digits),
    truth: truth.source,
    start: eachInvariant((invariant) => start[invariant].value),
    samples,
    drift: eachInvariant((invariant) => maxAbs(Float64Array.from(samples, ({ drift }) => drift[invariant]))),
    checks,
    passed: checks.every(({ passed }) => passed),
    notices: [...notices],
  };
}

function comparisonOf(file: SnapshotFile, stated: Case, models: Models, notices: Set<string>): Comparison {
  const times = file.snapshots.map(({ t }) => t);
  const kind = stated.boundary === undefined ? undefined : stated.boundary === 'periodic' ? 'periodic' : 'bounded';
  let grids = gridsOf(file, stated, kind);
  const sign = grids.every((grid) => grid.mayWrap) ? periodicSign(models, file.snapshots, grids) : undefined;
  const spec: Case = sign ? { ...stated, boundary: 'periodic' } : stated;
  const model = (sign && models.periodic) || models.own;
  const [first, last] = [0, times[times.length - 1]].map((t) => maxAbs(grids[0].x.map((at) => model.profile(at, t))));
  const height = first || last;
  const truth = truthOf(spec, model, times);
  const reachesEnd = model.motion === 'exact' && gapAtEnds(model, spec.domain, times) > TOUCHING * height;
  if (sign) {
    grids = gridsOf(file, spec, 'periodic');
    notices.add(
      `The case states no boundary. The file is taken as periodic, since ${sign}; --boundary says otherwise.`,
    );
  } else if (model.ends === 'held' && (reachesEnd || !truth.at)) grids = gridsOf(file, spec, 'bounded');

  if (reachesEnd)
    notices.add(
      'The exact wave reaches an end of the domain, so errors and drift depend on the treatment of that end.',
    );
  if (truth.source.kind === 'none') notices.add(`Errors are not measured, since ${truth.source.reason}.`);
  if (model.source)
    notices.add('The case has a source, so drift is measured against the invariants of the exact solution.');
  else if (model.equation.nu !== 0)
    notices.add('nu makes I2 decay, so its drift is the departure from that decay. I3 is not kept, and not checked.');
  else if (model.boundary.left !== model.boundary.right || model.ends === 'exact')
    notices.add('Drift leaves out what flows in at the ends.');
  return { file, grids, spec, model, truth, height };
}

function limitedChecks(
  comparison: Comparison,
  samples: readonly CheckedSample[],
  limits: Limits,
  notices: Set<string>,
): Check[] {
  const { spec, model, truth } = comparison;
  const stated = Object.entries(limits).filter(([, limit]) => limit !== undefined) as [Limited, number][];
  const checks = stated.flatMap(([name, limit]): Check[] => {
    if (name !== 'drift-I3' || model.equation.nu === 0) return [limitCheck(name, limit, samples, truth.source)];
    const message = 'an equation with nu does not keep I3';
    return limits['drift-I2'] === undefined ? [{ name, passed: false, outcome: 'undecided', limit, message }] : [];
  });
  if (samples[samples.length - 1].t === 0) {
    const message = 'the file has no time after t = 0, so nothing that the solver computed was compared';
    return spec.times.every((t) => t === 0)
      ? checks
      : [...checks, { name: 'evolved', passed: false, outcome: 'undecided', message }];
  }
  if (limits.L2 !== undefined || limits.Linf !== undefined) return checks;
  notices.add(
    stated.length === 0
      ? 'No limit was given, so only gross faults fail. --max-l2, --max-linf and --max-drift set limits.'
      : 'The error has no limit, so only a gross one fails. --max-l2 and --max-linf set one.',
  );
  return [...grossChecks(comparison, samples, stated.length === 0, notices), ...checks];
}
