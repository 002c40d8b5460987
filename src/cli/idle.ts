/** A command that had nothing to do must not look like a pass. */
import type { Reportable } from '../report/page.js';
import { InputError } from '../support/errors.js';

/** Why a verification or a benchmark ran nothing, if it did not. */
function whyIdle(result: Reportable): string | undefined {
  if (result.kind === 'verify' && result.checks.length === 0)
    return `nothing was checked: ${result.notApplicable[0]?.reason ?? 'no law was chosen'}`;
  if (result.kind !== 'bench' || result.sweeps.some(({ ending }) => ending !== 'refused')) return undefined;
  const [first] = result.sweeps;
  return first ? `${first.scheme} cannot solve ${first.case}: ${first.reason}` : 'no scheme was chosen';
}

/** Throws if the whole result is idle. A shard cannot know that of the others, so it only says so and returns true. */
export function refuseIdle(result: Reportable): boolean {
  const reason = whyIdle(result);
  if (reason === undefined) return false;
  if (!result.shard) throw new InputError(reason);
  console.error('Note: nothing in this shard applies. "wavecheck report" exits 2 if that is true of every shard.');
  return true;
}
