/** Runs a shell command under a time limit, and leaves none of its processes behind. */
import { spawn, spawnSync } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { delayOf } from '../support/timer.js';

export interface ShellOutcome {
  readonly output: Buffer;
  /** The last lines of standard error. */
  readonly complaints: string[];
  /** What went wrong, in words that complete "the command ...". */
  readonly failure?: string;
}

export const MOST_MEGABYTES = 400;
const KEPT_LINES = 12;
const KEPT_CHARACTERS = 4000;
const WINDOWS = process.platform === 'win32';

export function shellWord(text: string): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text;
  return WINDOWS ? `"${text.replaceAll('"', '""')}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

function killGroup(pid: number | undefined): void {
  if (pid === undefined) return;
  try {
    if (WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // The group has ended by itself.
  }
}

function endingOf(code: number | null, signal: string | null): string | undefined {
  if (signal !== null) return `was ended by ${signal}`;
  if (code === 127) return 'was not found (exit code 127)';
  return code === 0 ? undefined : `exited with code ${code}`;
}

export function runShell(command: string, input: string, seconds: number, signal?: AbortSignal): Promise<ShellOutcome> {
  if (signal?.aborted) return Promise.resolve({ output: Buffer.alloc(0), complaints: [], failure: 'was interrupted' });
  // In a group of its own, the shell and all that it starts can be ended together.
  const child = spawn(command, { shell: true, detached: !WINDOWS, windowsHide: true });
  const chunks: Buffer[] = [];
  let bytes = 0;
  let errors = '';
  let failure: string | undefined;

  const kill = (): void => killGroup(child.pid);
  function stop(reason: string): void {
    failure ??= reason;
    kill();
    // A process that has left the group could hold the pipes open for ever.
    child.stdout.destroy();
    child.stderr.destroy();
  }
  const interrupt = (): void => stop('was interrupted');
  const timer = setTimeout(stop, delayOf(seconds), `did not finish within ${seconds} s`);
  signal?.addEventListener('abort', interrupt);
  process.on('exit', kill);

  child.stdout.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > 1e6 * MOST_MEGABYTES) stop(`printed more than ${MOST_MEGABYTES} MB`);
    else chunks.push(chunk);
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    errors = (errors + text).slice(-KEPT_CHARACTERS);
  });
  // A command is free not to read its input.
  child.stdin.on('error', () => {}).end(input);
  child.on('error', (error) => stop(`could not be started (${error.message})`));
  if (!WINDOWS) child.on('exit', kill);

  return new Promise((resolve) => {
    child.on('close', (code, ending) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', interrupt);
      process.off('exit', kill);
      const lines = stripVTControlCharacters(errors).split(/[\r\n]+/);
      resolve({
        output: Buffer.concat(chunks),
        complaints: lines.filter((line) => line.trim() !== '').slice(-KEPT_LINES),
        failure: failure ?? endingOf(code, ending),
      });
    });
  });
}
