/** Joins the printings of each published result into one row. */

import type { LiteratureRow, Work } from './comparison-result.js';
import { type PrintedNumber, type PrintedRow, placeOf } from './printed-rows.js';
import { originOf, roundedKey } from './problems.js';

/** A printed row with the work that computed it, and its numbers by the id of their column. */
export interface Attributed extends Omit<PrintedRow, 'numbers'> {
  work?: Work;
  numbers: Map<string, PrintedNumber>;
}

interface Result {
  readonly first: Attributed;
  readonly printings: Attributed[];
  readonly numbers: Map<string, PrintedNumber>;
  readonly notes: string[];
}

/** An error that agrees to this many digits comes from the same run, whatever grid a table states for it. */
const TELLING_DIGITS = 3;

/** The shorter number may be the longer one rounded or cut. */
function agree(first: PrintedNumber, second: PrintedNumber): boolean {
  return Math.abs(first.value - second.value) < 0.999 * Math.max(first.unit, second.unit);
}

function isTelling({ definition: { quantity }, value, unit }: PrintedNumber): boolean {
  return (quantity === 'L2' || quantity === 'Linf') && Math.abs(value) >= unit * 10 ** (TELLING_DIGITS - 1) * 0.999;
}

function sameGrid(first: Attributed, second: Attributed): boolean {
  const [a, b] = [first, second].map(({ spec }) => roundedKey(spec.domain.map((end) => end - originOf(spec))));
  return (
    a === b &&
    (['h', 'dt'] as const).every(
      (step) => first[step] === null || second[step] === null || roundedKey(first[step]) === roundedKey(second[step]),
    )
  );
}

function isPrintingOf(result: Result, row: Attributed): boolean {
  const { first, printings } = result;
  if (first.work !== row.work || first.spec.times[0] !== row.spec.times[0]) return false;
  const shared = [...row.numbers].flatMap(([id, number]) => {
    const known = result.numbers.get(id);
    return known ? [[known, number]] : [];
  });
  const agreeing = shared.filter(([known, number]) => agree(known, number));
  const sameMethod = printings.some(({ method }) => method === row.method);
  const beside = printings.some(({ printing }) => placeOf(printing) === placeOf(row.printing));
  if (row.source === undefined || beside) {
    const samePaper = first.printing.paper === row.printing.paper;
    return samePaper && sameMethod && sameGrid(first, row) && agreeing.length === shared.length;
  }
  if (agreeing.some((pair) => pair.every(isTelling))) return sameGrid(first, row) || agreeing.length === shared.length;
  // A work's methods often share their invariants, so those alone identify a result only if nothing speaks against it.
  return sameGrid(first, row) && agreeing.length === shared.length && (shared.length > 0 || sameMethod);
}

function absorb(result: Result, row: Attributed): void {
  const place = placeOf(row.printing);
  result.printings.push(row);
  result.notes.push(...row.notes);
  if (!sameGrid(result.first, row)) {
    const steps = (['h', 'dt'] as const).flatMap((step) => (row[step] ? [`${step} = ${roundedKey(row[step])}`] : []));
    result.notes.push(`${place} gives it for ${[...steps, `[${row.spec.domain.join(', ')}]`].join(', ')}.`);
  }
  for (const [id, number] of row.numbers) {
    const known = result.numbers.get(id);
    if (known && !agree(known, number))
      result.notes.push(`${place} has ${number.definition.quantity} = ${number.printed}.`);
    else if (!known || (number.unit < known.unit && (number.described || !known.described)))
      result.numbers.set(id, number);
  }
}

function methodOf({ printings }: Result): string {
  return printings.find(({ method }) => method !== '')?.method ?? '';
}

/** A name that one table gives to a run at one time holds for the times that only other tables print. */
function runName(result: Result, results: readonly Result[]): string {
  const { first } = result;
  const run = results.filter((other) => other.first.work === first.work && sameGrid(other.first, first));
  const names = new Set(run.map(methodOf).filter(Boolean));
  const isOneRun = names.size === 1 && new Set(run.map((other) => other.first.spec.times[0])).size === run.length;
  return isOneRun ? [...names][0] : '';
}

function rowOf(
  { first, printings, numbers, notes }: Result,
  method: string,
  origin: number,
): Omit<LiteratureRow, 'main'> {
  const stated = (step: 'h' | 'dt'): number | null => printings.find((row) => row[step] !== null)?.[step] ?? null;
  const values = [...numbers].map(([id, { unit: _, definition: __, ...value }]) => [id, value]);
  return {
    origin: first.source !== undefined ? 'quoted' : first.work ? 'own' : 'user',
    ...(first.work && { work: first.work.key }),
    method,
    h: stated('h'),
    dt: stated('dt'),
    domain: first.spec.domain,
    ...(originOf(first.spec) !== origin && { x0: originOf(first.spec) }),
    t: first.spec.times[0],
    printedIn: [...new Map(printings.map(({ printing }) => [placeOf(printing), printing])).values()],
    values: Object.fromEntries(values),
    notes: [...new Set(notes)],
  };
}

/** `origin` is where the first wave starts in the table's case. */
export function publishedRows(printed: readonly Attributed[], origin: number): Omit<LiteratureRow, 'main'>[] {
  const results: Result[] = [];
  // The work that computed a result outranks those that quote it.
  const ownFirst = printed.toSorted((a, b) => Number(a.source !== undefined) - Number(b.source !== undefined));
  for (const row of ownFirst) {
    const known = results.find((result) => isPrintingOf(result, row));
    const result = known ?? { first: row, printings: [], numbers: new Map(), notes: [] };
    if (!known) results.push(result);
    absorb(result, row);
  }
  return results.map((result) => rowOf(result, methodOf(result) || runName(result, results), origin));
}
