/** Pictures of the runs behind a table. They watch the runs that its cells need, and so cost no further ones. */

import { runOf, settingsAt } from '../../literature/settings.js';
import type { FigureSpec, TableFixture } from '../../manuscript/fixture.js';
import { stepsTo } from '../../simulation/march/clock.js';
import type { Divergence } from '../../simulation/march/march.js';
import type { Picture } from '../../simulation/picture/picture.js';
import { InputError } from '../../support/errors.js';
import type { RunPlan } from './run-plan.js';

export interface Figure {
  title: string;
  scheme: string;
  h: number;
  dt: number;
  picture: Picture;
  diverged?: Divergence;
}

/** Returns a function that gives the figure once the plan of runs is settled, or undefined if its run did not finish. */
export function planFigure(fixture: TableFixture, spec: FigureSpec, runPlan: RunPlan): () => Figure | undefined {
  const { title, row, views } = spec;
  const settings = settingsAt(fixture, { row, column: fixture.columns.findIndex(({ id }) => id === spec.column) });
  const { scheme, t } = settings;
  if (scheme === undefined || t === undefined) throw new InputError(`the figure "${title}" needs a scheme and a time`);
  const run = runOf({ ...settings, scheme });
  const { h, dt } = run.case;
  const taken = runPlan.watch(run, { steps: stepsTo(t, dt), views });
  return () => {
    const outcome = taken();
    return outcome && { title, scheme, h, dt, ...outcome };
  };
}
