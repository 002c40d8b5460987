import type { Check, CheckResult } from '../../check/check-result.js';
import { INVARIANTS } from '../../equations/family.js';
import { counted } from '../../support/counted-nouns.js';
import { toDigits } from '../../support/numbers.js';
import { alignColumns, paint } from '../formats/terminal.js';
import { samplesTable } from '../run/terminal.js';

/** A longer file shows its first and last samples; the JSON has them all. */
const SHOWN = 20;

function outcomeOf({ outcome }: Check): string {
  return { held: paint.green, failed: paint.red, undecided: paint.yellow }[outcome](outcome);
}

export function checkSummary({ file, read, grid, digits, truth, samples, drift, checks, passed }: CheckResult): string {
  const spacing = grid.h === null ? 'uneven' : `h = ${toDigits(grid.h, 10)}`;
  const times = counted(samples.length, 'time');
  const table = samplesTable(samples).split('\n');
  if (samples.length > SHOWN) table.splice(1 + SHOWN / 2, samples.length - SHOWN, '...');
  const against =
    truth.kind === 'reference'
      ? [`Errors are from a reference solution, good to ${truth.error.toExponential(1)}.`]
      : truth.kind === 'none'
        ? ['Errors were not measured: there is no exact or reference solution.']
        : [];
  const open = checks.filter((check) => !check.passed).length;
  return [
    `${paint.bold(file)}: ${times}, ${grid.nodes} nodes (${grid.kind}, ${spacing}), u to ${digits} digits`,
    ...(read ? [`Read as ${read.format}: ${read.layout}.`] : []),
    '',
    ...table,
    '',
    ...against,
    `Largest relative drift: ${INVARIANTS.map((name) => `${name} ${drift[name].toExponential(2)}`).join(', ')}`,
    '',
    alignColumns(checks.map((check) => [outcomeOf(check), check.name, check.message])),
    '',
    passed ? paint.green('All checks held.') : paint.red(`${open} of ${checks.length} checks did not hold.`),
  ].join('\n');
}
