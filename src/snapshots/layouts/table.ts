/** Reads one table of numbers as frames. */
import { InputError } from '../../support/errors.js';
import { DOUBLE } from '../../support/precision.js';
import type { TextMatrix } from '../containers/text.js';
import { framesOf, type Reading } from '../frames.js';
import { type Role, timeList, timesIn } from '../header.js';
import { checkCount, checkReal, columnOf, precisionOf, type Table } from '../matrix.js';
import type { ReadOptions } from '../options.js';
import { headedLayout, headerOf } from './headed.js';
import type { Layout } from './layout.js';
import { unheadedLayout } from './unheaded.js';

export function tableReading(table: Table, file: string, options: ReadOptions, notices: string[]): Reading {
  const { columns } = options;
  const { width, preamble: lines = [], marks } = table.matrix as Partial<TextMatrix>;
  if (columns && columns.length !== width) {
    throw new InputError(`--columns names ${columns.length} columns, but ${file} has ${width}`);
  }
  const preamble = columns ? [] : lines;
  const headings = columns ?? table.names ?? headerOf(preamble, table.matrix.width, file);
  const { matrix, roles, names, nodes, says } = withListedTimes(
    headings
      ? headedLayout(table.matrix, headings, file, options, notices)
      : width === 1 && marks && marks.size > 1
        ? { matrix: table.matrix, roles: [{ role: 'u' }], says: 'u alone' }
        : unheadedLayout(table.matrix, file, options),
    preamble,
  );
  const [x, t, u] = ['x', 't', 'u'].map((wanted) => roles.flatMap(({ role }, i) => (role === wanted ? [i] : [])));
  checkCount(u.length, 'times', file);
  const values = u.map((i) => ({
    ...roles[i],
    name: names ? `"${names[i]}"` : `column ${i + 1}`,
    u: columnOf(matrix, i),
  }));
  checkReal(matrix, values, file, notices);
  const [xs, ts] = [x, t].map(([i]) => (i === undefined ? undefined : columnOf(matrix, i)));
  const stated = table.t === undefined ? marks : new Map([[0, table.t]]);
  const frames = framesOf({ x: nodes ?? xs, t: ts, values, marks: stated, placeOf: matrix.placeOf }, file);
  const [first, ...rivals] = frames;
  const time = stated?.get(0);
  // A title may name the last time of several columns, so those are left to the data.
  const mayBeTimes = table.t === undefined && frames.length > 1;
  const isOneTime =
    time !== undefined && frames.length === u.length && !mayBeTimes && frames.every((frame) => frame.t === undefined);
  return {
    frames: isOneTime ? [{ ...first, t: time, rivals }] : frames,
    precision: { x: xs ? precisionOf(matrix, x) : DOUBLE, u: precisionOf(matrix, u) },
    layout: frames.length > u.length && !ts ? `${says}, in a block for each time` : says,
    title: time,
  };
}

function withListedTimes(layout: Layout, preamble: TextMatrix['preamble']): Layout {
  const open = layout.roles.filter((role) => role.role === 'u' && role.t === undefined);
  const times = preamble
    .flatMap(({ text }) => [timesIn(text), timeList(text)])
    .findLast(({ length }) => length === open.length);
  if (times === undefined || open.length < 2) return layout;
  let next = 0;
  return {
    ...layout,
    roles: layout.roles.map((role): Role => (role.role === 'u' ? { role: 'u', t: times[next++] } : role)),
  };
}
