/** Reads the solutions that another program wrote: container, layout, times, the computed column, and the nodes. */
import { basename } from 'node:path';
import { InputError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { type Content, contentOf } from './containers/open.js';
import { tally, type Variable } from './containers/variable.js';
import type { Frame, Reading } from './frames.js';
import { timesIn } from './header.js';
import { namesNodes, namesTimes, patternOf, suffixesOf } from './layouts/names.js';
import { tableReading } from './layouts/table.js';
import { variablesReading } from './layouts/variables.js';
import { checkCount, finest, SNAPSHOT_LIMITS, transposed } from './matrix.js';
import type { Placement, ReadOptions } from './options.js';
import { placementOf } from './placement.js';
import { asOneTime, computedOnly } from './rivals.js';
import { inTime } from './times.js';

export interface FileSnapshot {
  readonly t: number;
  /** Increasing. Snapshots on the same nodes share the array. */
  readonly x: Float64Array;
  /** May hold NaN and infinities. */
  readonly u: Float64Array;
}

export interface SnapshotFile extends Pick<Reading, 'precision' | 'layout'> {
  /** By increasing time. */
  readonly snapshots: FileSnapshot[];
  readonly format: string;
  /** Where else the values of a file without x may lie. */
  readonly openPlacements: readonly Placement[];
  readonly notices: string[];
}

type Opened = Content & { file: string };

/** How several files are called in a message. */
export function nameOf(paths: readonly string[]): string {
  return paths.length > 2 ? `${paths[0]} … ${paths.at(-1)}` : paths.join(', ');
}

export function readSnapshots(paths: readonly string[], options: ReadOptions): SnapshotFile {
  if (paths.length === 0) throw new InputError('No file of snapshots was given.');
  const count = tally(nameOf(paths));
  const contents = paths.map((file) => {
    const content = contentOf(readBytes(file, SNAPSHOT_LIMITS.megabytes), file, options);
    for (const { matrix } of 'tables' in content ? content.tables : content.variables)
      count(matrix.rows * matrix.width);
    return { ...content, file };
  });
  return snapshotsOf(contents, nameOf(paths), options);
}

export function parseSnapshots(bytes: Buffer, file: string, options: ReadOptions): SnapshotFile {
  return snapshotsOf([{ ...contentOf(bytes, file, options), file }], file, options);
}

const stemOf = (file: string): string => basename(file).replace(/(?:\.[a-z]\w*)+$/i, '');

function snapshotsOf(contents: readonly Opened[], name: string, options: ReadOptions): SnapshotFile {
  const notices: string[] = [];
  const readings = readingsOf(contents, name, options, notices);
  const precision = {
    x: finest(readings.map((each) => each.precision.x)),
    u: finest(readings.map((each) => each.precision.u)),
  };
  const frames =
    readings.length === 1 ? asOneTime(readings[0], name, options) : readings.flatMap((each) => each.frames);
  checkCount(frames.length, 'times', name);
  const timed = computedOnly(inTime(frames, name, options, notices), name, precision, options, notices);
  const bare = timed.find(({ x }) => !x);
  const placed = bare && placementOf(bare, name, options);
  if (placed) notices.push(placed.says);
  let before: Float64Array | undefined;
  const snapshots = timed.map(({ t, x = placed?.x, u }) => {
    if (x?.length !== u.length)
      throw new InputError(`${name}: t = ${t} has ${u.length} values and no x, but t = ${bare?.t} has ${x?.length}`);
    before = before === x || (before?.length === x.length && before.every((at, i) => at === x[i])) ? before : x;
    return { t, x: before, u };
  });
  const format = [...new Set(contents.map((each) => each.format))].join(' and ');
  const parts = readings.length > 1 ? `, in each of ${readings.length} ${contents.length > 1 ? 'files' : 'zones'}` : '';
  return {
    snapshots,
    precision,
    format,
    layout: readings[0].layout + parts,
    openPlacements: placed?.open ?? [],
    notices,
  };
}

function readingsOf(contents: readonly Opened[], name: string, options: ReadOptions, notices: string[]): Reading[] {
  const stems = contents.map(({ file }) => stemOf(file));
  const isSeries = new Set(stems.map(patternOf)).size === 1;
  if (!isSeries && stems.some((stem) => namesNodes(stem) || namesTimes(stem))) {
    return [variablesReading(contents.flatMap(asVariables), name, options, notices)];
  }
  if (options.variables && contents.some((content) => 'tables' in content)) {
    throw new InputError(`${name}: this file has no named variables; --columns names its columns`);
  }
  const suffixes =
    new Set(contents.map(({ file }) => patternOf(file))).size === 1 ? suffixesOf(contents.map(({ file }) => file)) : [];
  const numbered = contents
    .map((content, i) => ({ content, suffix: suffixes[i] }))
    .sort((a, b) => (a.suffix ?? 0) - (b.suffix ?? 0));
  return numbered.flatMap(({ content, suffix }) => {
    const { file } = content;
    const readings =
      'tables' in content
        ? content.tables.map((table) => tableReading(table, file, options, notices))
        : [variablesReading(content.variables, file, options, notices)];
    if (contents.length === 1 && readings.length === 1) return readings;
    const [t] = timesIn(stemOf(file).replace(/_/g, ' '));
    return readings.map((reading) => ({
      ...reading,
      frames: asPart(reading, t, readings.length === 1 ? suffix : undefined),
    }));
  });
}

/** One of several files or zones is one time, unless it gives times of its own. */
function asPart({ frames, title }: Reading, t: number | undefined, suffix: number | undefined): Frame[] {
  const [first, ...rivals] = frames;
  const isOneTime = frames.every((frame, i) => frame.t === undefined && (i === 0 || frame.name !== first.name));
  return isOneTime ? [{ ...first, t: title ?? t, suffix, rivals }] : frames;
}

/** Files such as x.npy, t.npy and u.npy are variables, called by their names. */
function asVariables(content: Opened): Variable[] {
  const { file } = content;
  if ('variables' in content)
    return content.variables.map((each) => ({ ...each, path: `${stemOf(file)}/${each.path}` }));
  return content.tables.map(({ matrix }) => ({
    path: stemOf(file),
    matrix: matrix.rows === 1 ? transposed(matrix, file) : matrix,
  }));
}
