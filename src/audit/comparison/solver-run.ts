/** Runs the user's solver on the case of a literature table. */
import type { Case } from '../../equations/case.js';
import { loadAnyCase } from '../../equations/case-file.js';
import { isFieldCase } from '../../equations/field-case.js';
import { buildModel } from '../../equations/model.js';
import { type AnyRunResult, simulateAny } from '../../simulation/any-case.js';
import { stepsTo, timeAt } from '../../simulation/march/clock.js';
import { increasing } from '../../simulation/march/march.js';
import { type RunResult, sampleOf } from '../../simulation/simulate.js';
import { isModulePath, loadSchemeModule } from '../../solvers/module.js';
import { snapshotsOfRun } from '../../solvers/run-snapshots.js';
import { type OutsideSolver, openSolver } from '../../solvers/solver.js';
import { InputError, RunError } from '../../support/errors.js';
import { resultHeader } from '../../support/result-header.js';
import type { RowFilter } from './choose.js';
import type { LiteratureTable } from './comparison-result.js';

async function outsideRun(spec: Case, outside: OutsideSolver, signal?: AbortSignal): Promise<RunResult> {
  const { dt } = spec;
  const asked = { ...spec, times: increasing(spec.times.map((t) => timeAt(stepsTo(t, dt), dt))) };
  const solver = await openSolver(outside, [asked], signal);
  try {
    const refusal = await solver.refusal(asked);
    if (refusal !== undefined) throw new InputError(`${solver.name} cannot solve this case: ${refusal}`);
    const answer = await solver.run(asked);
    const model = buildModel(spec);
    const [start, ...samples] = snapshotsOfRun(asked, answer).map((snapshot) => sampleOf(snapshot, model));
    const cost = { nodes: answer.x.length, steps: stepsTo(Math.max(...asked.times), dt), solves: null };
    return {
      ...resultHeader('run'),
      scheme: solver.name,
      options: {},
      case: spec,
      h: answer.h,
      dt,
      cost,
      start,
      samples,
      notices: [...solver.notes],
      warnings: [],
    };
  } finally {
    await solver.close();
  }
}

/** `solver` is an outside one, the path of a module or a built-in id. It runs on the case's domain to the rows' times. */
export async function solverRun(
  { id, case: standard, rows }: LiteratureTable,
  solver: OutsideSolver | string,
  { h = standard.h, dt = standard.dt, times }: RowFilter,
  signal?: AbortSignal,
): Promise<AnyRunResult> {
  const ends = rows.flatMap(({ t, main }) => (main && t > 0 ? [t] : []));
  const wanted = typeof times === 'object' ? times : [...standard.times, ...ends];
  const spec = loadAnyCase({ ...standard, h, dt, times: increasing([...wanted]) });
  if (typeof solver !== 'string') {
    if (isFieldCase(spec)) throw new InputError(`${id}: an outside solver takes only the one-dimensional RLW family`);
    return outsideRun(spec, solver, signal);
  }
  const result = simulateAny(spec, isModulePath(solver) ? await loadSchemeModule(solver) : solver);
  const { diverged } = result;
  if (diverged) throw new RunError(`${solver} diverged on ${id} at t = ${diverged.t}: ${diverged.reason}`);
  return result;
}
