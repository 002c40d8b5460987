/** A table as the rules see it: the print and what the table states about it, without departures or runs. */
import { INVARIANTS, type InvariantName } from '../../equations/family.js';
import { headingOf } from '../../literature/row-heading.js';
import { settingsAt } from '../../literature/settings.js';
import { filledPlaces, type Place, type Settings, type TableFixture, textAt } from '../../manuscript/fixture.js';
import { groupBy } from '../../support/collections.js';
import { within } from '../../support/errors.js';
import { type Printed, parsePrinted } from '../../support/printed.js';
import { type Interval, intervalOf } from './interval.js';
import { NO_PROBLEM, type NoProblem, type Problem, problemFinder } from './problem.js';

export interface Entry extends Place {
  /** The id of its column. */
  readonly id: string;
  /** What messages call its column, if not by its id. */
  readonly name?: string;
  /** Its row, in words. */
  readonly heading: string;
  readonly text: string;
  readonly printed: Printed;
  /** Without the column's scale, like `range`. */
  readonly value: number;
  readonly range: Interval;
  readonly settings: Settings;
  /** Undefined for a rate of change, which no rule treats as the quantity itself. */
  readonly quantity: Settings['quantity'];
  /** Equal for the numbers of one method. */
  readonly method: string;
  /** A quoted number may come from another grid than the table states. */
  readonly quoted: boolean;
  readonly problem: Problem | NoProblem;
}

export type Posed<Kind extends Entry = Entry> = Kind & { readonly problem: Problem };
export type InvariantEntry = Entry & { readonly quantity: InvariantName };

export interface PrintedTable {
  readonly paper: string;
  readonly fixture: TableFixture;
  readonly entries: readonly Entry[];
}

export function printedTable(paper: string, fixture: TableFixture, names: readonly string[] = []): PrintedTable {
  const problemOf = problemFinder();
  const entries = filledPlaces(fixture).map((place): Entry => {
    const settings = settingsAt(fixture, place);
    const { scale = 1, source, scheme, options } = settings;
    const row = fixture.rows[place.row];
    const { id } = fixture.columns[place.column];
    const text = textAt(fixture, place);
    const printed = parsePrinted(text) as Printed;
    return {
      ...place,
      id,
      name: names[place.column],
      heading: headingOf(row, fixture.keys) || `row ${place.row + 1}`,
      text,
      printed,
      value: printed.value / scale,
      range: intervalOf(printed, scale),
      settings,
      quantity: settings.rateFrom === undefined ? settings.quantity : undefined,
      method: JSON.stringify([source, row.label, source === undefined && [scheme, options]]),
      quoted: source !== undefined,
      problem: within(`rows[${place.row}], column "${id}"`, () => problemOf(settings)),
    };
  });
  return { paper, fixture, entries };
}

export function isPosed<Kind extends Entry>(entry: Kind): entry is Posed<Kind> {
  return typeof entry.problem !== 'string';
}

export function isError({ quantity }: Entry): boolean {
  return quantity === 'L2' || quantity === 'Linf';
}

export function isInvariant(entry: Entry): entry is InvariantEntry {
  return INVARIANTS.some((name) => name === entry.quantity);
}

/** Why none of these entries has a problem. */
export function whyUnposed(entries: readonly Entry[]): string {
  return entries.map(({ problem }) => problem).find((problem) => typeof problem === 'string') ?? NO_PROBLEM.unnamed;
}

const PARAMETERS = [
  't',
  'h',
  'cells',
  'points',
  'dt',
  'step',
  'domain',
  'equation',
  'initial',
  'boundary',
  'case',
] as const;
export type Parameter = (typeof PARAMETERS)[number];

/** What the table states of the entry's run, but for the parameters named. */
export function parametersOf({ settings }: Entry, ...without: Parameter[]): unknown[] {
  return PARAMETERS.map((name) => (without.includes(name) ? undefined : settings[name]));
}

/**
 * The entries of the two quantities that belong to one run. Where a row holds several methods that nothing tells apart,
 * the nth of one quantity goes with the nth of the other.
 */
export function pairsOf(entries: readonly Entry[], first: string, second: string): [Entry, Entry][] {
  return groupBy(entries, (entry) => [entry.row, entry.method, parametersOf(entry)]).flatMap((run) => {
    const [firsts, seconds] = [first, second].map((name) => run.filter(({ quantity }) => quantity === name));
    return firsts.length === seconds.length ? firsts.map((entry, i): [Entry, Entry] => [entry, seconds[i]]) : [];
  });
}
