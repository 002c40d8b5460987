/** Rows of two tables that share the digits of an error are one run, so their other numbers must agree too. */
import { type Entry, isError } from '../rules/entries.js';
import { gap, times } from '../rules/interval.js';
import { type Line, linesOf } from '../rules/repeats.js';
import { type Fault, nameOf, type Rule, shown } from '../rules/rule.js';

/** Fewer digits could agree by chance among the many rows of a manuscript. */
const FEWEST_DIGITS = 5;

/** Whatever their powers of ten. */
function sharesDigits(first: Entry, second: Entry): boolean {
  const power = 10 ** Math.round(Math.log10(Math.abs(first.value / second.value)));
  return (
    Math.min(first.printed.digits, second.printed.digits) >= FEWEST_DIGITS &&
    gap(first.range, times(second.range, power)) === 0
  );
}

function statesAnotherRun({ settings: first }: Entry, { settings: second }: Entry): boolean {
  return (['t', 'h', 'dt', 'cells', 'points'] as const).some(
    (key) => (first[key] ?? second[key]) !== (second[key] ?? first[key]),
  );
}

/** The first earlier line that shares the digits of one of these errors. */
function twinOf(entries: readonly Entry[], earlier: readonly Line[]): { line: Line; entry: Entry } | undefined {
  for (const entry of entries.filter((own) => isError(own) && own.printed.digits >= FEWEST_DIGITS)) {
    const isTwin = (other: Entry): boolean =>
      other.quantity === entry.quantity && sharesDigits(entry, other) && !statesAnotherRun(entry, other);
    const line = earlier.find((one) => one.entries.some(isTwin));
    if (line) return { line, entry };
  }
  return undefined;
}

export const agreement: Rule = {
  id: 'agreement',
  statement: 'a run that two tables print has the same numbers in both',
  apply(table, { siblings }) {
    const earlier = siblings.slice(0, siblings.indexOf(table)).flatMap(linesOf);
    const compared = linesOf(table).flatMap(({ entries }) => {
      const twin = twinOf(entries, earlier);
      return entries.flatMap((entry) => {
        const [own, same] = [entries, twin?.line.entries ?? []].map((line) =>
          line.filter(({ quantity }) => quantity === entry.quantity),
        );
        return twin && own.length === 1 && same.length === 1 ? [{ entry, there: same[0], twin }] : [];
      });
    });
    if (compared.length === 0) return 'no earlier table prints one of its runs';
    const faults = compared.flatMap(({ entry, there, twin }): Fault[] => {
      if (gap(entry.range, there.range) === 0) return [];
      const place = `Table ${twin.line.table.fixture.table}`;
      const sign = twin.entry === entry ? 'the same digits' : `the same digits of ${nameOf(twin.entry)}`;
      const text = `${nameOf(entry)} is ${shown(entry)} here and ${shown(there)} in ${place} (${there.heading}), although ${sign} show one run.`;
      return [{ severity: 'note', entries: [entry], kind: place, text }];
    });
    return { checked: compared.map(({ entry }) => entry), faults };
  },
};
