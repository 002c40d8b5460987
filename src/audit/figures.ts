/** Pictures of the runs behind a table. They watch the runs that its cells need, and so cost no further ones. */
import { stepsTo } from '../simulation/clock.js';
import type { Divergence } from '../simulation/march.js';
import type { Picture } from '../simulation/picture/picture.js';
import { InputError } from '../support/errors.js';
import type { FigureSpec, TableFixture } from './fixture.js';
import type { RunBook } from './run-book.js';
import { runOf, settingsAt } from './settings.js';

export interface Figure {
  title: string;
  scheme: string;
  h: number;
  dt: number;
  picture: Picture;
  diverged?: Divergence;
}

/** Returns a function that gives the figure once the book is settled, or undefined if its run did not finish. */
export function planFigure(fixture: TableFixture, spec: FigureSpec, book: RunBook): () => Figure | undefined {
  const { title, row, views } = spec;
  const settings = settingsAt(fixture, { row, column: fixture.columns.findIndex(({ id }) => id === spec.column) });
  const { scheme, t } = settings;
  if (scheme === undefined || t === undefined) throw new InputError(`the figure "${title}" needs a scheme and a time`);
  const run = runOf({ ...settings, scheme });
  const { h, dt } = run.case;
  const taken = book.watch(run, { steps: stepsTo(t, dt), views });
  return () => {
    const outcome = taken();
    return outcome && { title, scheme, h, dt, ...outcome };
  };
}
