/** Lets a function's interpreter load its file while the command still loads itself. */
import { Interpreter } from './interpreter.js';
import { launchOf } from './languages.js';
import type { Signature } from './wire.js';

export interface Starting {
  readonly interpreter: Interpreter;
  readonly signature: Promise<Signature>;
}

let waiting: (Starting & { target: string; interrupt: AbortController }) | undefined;

function start(target: string, signal?: AbortSignal): Starting {
  const interpreter = new Interpreter(launchOf(target), signal);
  return { interpreter, signature: interpreter.start() };
}

/** The interpreter that has a head start, if it is this function's, or else a new one. */
export function interpreterFor(target: string, signal?: AbortSignal): Starting {
  if (waiting?.target !== target) return start(target, signal);
  const taken = waiting;
  waiting = undefined;
  if (signal?.aborted) taken.interrupt.abort();
  signal?.addEventListener('abort', () => taken.interrupt.abort());
  return taken;
}

/** An interpreter that `work` has not taken is ended with it. */
export async function withHeadStart<Result>(target: string, work: () => Promise<Result>): Promise<Result> {
  const interrupt = new AbortController();
  const early = { ...start(target, interrupt.signal), target, interrupt };
  // Whoever takes it is told why it failed.
  early.signature.catch(() => {});
  waiting = early;
  try {
    return await work();
  } finally {
    if (waiting === early) {
      waiting = undefined;
      interrupt.abort();
      await early.interpreter.close();
    }
  }
}
