/** Names the cause of a failure by measuring the solver, or says nothing. */
import type { Case } from '../../equations/case.js';
import type { Orders } from '../../schemes/scheme.js';
import type { Cause, Patient } from './cause.js';

/** `own` is the case as the user gave it. Only its equation and its interval are asked for. */
export async function findCause(
  patient: Patient,
  own: Case,
  _claims: Partial<Orders> = {},
): Promise<Cause | undefined> {
  const { snapshots } = await patient.solve({ ...own, times: [2 * own.dt, 4 * own.dt] }, true);
  if (snapshots.length < 3) return undefined;
  const same = (first: number, second: number): boolean =>
    snapshots[first].u.every((u, i) => u === snapshots[second].u[i]);
  if (!same(1, 2) || same(0, 1)) return undefined;
  return { kind: 'frames', message: 'Every saved frame is the same array: copy u when you save it.' };
}
