/** Finds by trial calls of a few steps what the names of a function's parameters leave open. */
import { RunError } from '../../support/errors.js';
import { NotFinite, type SolverAnswer } from '../answer.js';
import { Stopped } from '../failures.js';
import { calmer, distance, probeOf, resampled, unlessRefused, wrapsRound } from '../probes.js';
import type { SolverRequest } from '../request.js';
import type { Binding, Convention } from './call-arguments.js';
import { hasRole, isStepper } from './calls.js';

export type Trial = (convention: Convention, request: SolverRequest) => Promise<SolverAnswer>;

export interface Conventions {
  /** For a periodic case, and for any other. */
  readonly periodic: Convention;
  readonly otherwise: Convention;
}

/** Errors that a wrong guess causes. Any other says more about what is wrong with the function. */
const MISREAD =
  /not (callable|iterable|subscriptable|a function)|no len|ambiguous|scalar|__round__|nonconformant|unsupported operand|'list'|multiply sequence|'function'|arrays of shape/;

function candidates(binding: Binding, closed: boolean): Convention[] {
  const has = hasRole.bind(null, binding);
  const either = (isOpen: boolean): boolean[] => (isOpen ? [false, true] : [false]);
  const ownGrid = !has('x', 'start', 'domain', 'request');
  const clocks: Convention['clock'][] = has('times', 'request')
    ? ['outputs', 'end', 'from-zero']
    : has('time')
      ? ['end', 'outputs']
      : ['end'];
  const choices: { [Key in keyof Convention]: Convention[Key][] } = {
    closed: [closed],
    otherArrays: either(true),
    halved: either(has('length') && ownGrid),
    endsAreCallable: either(has('left', 'right', 'boundary')),
    initialIsCallable: either(has('initial') && !isStepper(binding)),
    origin: ownGrid ? ['given', 'zero', 'centred'] : ['given'],
    clock: clocks,
    uncounted: closed && has('count') ? [0, 1, 2] : [0],
  };
  const all = Object.entries(choices).reduce<object[]>(
    (partial, [key, values]) => partial.flatMap((each) => values.map((value: unknown) => ({ ...each, [key]: value }))),
    [{}],
  ) as Convention[];
  return all.filter(({ initialIsCallable, origin }) => initialIsCallable || origin === choices.origin[0]);
}

/** A list of times may have to open with 0, as for odeint, or hold every step. */
async function withClock(
  binding: Binding,
  trial: Trial,
  found: Convention,
  probe: SolverRequest,
  { columns }: SolverAnswer,
): Promise<Convention> {
  const stands = (u: Float64Array): boolean => distance(u, probe.u0) <= 1e-3 * distance(columns[1], probe.u0);
  if (found.clock === 'end' || (found.clock === 'outputs' && (!stands(columns[0]) || stands(columns[1])))) return found;
  const [fromZero, everyStep] = (['from-zero', 'every-step'] as const).map((clock) => ({ ...found, clock }));
  const dense = await unlessRefused(trial(everyStep, probe));
  const sparse = await unlessRefused(trial(fromZero, probe));
  if (!dense || !sparse) return dense ? everyStep : sparse ? fromZero : found;
  const gap = distance(dense.columns[1], sparse.columns[1]);
  if (gap > 0.2 * distance(dense.columns[1], probe.u0)) return everyStep;
  // With no dt of its own, a method of fixed steps takes the gaps of the list as its steps.
  const isOutputs = [...binding.roles].some(([name, role]) => role === 'times' && /eval|out|save/i.test(name));
  return hasRole(binding, 'dt', 'steps') || isOutputs || gap === 0 ? fromZero : everyStep;
}

/** Under the right count, more nodes at the same spacing change nothing near the bump. */
async function withCount(trial: Trial, found: Convention, probe: SolverRequest): Promise<Convention> {
  const { x, initial = () => 0 } = probe;
  const [start, end] = [x[0], x[x.length - 1]];
  const longer = resampled(
    { ...probe, initial: (at) => (at < end ? initial(at) : 0) },
    [start, 2 * end - start],
    2 * (x.length - 1),
  );
  let best = { convention: found, gap: Number.POSITIVE_INFINITY };
  for (let uncounted = found.uncounted; uncounted <= 2; uncounted++) {
    const convention = { ...found, uncounted };
    const short = await unlessRefused(trial(convention, probe));
    const long = short && (await unlessRefused(trial(convention, longer)));
    const middle = (answer: SolverAnswer): Float64Array => answer.columns[0].subarray(x.length / 4, (3 * x.length) / 4);
    const gap = short && long ? distance(middle(short), middle(long)) : best.gap;
    if (gap < best.gap / 2) best = { convention, gap };
  }
  return best.convention;
}

export async function conventionsOf(
  binding: Binding,
  trial: Trial,
  own: SolverRequest,
  isCalm = false,
): Promise<Conventions> {
  const failures: RunError[] = [];
  let overflowing: Convention | undefined;

  async function firstThatRuns(closed: boolean, periodic: boolean): Promise<Convention | undefined> {
    const probe = { ...probeOf(own), periodic };
    const twice = { ...probe, times: [probe.times[0], 2 * probe.times[0]] };
    for (const convention of candidates(binding, closed)) {
      try {
        const found = await withClock(binding, trial, convention, twice, await trial(convention, twice));
        return closed && hasRole(binding, 'count') ? await withCount(trial, found, probe) : found;
      } catch (error) {
        if (!(error instanceof RunError) || error instanceof Stopped) throw error;
        failures.push(error);
        if (error instanceof NotFinite) overflowing ??= convention;
      }
    }
    return undefined;
  }

  async function wraps(convention: Convention): Promise<boolean> {
    const probe = { ...probeOf(own), periodic: true };
    const plain = await unlessRefused(trial(convention, probe));
    return !!plain && wrapsRound((request) => trial(convention, request), probe, plain);
  }

  const isTold = hasRole(binding, 'periodic', 'boundary', 'request');
  const open = await firstThatRuns(false, true);
  const isOpen = open !== undefined && (await wraps(open));
  if (isOpen && !isTold) return { periodic: open, otherwise: open };
  const closed = await firstThatRuns(true, false);
  const either = closed ?? open;
  if (!either && overflowing) {
    return isCalm
      ? { periodic: overflowing, otherwise: overflowing }
      : conventionsOf(binding, trial, calmer(own), true);
  }
  if (!either) throw failures.find(({ message }) => !MISREAD.test(message)) ?? failures[0];
  const periodic = isOpen || !(await wraps(either)) ? (open ?? either) : either;
  // A function that is told of the boundary may still wrap round whatever it is told.
  const probe = { ...probeOf(own), periodic: false };
  const plain = isOpen && (await unlessRefused(trial(open, probe)));
  const alwaysWraps = plain && (await wrapsRound((request) => trial(periodic, request), probe, plain));
  return { periodic, otherwise: alwaysWraps ? periodic : either };
}

export function conventionWords(binding: Binding, convention: Convention): string {
  const { closed, uncounted, halved, initialIsCallable, clock } = convention;
  const words = [
    closed ? 'the nodes with both ends' : 'the nodes of a period, without the right end',
    hasRole(binding, 'count') && uncounted > 0 && `N as the number of ${uncounted === 1 ? 'cells' : 'inner nodes'}`,
    halved && 'L as half the interval',
    initialIsCallable && 'the initial data as a function',
    {
      end: isStepper(binding) ? 'one step a call' : 'one end time a call',
      outputs: 'the output times',
      'from-zero': 'the output times after a 0',
      'every-step': 'the time of every step',
    }[clock],
  ];
  return `The function is given ${words.filter(Boolean).join('; ')}.`;
}
