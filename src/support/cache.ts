/** Keeps what was computed, under a key that holds the code itself, so that no change can be served a stale value. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { writeAtomically } from './files.js';
import { packagePath } from './package.js';

const DIGEST_BYTES = 32;
/** The oldest files beyond this number are removed. */
const MOST_FILES = 24;
const OWN_FILE = /^[\da-f]{64}\.cache$/;

const digestOf = (bytes: Uint8Array | string): Buffer => createHash('sha256').update(bytes).digest();

/** Changes with the name or the content of any file in that folder of the package. */
export function folderDigest(folder: string): string {
  const root = packagePath(folder);
  const hash = createHash('sha256');
  for (const name of (readdirSync(root, { recursive: true }) as string[]).sort()) {
    if (/\.(js|json|wasm)$/.test(name)) hash.update(`${name}\0`).update(readFileSync(join(root, name)));
  }
  return hash.digest('hex');
}

export class Cache {
  private readonly code = [
    folderDigest('dist'),
    readFileSync(packagePath('package.json'), 'utf8'),
    process.versions,
    process.arch,
    process.execArgv,
    process.env.NODE_OPTIONS,
  ];

  /** `onUse` is told what was taken from it, as in "the whole audit". */
  constructor(
    readonly folder: string,
    readonly onUse: (what: string) => void = () => {},
  ) {}

  /** The user's own cache folder, or WAVECHECK_CACHE. Undefined if that is "off", and in the checked build. */
  static folder(): string | undefined {
    const { WAVECHECK_CACHE: chosen, WAVECHECK_CHECKED, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
    if (chosen === 'off' || WAVECHECK_CHECKED) return undefined;
    return chosen || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'wavecheck');
  }

  /** Undefined if nothing whole is stored under that key. */
  read<Value>(key: unknown): Value | undefined {
    try {
      const bytes = readFileSync(this.pathOf(key));
      const content = bytes.subarray(DIGEST_BYTES);
      return digestOf(content).equals(bytes.subarray(0, DIGEST_BYTES)) ? deserialize(content) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: unknown, value: unknown): void {
    const content = serialize(value);
    try {
      writeAtomically(this.pathOf(key), [digestOf(content), content]);
      const files = readdirSync(this.folder)
        .filter((name) => OWN_FILE.test(name))
        .map((name) => ({ path: join(this.folder, name), time: statSync(join(this.folder, name)).mtimeMs }));
      for (const { path } of files.sort((a, b) => b.time - a.time).slice(MOST_FILES)) rmSync(path, { force: true });
    } catch {
      // A full or read-only disk costs only the next run's time.
    }
  }

  private pathOf(key: unknown): string {
    return join(this.folder, `${digestOf(JSON.stringify([this.code, key])).toString('hex')}.cache`);
  }
}
