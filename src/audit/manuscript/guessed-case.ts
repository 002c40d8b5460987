/** A table under the case that it seems to be about. */
import type { Row, TableFixture } from '../../manuscript/fixture.js';
import { type Guess, waveEvidence } from './recognise-problem.js';
import { statedSetup } from './stated-setup.js';

/** Whether the parameters in a row's label, such as "c = 0.1", are the case's own. */
function isOfTheCase({ label = '', untested }: Row, { problem }: Guess): boolean {
  const stated = statedSetup(label);
  const isOwn = Boolean(waveEvidence(problem, stated)) || `${stated.values.mu}` === `${problem.spec.equation.mu}`;
  return isOwn && label.split('=').length === 2 && untested?.startsWith('it is not known how') === true;
}

export function withGuess(fixture: TableFixture, guess: Guess): TableFixture {
  return {
    ...fixture,
    setup: { case: guess.name, ...guess.setup, ...fixture.setup },
    rows: fixture.rows.map((row) => {
      const [domain] = statedSetup(row.label ?? '').domains;
      return { ...row, ...(domain && { domain }), ...(isOfTheCase(row, guess) && { untested: undefined }) };
    }),
  };
}

/** The arguments that audit the table with the case, so that a contradiction counts as an error. */
export function commandFor({ name, problem: { spec }, setup }: Guess, file: string, table?: string): string[] {
  const { domain = spec.domain, h = spec.h, dt = spec.dt, t } = setup;
  return [
    ['audit', file],
    table === undefined ? [] : ['--table', table],
    ['--case', name],
    `${domain}` === `${spec.domain}` ? [] : [`--domain=${domain}`],
    h === spec.h ? [] : ['--h', `${h}`],
    dt === spec.dt ? [] : ['--dt', `${dt}`],
    t === undefined || t === spec.times.at(-1) ? [] : ['--times', `${t}`],
  ].flat();
}
