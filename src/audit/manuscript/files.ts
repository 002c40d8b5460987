/** The files that a user's paths stand for. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { MANUSCRIPT_EXTENSIONS } from '../../manuscript/readers/read.js';
import { InputError } from '../../support/errors.js';

export interface Source {
  file: string;
  /** Its base name, or its path where that is not unique. */
  name: string;
  /** Whether it was found in a folder, and so need not hold a table. */
  found: boolean;
}

const FOLDER_LIMITS = { files: 500, depth: 6 } as const;

function filesIn(folder: string, skip: string | undefined, depth: number): string[] {
  const entries = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^[.~]|^node_modules$/.test(name))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (depth >= FOLDER_LIMITS.depth)
        throw new InputError(`${path}: folders are nested deeper than the limit of ${FOLDER_LIMITS.depth}`);
      return resolve(path) === skip ? [] : filesIn(path, skip, depth + 1);
    }
    const isBuildLog = /\.(?:log|out)$/.test(path) && existsSync(path.replace(/\w+$/, 'tex'));
    const isOurReport = resolve(folder) === skip && entry.name === 'audit.html';
    return MANUSCRIPT_EXTENSIONS.includes(extname(path).toLowerCase()) &&
      !isBuildLog &&
      !isOurReport &&
      statSync(path, { throwIfNoEntry: false })?.isFile()
      ? [path]
      : [];
  });
}

/** `skip` is the folder that reports go to. */
export function sourcesOf(paths: readonly string[], skip?: string): Source[] {
  const all = paths.flatMap((path) => {
    if (!existsSync(path)) throw new InputError(`${path}: no such file`);
    if (!statSync(path).isDirectory()) return [{ file: path, found: false }];
    const files = filesIn(path, skip && resolve(skip), 0);
    if (files.length === 0) throw new InputError(`${path}: the folder holds no manuscript and no table`);
    return files.map((file) => ({ file, found: true }));
  });
  if (all.length > FOLDER_LIMITS.files)
    throw new InputError(`${paths[0]}: ${all.length} files; the limit is ${FOLDER_LIMITS.files}`);
  const distinct = all.filter(({ file }, i) => all.findIndex((other) => resolve(other.file) === resolve(file)) === i);
  return distinct.map((source) => {
    const namesakes = distinct.filter(({ file }) => basename(file) === basename(source.file));
    return { ...source, name: namesakes.length > 1 ? source.file : basename(source.file) };
  });
}
