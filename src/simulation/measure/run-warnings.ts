/** Signs in a run's samples that its numbers are worthless. */
import { advection, completeEquation } from '../../equations/family.js';
import { toDigits } from '../../support/numbers.js';
import type { Divergence } from '../march/march.js';
import type { Prepared } from '../setup/prepare.js';
import type { Snapshot } from './snapshot.js';

export interface Sample {
  t: number;
  /** The errors are null where the true solution is not known. */
  L2: number | null;
  Linf: number | null;
  I1: number;
  I2: number;
  I3: number;
}

interface Outcome<Row> {
  start: Row;
  samples: Row[];
  diverged?: Divergence;
}

/** The change of I2, the L∞ error and the solution near an end, each as a share of the solution's own size. */
const GROSS = { drift: 0.2, error: 0.5, nearEnd: 0.25 } as const;
/** The share of the domain that counts as near an end. */
const END_ZONE = 0.03;

const figure = (value: number): number => toDigits(value, 2);

/** How far u lies from the boundary values next to the ends. */
export function heightNearEnds({ x, u }: Snapshot, { problem: { grid, boundary } }: Prepared): number {
  const zone = END_ZONE * (grid.right - grid.left);
  return u.reduce((most, value, i) => {
    const held = x[i] < grid.left + zone ? boundary.left : x[i] > grid.right - zone ? boundary.right : value;
    return Math.max(most, Math.abs(value - held));
  }, 0);
}

/** For a solution that is not known beforehand. `heights` holds `heightNearEnds` at each time, from t = 0. */
export function arrivalWarnings(heights: ReadonlyMap<number, number>, height: number): string[] {
  const t = [...heights].find(([, nearEnds]) => nearEnds > GROSS.nearEnd * height + (heights.get(0) ?? 0))?.[0];
  if (t === undefined) return [];
  return [
    `By t = ${t} the wave has reached an end of the interval, so the later numbers depend on the treatment of that ` +
      'end. Say "boundary": "periodic" if the domain is a period; otherwise widen the domain or stop earlier.',
  ];
}

/** The scheme's own limit on dt, if the run is beyond it. */
function stepCure({ scheme, problem: { equation, grid, dt } }: Prepared, height: number): string {
  const { stability } = scheme.claims;
  if (stability.kind === 'weak')
    return `${scheme.id} is unstable at every dt. Lower dt a long way, or take another scheme`;
  if (stability.kind !== 'conditional') return 'Lower dt';
  const frozen = (level: number): number =>
    stability.largestStep(completeEquation({ ...equation, a: advection(equation, level), eps: 0, eps2: 0 }), grid.h);
  const limit = Math.min(...[-height, 0, height].map(frozen));
  return dt > limit ? `Lower dt to below about ${figure(limit)}, the limit of ${scheme.id} on this grid` : 'Lower dt';
}

export function stabilityWarnings(
  { start, samples, diverged }: Outcome<Sample>,
  prepared: Prepared,
  height: number,
): string[] {
  const { source, ends, boundary, equation, dt } = prepared.problem;
  const unstable = (sign: string): string[] => [
    `${sign}: the run is unstable at dt = ${dt}. ${stepCure(prepared, height)}.`,
  ];
  if (diverged) return unstable(`At t = ${diverged.t} ${diverged.reason.split(';')[0]}`);
  if (source || ends === 'exact' || boundary.left !== boundary.right) return [];
  const grown = samples.find(({ I2 }) => I2 > (1 + GROSS.drift) * start.I2);
  if (grown)
    return unstable(`By t = ${grown.t} I2 has grown ${figure(grown.I2 / start.I2)}-fold, which the equation forbids`);
  const lost = equation.nu === 0 && samples.find(({ I2 }) => I2 < (1 - GROSS.drift) * start.I2);
  if (!lost) return [];
  return [
    `By t = ${lost.t} I2 has lost ${figure(100 - (100 * lost.I2) / start.I2)} %, though the equation keeps it: the ` +
      'scheme has damped the wave, or the wave has left the interval. Lower dt and h, or widen the domain.',
  ];
}

export function errorWarnings({ samples }: Outcome<Pick<Sample, 't' | 'Linf'>>, height: number): string[] {
  const wrong = samples.find(({ Linf }) => height > 0 && Linf !== null && !(Linf <= GROSS.error * height));
  if (!wrong) return [];
  return [
    `At t = ${wrong.t} the L∞ error is ${figure(wrong.Linf as number)}, for a solution of height ${figure(height)}: the ` +
      'steps are too coarse for so long a run. Lower dt and h.',
  ];
}
