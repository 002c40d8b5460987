/** The files that a manuscript pulls in. Nothing outside its own folder is read, by any path or link. */
import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { decodeLines } from '../../../support/decode.js';
import { readBytes } from '../../../support/files.js';
import { TABLE_LIMITS } from '../grid.js';

export type Found = { file: string; real: string; text: string } | { problem: string };

export function realPath(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** `name` is looked up beside the manuscript, as LaTeX does, and then beside the file that asks for it. */
export function findInput(
  name: string,
  extension: string,
  manuscript: string,
  asking: string,
  encoding?: string,
): Found {
  const root = dirname(manuscript);
  const leaves = (from: string, path: string): boolean => {
    const way = relative(from, path);
    return way.split(sep)[0] === '..' || isAbsolute(way);
  };
  const outside = { problem: `"${name}" lies outside the manuscript's folder and was not read` };
  const paths = [root, dirname(asking)].flatMap((folder) => [resolve(folder, name + extension), resolve(folder, name)]);
  const inside = paths.filter((path) => !leaves(root, path));
  for (const path of inside) {
    const real = realPath(path);
    if (real === undefined) continue;
    if (leaves(realpathSync(root), real)) return outside;
    const file = join(root, relative(root, path));
    return { file, real, text: decodeLines(readBytes(file, TABLE_LIMITS.megabytes), file, 'text', encoding) };
  }
  return inside.length < paths.length ? outside : { problem: `the file "${name}" is missing` };
}

/** A BibTeX database as the items of a bibliography: the key, then the values of the fields. */
export function asBibliography(bib: string): string {
  const entries = bib.split(/^\s*@/m).flatMap((entry) => {
    const [, key, fields] = /^\w+\s*\{\s*([^,\s=]+)\s*,(.*)\}/s.exec(entry) ?? [];
    const wanted = fields
      ?.split(/(?:^|,)\s*(?=\w+\s*=)/)
      .filter((field) => /^(?:author|title|journal|year|doi)\b/i.test(field));
    return key
      ? [`\\bibitem{${key}} ${wanted.map((field) => field.replace(/^\w+\s*=\s*"?|"?,?\s*$|%/g, '')).join(', ')}`]
      : [];
  });
  return `\\begin{thebibliography}{}${entries.join('\n')}\\end{thebibliography}`;
}
