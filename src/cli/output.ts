import { join, resolve } from 'node:path';
import type { Reportable } from '../report/page.js';
import type { Cache } from '../support/cache.js';
import { writeAtomically } from '../support/files.js';
import type { ResultHeader } from '../support/result-header.js';
import type { OutputFlags } from './flags.js';

export function jsonText(result: object): string {
  return `${JSON.stringify(result, null, 1)}\n`;
}

/** Prints the result as JSON, or else its summary. */
export function show(result: object, { json }: { json?: boolean }, summary: () => string): void {
  process.stdout.write(json ? jsonText(result) : `${summary()}\n`);
}

/** Prints a line for the reader, where it cannot spoil the JSON. */
export function tell(line: string, { json }: { json?: boolean }): void {
  (json ? process.stderr : process.stdout).write(`${line}\n`);
}

/** Writes a file into the output folder and says where it is. */
export function save(label: string, name: string, content: string, flags: OutputFlags): void {
  const path = resolve(join(flags.out, name));
  writeAtomically(path, content);
  tell(`${label}: ${path}`, flags);
}

/** Shards have names of their own, so that they can share a folder. */
export function stemOf({ kind, shard }: ResultHeader<string>): string {
  return shard ? `${kind}.shard-${shard.index}-of-${shard.count}` : kind;
}

const pages = new WeakMap<Reportable, string>();

/** Renders the page of a result once, so that it can be done ahead of `saveReport`. */
export async function pageOf(result: Reportable, cache?: Cache): Promise<string> {
  const key = ['page', result];
  const kept = pages.get(result) ?? cache?.read<string>(key);
  const page = kept ?? (await (await import('../report/page.js')).reportHtml([result]));
  if (kept === undefined) cache?.write(key, page);
  pages.set(result, page);
  return page;
}

/** A shard gets no page, as that would pass for the whole. */
export async function saveReport(result: Reportable, flags: OutputFlags, cache?: Cache): Promise<void> {
  if (result.shard) return;
  const page = await pageOf(result, cache);
  save('Report', `${result.kind}.html`, page, flags);
}
