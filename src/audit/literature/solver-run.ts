/** Runs the user's solver on the case of a literature table. */
import type { Case } from '../../equations/case.js';
import { isFieldCase } from '../../equations/field-case.js';
import { buildModel } from '../../equations/model.js';
import { askSolver, type SolverCommand } from '../../io/solver/command.js';
import { isModulePath, loadSchemeModule } from '../../io/solver/module.js';
import { type AnyRunResult, simulateAny } from '../../simulation/any-case.js';
import { stepsTo } from '../../simulation/clock.js';
import { buildGrid } from '../../simulation/grid.js';
import { cellsOf } from '../../simulation/prepare.js';
import { type RunResult, sampleOf } from '../../simulation/simulate.js';
import { InputError, RunError } from '../../support/errors.js';
import { resultHeader } from '../../support/result.js';
import type { LiteratureTable } from './result.js';

async function commandRun(spec: Case, solver: SolverCommand, signal?: AbortSignal): Promise<RunResult> {
  const model = buildModel(spec);
  if (model.source) throw new InputError('a request to an outside solver cannot hold a source term');
  const { dt, times } = spec;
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
  };
}

/** `solver` is a command, the path of a module or a built-in id. It gets the case's own grid and times. */
export async function solverRun(
  { id, case: spec }: LiteratureTable,
  solver: SolverCommand | string,
  signal?: AbortSignal,
): Promise<AnyRunResult> {
  if (typeof solver !== 'string') {
    if (isFieldCase(spec)) throw new InputError(`${id}: an outside solver takes only the one-dimensional RLW family`);
    return commandRun(spec, solver, signal);
  }
  const result = simulateAny(spec, isModulePath(solver) ? await loadSchemeModule(solver) : solver);
  const { diverged } = result;
  if (diverged) throw new RunError(`${solver} diverged on ${id} at t = ${diverged.t}: ${diverged.reason}`);
  return result;
}
