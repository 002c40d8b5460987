import { arch, cpus, platform } from 'node:os';
import { packageVersion } from './package.js';
import type { ShardRecord } from './shards.js';

export interface Environment {
  version: string;
  node: string;
  platform: string;
  cpu: string;
}

/** What every result starts with. */
export interface ResultHeader<Kind extends string> {
  format: 1;
  kind: Kind;
  environment: Environment;
  /** Present in one part of a command that was spread over several machines. */
  shard?: ShardRecord;
}

let environment: Environment | undefined;

export function resultHeader<Kind extends string>(kind: Kind): ResultHeader<Kind> {
  environment ??= {
    version: packageVersion(),
    node: process.versions.node,
    platform: `${platform()}-${arch()}`,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
  };
  return { format: 1, kind, environment: { ...environment } };
}
