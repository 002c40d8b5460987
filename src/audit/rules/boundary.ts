/** A run that holds u at the ends has there an error that no scheme can lower: the value of the exact wave. */
import { isPosed, whyUnposed } from './entries.js';
import { around, gap } from './interval.js';
import { endErrors } from './problem.js';
import { type Fault, figure, nameOf, type Rule, shown } from './rule.js';

/** Fewer digits could agree by chance. */
const FEWEST_DIGITS = 3;
/** Nodes in single precision move the tail of a wave by this share. */
const AGREEMENT = 5e-4;

export const boundaryError: Rule = {
  id: 'boundary-error',
  statement: 'L∞ measures the scheme, not the exact wave at an end of the interval',
  apply({ entries }) {
    const maxima = entries.filter(({ quantity, settings, value }) => quantity === 'Linf' && settings.t && value > 0);
    if (maxima.length === 0) return 'the table has no L∞ at a known time after 0';
    if (!maxima.some(isPosed)) return whyUnposed(maxima);
    const held = maxima.filter(isPosed).filter(({ problem }) => problem.model.ends === 'held');
    if (held.length === 0) return 'the case does not hold u at the ends';
    const checked = held.filter(({ problem, printed }) => problem.reference && printed.digits >= FEWEST_DIGITS);
    if (checked.length === 0) return `there is no exact solution, or L∞ has fewer than ${FEWEST_DIGITS} digits`;
    const faults = checked.flatMap((entry): Fault[] => {
      const ends = endErrors(entry.problem, entry.settings.t as number);
      const index = ends.findIndex(({ error }) => gap(entry.range, around(error, AGREEMENT * error)) === 0);
      if (index < 0) return [];
      const { x, error } = ends[index];
      const text =
        `${nameOf(entry)} = ${shown(entry)} is ${index === 0 ? 'the value' : 'the change'} of the exact wave at the end ` +
        `x = ${x}, which is ${figure(error, Math.min(entry.printed.digits, 6))}. ` +
        'It measures the length of the interval and says nothing of the scheme.';
      return [{ severity: 'note', entries: [entry], text }];
    });
    return { checked, faults };
  },
};
