import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const ROOT = here('../..');

export const scratch = mkdtempSync(join(tmpdir(), 'wavecheck-speed-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Runs a program to its end, and adds the wall-clock `seconds` to the result. Throws unless it exits with 0. */
export function execute(program, args, options = {}) {
  const start = performance.now();
  const result = spawnSync(program, args, { maxBuffer: 2 ** 30, ...options });
  if (result.status !== 0) {
    const cause =
      result.stderr?.toString().trim() || result.error?.message || `ended by ${result.signal ?? result.status}`;
    throw new Error(`${[program, ...args].join(' ')}\n${cause}`);
  }
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

/** Runs Node, and gives its wall-clock seconds, its CPU seconds and its peak resident bytes, threads included. */
export function measureNode(args, env = process.env) {
  const { seconds, output } = execute(
    process.execPath,
    ['--import', new URL('usage.mjs', import.meta.url).href, ...args],
    {
      env,
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    },
  );
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3]);
  return { seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, bytes: 1024 * maxRSS };
}
