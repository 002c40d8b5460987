/** The user's input or usage is at fault. The message names the place and the cause; the command exits 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** The run itself broke: a crash, a time-out or a garbled answer. The command exits 3. */
export class RunError extends Error {
  override readonly name: string = 'RunError';
}

/** Thrown inside a step that cannot be completed. The simulation reports it as a divergence at that time. */
export class Breakdown extends Error {
  override readonly name: string = 'Breakdown';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action` and puts `place` in front of the message of any InputError that it throws. */
export function within<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${place}: ${error.message}`);
    throw error;
  }
}
