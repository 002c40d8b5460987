import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from './files.js';

export const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Runs the built command, in a scratch folder unless `cwd` is given. */
export function wavecheck(args, { cwd = scratchFolder(), env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e9,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
  });
  return { status, stdout, stderr, cwd, json: () => JSON.parse(stdout) };
}
