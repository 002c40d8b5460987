/** Puts shards back together, if they are exactly the parts of one command. */
import { mergeAudits } from '../../audit/audit-shards.js';
import { mergeBenches } from '../../bench/bench-shards.js';
import { InputError } from '../../support/errors.js';
import type { Environment } from '../../support/result-header.js';
import type { ShardRecord } from '../../support/shards.js';
import { mergeVerifications } from '../../verify/verify-shards.js';
import type { Reportable } from '../page.js';
import type { Saved } from './load.js';

interface Part extends Saved {
  shard: ShardRecord;
}

const MOST_NAMED = 10;

function checkAlike(first: Part, { file, result, shard }: Part): void {
  const [version, expected] = [result, first.result].map(({ environment }) => environment.version);
  if (version !== expected) {
    throw new InputError(`${file}: this shard is from wavecheck ${version}, but ${first.file} is from ${expected}`);
  }
  if (shard.count !== first.shard.count) {
    throw new InputError(
      `${file}: this is one of ${shard.count} shards, but ${first.file} is one of ${first.shard.count}`,
    );
  }
  if (shard.selection !== first.shard.selection) {
    throw new InputError(
      `${file}: this shard is from another selection than ${first.file}; give each the same arguments`,
    );
  }
}

/** `parts` are in the order of their indices. */
function checkSet(parts: readonly Part[]): void {
  const [first] = parts;
  const { count } = first.shard;
  for (const [i, part] of parts.entries()) {
    const { file, result, shard } = part;
    const name = `shard ${shard.index}/${shard.count} of "wavecheck ${result.kind}"`;
    checkAlike(first, part);
    if (shard.index > count) throw new InputError(`${file}: there can be no ${name}`);
    if (shard.index === parts[i - 1]?.shard.index) {
      throw new InputError(`${file}: ${name} is given twice, also as ${parts[i - 1].file}`);
    }
    if ('partial' in result && result.partial) {
      throw new InputError(`${file}: ${name} is partial (${result.partial.reason}); run it again`);
    }
  }
  const absent = count - parts.length;
  if (absent === 0) return;
  const present = new Set(parts.map(({ shard }) => shard.index));
  const lowest = Array.from({ length: Math.min(count, parts.length + MOST_NAMED) }, (_, i) => i + 1);
  const missing = lowest.filter((index) => !present.has(index)).map((index) => `${index}/${count}`);
  const list = `${missing.join(', ')}${absent > missing.length ? ` and ${absent - missing.length} more` : ''}`;
  throw new InputError(
    `${absent === 1 ? `shard ${list} is` : `shards ${list} are`} missing from "wavecheck ${first.result.kind}"`,
  );
}

/** Names every machine that took part. */
function environmentOf(parts: readonly Part[]): Environment {
  const all = (field: keyof Environment): string =>
    [...new Set(parts.map(({ result }) => result.environment[field]))].join('; ');
  return { version: all('version'), node: all('node'), platform: all('platform'), cpu: all('cpu') };
}

function contentOf(parts: readonly Part[]): Reportable {
  const [{ file, result, shard }] = parts;
  const results = parts.map((part) => part.result);
  if (result.kind === 'audit') return mergeAudits(results as (typeof result)[], shard);
  if (result.kind === 'verify') return mergeVerifications(results as (typeof result)[], shard);
  if (result.kind === 'bench') return mergeBenches(results as (typeof result)[], shard);
  throw new InputError(`${file}: "wavecheck ${result.kind}" has no shards`);
}

function merged(parts: readonly Part[]): Reportable {
  checkSet(parts);
  const { shard: _, ...whole } = contentOf(parts);
  return { ...whole, environment: environmentOf(parts) };
}

/** The results in the order given, with each set of shards as one. A result that is given twice stands once. */
export function mergeShards(saved: readonly Saved[]): { results: Reportable[]; fromShards: Reportable[] } {
  const parts = saved
    .flatMap((entry) => (entry.result.shard ? [{ ...entry, shard: entry.result.shard }] : []))
    .sort((first, second) => first.shard.index - second.shard.index);
  const kinds = [...new Set(parts.map(({ result }) => result.kind))];
  const fromShards = kinds.map((kind) => merged(parts.filter(({ result }) => result.kind === kind)));
  const wholes = new Set(saved.map(({ result }) => (result.shard ? fromShards[kinds.indexOf(result.kind)] : result)));
  return { results: [...new Map([...wholes].map((result) => [JSON.stringify(result), result])).values()], fromShards };
}
