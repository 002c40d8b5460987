import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { InputError, messageOf } from './errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'part of the path is not a folder',
  ENOSPC: 'the disk is full',
};

function fileError(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`);
}

export function readBytes(path: string, limitInMegabytes: number): Buffer {
  try {
    const megabytes = statSync(path).size / 1e6;
    if (megabytes > limitInMegabytes) {
      throw new InputError(`${path}: the file has ${Math.ceil(megabytes)} MB; the limit is ${limitInMegabytes} MB`);
    }
    return readFileSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Lets a command refuse an unusable output folder before it spends minutes on results. */
export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Writes beside the target and renames, so a reader sees the old file or the whole new one. */
export function writeAtomically(path: string, content: string | Iterable<string | Uint8Array>): void {
  makeFolder(dirname(path));
  const draft = `${path}.${process.pid}.tmp`;
  try {
    const file = openSync(draft, 'w');
    try {
      for (const part of typeof content === 'string' ? [content] : content) writeFileSync(file, part);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw fileError(path, error);
  }
}
