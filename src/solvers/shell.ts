/** Runs a shell command under a time limit. */
import { delayOf } from '../support/timer.js';
import { KEPT_CHARACTERS } from './failures.js';
import { endingOf, startGroup, WINDOWS } from './process-group.js';

export interface ShellOutcome {
  readonly output: Buffer;
  /** The end of standard error. */
  readonly complaints: string;
  /** What went wrong, in words that complete "the command ...". */
  readonly failure?: string;
  /** Whether it was we who ended it. */
  readonly stopped: boolean;
}

export const MOST_MEGABYTES = 400;

export function shellWord(text: string): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text;
  return WINDOWS ? `"${text.replaceAll('"', '""')}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

export async function runShell(
  command: string,
  input: string,
  seconds: number,
  signal?: AbortSignal,
): Promise<ShellOutcome> {
  if (signal?.aborted) return { output: Buffer.alloc(0), complaints: '', failure: 'was interrupted', stopped: true };
  const { child, end } = startGroup(command, [], { shell: true });
  const chunks: Buffer[] = [];
  let bytes = 0;
  let complaints = '';
  let failure: string | undefined;

  function stop(reason: string): void {
    failure ??= reason;
    end();
  }
  const interrupt = (): void => stop('was interrupted');
  const timer = setTimeout(stop, delayOf(seconds), `did not finish within ${seconds} s`);
  signal?.addEventListener('abort', interrupt);

  child.stdout.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > 1e6 * MOST_MEGABYTES) stop(`printed more than ${MOST_MEGABYTES} MB`);
    else chunks.push(chunk);
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaints = (complaints + text).slice(-KEPT_CHARACTERS);
  });
  child.stdin.end(input);
  child.on('error', (error) => stop(`could not be started (${error.message})`));

  return new Promise((resolve) => {
    child.on('close', (code, ending) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', interrupt);
      const stopped = failure !== undefined;
      if (code !== 0) failure ??= endingOf(code, ending);
      resolve({ output: Buffer.concat(chunks), complaints, failure, stopped });
    });
  });
}
