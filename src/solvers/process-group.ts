/** Starts a program so that neither it nor anything that it starts outlives it, or us. */
import {
  type ChildProcessWithoutNullStreams,
  type SpawnOptionsWithoutStdio,
  spawn,
  spawnSync,
} from 'node:child_process';

export const WINDOWS = process.platform === 'win32';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface ProcessGroup {
  readonly child: ChildProcessWithoutNullStreams;
  end(): void;
}

const running = new Set<number>();

function kill(pid: number): void {
  try {
    if (WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // The group has ended by itself.
  }
}

const killAll = (): void => running.forEach(kill);

/** A group of its own does not hear the terminal. If nobody else handles the signal, it then takes its course. */
function passOn(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  killAll();
  watch('off');
  process.kill(process.pid, signal);
}

function watch(change: 'on' | 'off'): void {
  process[change]('exit', killAll);
  for (const signal of SIGNALS) process[change](signal, passOn);
}

export function startGroup(program: string, words: readonly string[], options: SpawnOptionsWithoutStdio): ProcessGroup {
  const child = spawn(program, words, { ...options, detached: !WINDOWS, windowsHide: true });
  const { pid } = child;
  // A program is free not to read its input.
  child.stdin.on('error', () => {});
  if (pid !== undefined) {
    if (running.size === 0) watch('on');
    running.add(pid);
    child.on('exit', () => {
      if (!WINDOWS) kill(pid);
      running.delete(pid);
      if (running.size === 0) watch('off');
    });
  }
  return {
    child,
    end() {
      if (pid !== undefined && running.has(pid)) kill(pid);
      // A process that has left the group could hold the pipes open for ever.
      child.stdout.destroy();
      child.stderr.destroy();
    },
  };
}

/** Words that complete "the solver ...". */
export function endingOf(code: number | null, signal: string | null): string {
  if (signal !== null) return `was ended by ${signal}`;
  return code === 127 ? 'was not found (exit code 127)' : `exited with code ${code}`;
}
