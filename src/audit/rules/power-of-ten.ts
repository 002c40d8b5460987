/** In a column that is smooth on logarithmic axes, a jump by just a power of ten is a slip of the exponent. */
import { groupBy } from '../../support/collections.js';
import { type Entry, isError, isInvariant, type Parameter, parametersOf } from './entries.js';
import { normPairs } from './norms.js';
import { confirmedErrors } from './orders.js';
import { type Fault, figure, nameOf, type Rule } from './rule.js';

const FEWEST_ENTRIES = 4;
/** In decades: how near a shifted entry must come to the trend beside it, and to the trend further off. */
const NEAR = 0.04;
const LOOSE = 0.1;

/** The parameters that a column may run along. Those of one list change together. */
const AXES: readonly (readonly ('t' | 'h' | 'dt' | 'cells' | 'points' | 'step')[])[] = [
  ['t'],
  ['dt'],
  ['h', 'cells', 'points'],
  ['h', 'cells', 'points', 'dt'],
  ['step'],
];

interface Point {
  readonly entry: Entry;
  readonly x: number;
  readonly y: number;
}

/** The runs of entries along which only the axis changes, and in one direction. */
function seriesAlong(entries: readonly Entry[], axis: (typeof AXES)[number]): Point[][] {
  return groupBy(entries, (entry) => [entry.id, entry.method, parametersOf(entry, ...(axis as Parameter[]))]).flatMap(
    (column) => {
      const name = axis.find((key) => new Set(column.map(({ settings }) => settings[key])).size === column.length);
      const points = column.flatMap((entry) => {
        const place = name && entry.settings[name];
        // Errors grow like powers; invariants stay level, and have a value at t = 0.
        const x = place === undefined || isInvariant(entry) ? place : Math.log10(place);
        return Number.isFinite(x) ? [{ entry, x: x as number, y: Math.log10(Math.abs(entry.value)) }] : [];
      });
      const rises = points.slice(1).map(({ x }, i) => x > points[i].x);
      return points.length >= FEWEST_ENTRIES && new Set(rises).size === 1 ? [points] : [];
    },
  );
}

const slope = (from: Point, to: Point): number => (to.y - from.y) / (to.x - from.x);

/** The slopes of the steps that begin at these points, where there are such. */
function slopesFrom(points: readonly Point[], ...starts: number[]): number[] {
  return starts.flatMap((i) => (points[i] && points[i + 1] ? [slope(points[i], points[i + 1])] : []));
}

/** The power of ten by which `point` is off the lines of these slopes through `anchor`; 0 unless they agree on one. */
function slipOf(point: Point, anchor: Point, slopes: readonly number[], tolerance: number): number {
  const offsets = slopes.map((rise) => point.y - anchor.y - rise * (point.x - anchor.x));
  const power = Math.round(offsets[0]);
  return offsets.every((offset) => Math.abs(offset - power) <= tolerance) ? power : 0;
}

/** One entry off the line between its neighbours, which continue the column. */
function spikeAt(points: readonly Point[], i: number): Fault | undefined {
  const [before, here, after] = [points[i - 1], points[i], points[i + 1]];
  if (!after) return undefined;
  const bridge = slope(before, after);
  const power = slipOf(here, before, [bridge], LOOSE);
  const continues = slopesFrom(points, i - 2, i + 1).some((rise) => slipOf(here, before, [rise], 2 * LOOSE) === power);
  if (power === 0 || !continues) return undefined;
  const { entry } = here;
  const text =
    `${nameOf(entry)} = ${entry.text} stands between ${before.entry.text} and ${after.entry.text}. ` +
    `The column is smooth if it is ${figure(entry.printed.value / 10 ** power, Math.min(15, entry.printed.digits))}.`;
  // A run can have an outlier too, as where errors of opposite sign cancel, but not by any particular factor.
  return { severity: slipOf(here, before, [bridge], NEAR) === 0 ? 'note' : 'error', entries: [entry], text };
}

/** A step with the same trend on both sides. Which side is right is not known, and a run can change abruptly. */
function stepAt(points: readonly Point[], i: number, inTime: boolean): Fault | undefined {
  const [before, here] = [points[i - 1], points[i]];
  const [beside, further] = [slopesFrom(points, i - 2, i), slopesFrom(points, i - 3, i + 1)];
  // In time, the first step is the least regular. In a refinement, the error often falls steeply to a floor.
  const power = slipOf(here, before, beside, inTime && i === 1 ? LOOSE : NEAR);
  if (power === 0 || slipOf(here, before, [...beside, ...further], inTime ? 2 * LOOSE : NEAR) !== power)
    return undefined;
  const text =
    `${nameOf(here.entry)} goes from ${before.entry.text} to ${here.entry.text}, about ${figure(10 ** power)} times ` +
    'what the trend of the column gives. The entries on one side of this step may have another scale.';
  return { severity: 'note', entries: [here.entry, before.entry], text };
}

function faultsIn(points: readonly Point[]): Fault[] {
  const inTime = points[0].entry.settings.t !== points[1].entry.settings.t;
  const faults: Fault[] = [];
  for (let i = 1; i < points.length; i++) {
    const spike = spikeAt(points, i);
    const fault = spike ?? stepAt(points, i, inTime);
    if (fault) faults.push(fault);
    if (spike) i++;
  }
  return faults;
}

/** A slip moves L2/L∞ by a power of ten or not at all. Any other change of it is a change in the run. */
function isChangeOfRun({ entries: [after, before] }: Fault, pairs: readonly [Entry, Entry][]): boolean {
  const [first, second] = [before, after].map((entry) => pairs.find((pair) => pair.includes(entry)));
  if (!first || !second) return false;
  const decades = Math.log10(second[0].value / second[1].value / (first[0].value / first[1].value));
  return Math.abs(decades - Math.round(decades)) > LOOSE;
}

export const powerOfTen: Rule = {
  id: 'power-of-ten',
  statement: 'no entry is off its column by a power of ten',
  apply({ entries }) {
    // What has an order is an error, in whatever norm.
    const ordered = new Set(entries.map(({ settings }) => settings.of));
    // An invariant near zero, or an error near round-off, is noise and has no trend.
    const usable = entries.filter(
      (entry) =>
        entry.printed.digits > 1 &&
        (isInvariant(entry)
          ? Math.abs(entry.value) > 1e-4
          : (isError(entry) || ordered.has(entry.id)) && entry.value > 1e-11),
    );
    const series = AXES.flatMap((axis) => seriesAlong(usable, axis));
    if (series.length === 0) return `no column has ${FEWEST_ENTRIES} entries along t, h, dt or N`;
    const pairs = normPairs(entries);
    const suspects = series.flatMap(faultsIn).filter((fault) => !isChangeOfRun(fault, pairs));
    // The authors computed their orders from the entries as they stand, so those are no slips.
    const confirmed = suspects.length > 0 ? confirmedErrors(entries) : new Set();
    const faults = suspects.filter((fault) => fault.entries.length > 1 || !confirmed.has(fault.entries[0]));
    return {
      checked: series.flat().map(({ entry }) => entry),
      faults: groupBy(faults, ({ entries: [{ row, column }] }) => [row, column]).map(([first]) => first),
    };
  },
};
