/** Runs the user's solver on the case of a literature table. */
import type { Case } from '../../equations/case.js';
import { loadAnyCase } from '../../equations/case-file.js';
import { isFieldCase } from '../../equations/field-case.js';
import { buildModel } from '../../equations/model.js';
import { type AnyRunResult, simulateAny } from '../../simulation/any-case.js';
import { stepsTo, timeAt } from '../../simulation/march/clock.js';
import { increasing } from '../../simulation/march/march.js';
import { buildGrid } from '../../simulation/setup/grid.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { type RunResult, sampleOf } from '../../simulation/simulate.js';
import { askSolver, type SolverCommand } from '../../solvers/command.js';
import { isModulePath, loadSchemeModule } from '../../solvers/module.js';
import { InputError, RunError } from '../../support/errors.js';
import { resultHeader } from '../../support/result-header.js';
import type { RowFilter } from './choose.js';
import type { LiteratureTable } from './comparison-result.js';

async function commandRun(spec: Case, solver: SolverCommand, signal?: AbortSignal): Promise<RunResult> {
  const model = buildModel(spec);
  if (model.source) throw new InputError('a request to an outside solver cannot hold a source term');
  const { dt } = spec;
  const times = increasing(spec.times.map((t) => timeAt(stepsTo(t, dt), dt)));
  const { x, h } = buildGrid(spec.domain, cellsOf(spec), false);
  const u0 = x.map((at) => model.profile(at, 0));
  const { equation, boundary } = model;
  const { columns } = await askSolver(solver, { equation, x, u0, dt, times, boundary }, signal);
  return {
    ...resultHeader('run'),
    scheme: solver.command,
    options: {},
    case: spec,
    h,
    dt,
    cost: { nodes: x.length, steps: stepsTo(Math.max(...times), dt), solves: null },
    start: sampleOf({ t: 0, x, h, u: u0 }, model),
    samples: times.map((t, i) => sampleOf({ t, x, h, u: columns[i] }, model)),
    notices: [],
    warnings: [],
  };
}

/** `solver` is a command, the path of a module or a built-in id. It runs on the case's domain to the rows' times. */
export async function solverRun(
  { id, case: standard, rows }: LiteratureTable,
  solver: SolverCommand | string,
  { h = standard.h, dt = standard.dt, times }: RowFilter,
  signal?: AbortSignal,
): Promise<AnyRunResult> {
  const ends = rows.flatMap(({ t, main }) => (main && t > 0 ? [t] : []));
  const wanted = typeof times === 'object' ? times : [...standard.times, ...ends];
  const spec = loadAnyCase({ ...standard, h, dt, times: increasing([...wanted]) });
  if (typeof solver !== 'string') {
    if (isFieldCase(spec)) throw new InputError(`${id}: an outside solver takes only the one-dimensional RLW family`);
    return commandRun(spec, solver, signal);
  }
  const result = simulateAny(spec, isModulePath(solver) ? await loadSchemeModule(solver) : solver);
  const { diverged } = result;
  if (diverged) throw new RunError(`${solver} diverged on ${id} at t = ${diverged.t}: ${diverged.reason}`);
  return result;
}
