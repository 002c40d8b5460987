/** Rows of two tables that share the digits of an error are one run, so their other numbers must agree too. */
import { groupBy } from '../../support/collections.js';
import { type Entry, isError, isInvariant, type PrintedTable, parametersOf } from '../rules/entries.js';
import { gap, times } from '../rules/interval.js';
import { type Fault, nameOf, type Rule, shown } from '../rules/rule.js';

/** Fewer digits could agree by chance among the many rows of a manuscript. */
const FEWEST_DIGITS = 5;

function linesOf({ entries }: PrintedTable): Entry[][] {
  const results = entries.filter((entry) => (isError(entry) || isInvariant(entry)) && entry.value !== 0);
  return groupBy(results, (entry) => [entry.row, entry.method, parametersOf(entry)]);
}

/** Whatever their powers of ten. */
function sharesDigits(first: Entry, second: Entry): boolean {
  const power = 10 ** Math.round(Math.log10(Math.abs(first.value / second.value)));
  return (
    Math.min(first.printed.digits, second.printed.digits) >= FEWEST_DIGITS &&
    gap(first.range, times(second.range, power)) === 0
  );
}

const leadOf = ({ quantity, value }: Entry): string => `${quantity} ${value.toExponential(1).slice(0, 3)}`;

function statesAnotherRun({ settings: first }: Entry, { settings: second }: Entry): boolean {
  return (['t', 'h', 'dt', 'cells', 'points'] as const).some(
    (key) => (first[key] ?? second[key]) !== (second[key] ?? first[key]),
  );
}

export const agreement: Rule = {
  id: 'agreement',
  statement: 'a run that two tables print has the same numbers in both',
  apply(table, { siblings }) {
    const earlier = siblings
      .slice(0, siblings.indexOf(table))
      .flatMap((other) => linesOf(other).map((line) => ({ other, line })));
    const byLead = new Map(
      groupBy(
        earlier.flatMap((one) => one.line.filter(isError).map((error) => ({ ...one, error }))),
        ({ error }) => leadOf(error),
      ).map((group) => [leadOf(group[0].error), group]),
    );
    const compared = linesOf(table).flatMap((line) => {
      const twin = line
        .filter(isError)
        .flatMap((entry) =>
          (byLead.get(leadOf(entry)) ?? [])
            .filter(({ error }) => sharesDigits(entry, error) && !statesAnotherRun(entry, error))
            .map((one) => ({ ...one, entry })),
        )[0];
      return line.flatMap((entry) => {
        const same = twin?.line.filter(({ quantity }) => quantity === entry.quantity) ?? [];
        const isOnly = same.length === 1 && line.filter(({ quantity }) => quantity === entry.quantity).length === 1;
        return isOnly ? [{ entry, there: same[0], twin }] : [];
      });
    });
    if (compared.length === 0) return 'no earlier table prints one of its runs';
    const faults = compared.flatMap(({ entry, there, twin }): Fault[] => {
      if (gap(entry.range, there.range) === 0) return [];
      const place = `Table ${twin.other.fixture.table}`;
      const sign = twin.entry === entry ? 'the same digits' : `the same digits of ${nameOf(twin.entry)}`;
      const text = `${nameOf(entry)} is ${shown(entry)} here and ${shown(there)} in ${place} (${there.heading}), although ${sign} show one run.`;
      return [{ severity: 'note', entries: [entry], kind: place, text }];
    });
    return { checked: compared.map(({ entry }) => entry), faults };
  },
};
