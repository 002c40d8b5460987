/**
 * HDF5, and with it MAT v7.3 and NetCDF-4. The library loads asynchronously and aborts on some damaged files, so it
 * runs in a process of its own, for which this one waits.
 */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { deserialize } from 'node:v8';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package.js';
import { SNAPSHOT_LIMITS } from '../matrix.js';
import { type StoredArray, type Variable, variablesOf } from './variable.js';

export type Hdf5Answer = { arrays: StoredArray[] } | { refusal: string };

const MOST_SECONDS = 300;

export function hdf5Variables(file: string): Variable[] {
  const script = packagePath('dist', 'snapshots', 'containers', 'hdf5-process.js');
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [script, resolve(file), file], {
    maxBuffer: 10 * SNAPSHOT_LIMITS.numbers,
    timeout: 1000 * MOST_SECONDS,
  });
  if (error) throw error;
  // The library reports a failed read on standard error alone, and hands back whatever was in its memory.
  const causes = [...stderr.toString().matchAll(/#\d+: .*\(\): (.*)/g)].map(([, cause]) => cause);
  const answer = status === 0 ? (deserialize(stdout) as Hdf5Answer) : undefined;
  if (answer && 'refusal' in answer) throw new InputError(answer.refusal);
  if (!answer || causes.length > 0) throw new Error(causes.at(-1) ?? 'the HDF5 library gave up');
  return answer.arrays.flatMap((array) => variablesOf(array, file));
}
