/** Finds the computed solution among the variables of a container, which may be a whole workspace. */
import { groupBy } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { Variable } from '../containers/variable.js';
import type { Reading } from '../frames.js';
import { columnOf } from '../matrix.js';
import { areNodes, distance, FEWEST_NODES, misfitOf, type ReadOptions } from '../options.js';
import { placedNodes, placementsFor } from '../placement.js';
import { isExact } from '../rivals.js';
import { isSameTime } from '../times.js';
import { type Axes, matrixReading, seriesReading } from './candidates.js';
import { namesLastTime, namesNodes, namesTimes, patternOf, rankAsSolution } from './names.js';

interface Candidate {
  path: string;
  reading: Reading;
  notices: string[];
  rank: number;
  /** The rank of its name, and more for a history in time than for any single state. */
  score: number;
}

function namesOf(variables: readonly { path: string }[]): string {
  const names = groupBy(variables, ({ path }) => patternOf(path)).flatMap((group) => group.slice(0, 3));
  return (
    names
      .slice(0, 12)
      .map(({ path }) => `"${path}"`)
      .join(', ') + (names.length > 12 ? ', …' : '')
  );
}

/** Those that --variables names: by their path or its end, in MATLAB's spelling too, or as members of a series. */
function called(name: string, variables: readonly Variable[], file: string): Variable[] {
  const wanted = name.replace(/^\//, '');
  const tests: ((path: string) => boolean)[] = [
    (path) => path === wanted || path === wanted.replaceAll('.', '/'),
    (path) => path.endsWith(`/${wanted}`),
    (path) => patternOf(path).replace(/[_/]?#/g, '') === wanted.replaceAll('.', '/'),
  ];
  const found = tests.map((test) => variables.filter(({ path }) => test(path))).find(({ length }) => length > 0);
  if (found) return found;
  throw new InputError(`${file}: there is no variable "${name}"; it has ${namesOf(variables)}`);
}

function axesOf(variables: readonly Variable[], file: string, options: ReadOptions): Axes {
  const { x, t } = options.variables ?? {};
  const isVector = ({ matrix }: Variable): boolean => matrix.width === 1;
  const holdsNodes = (each: Variable): boolean =>
    isVector(each) && each.matrix.rows >= FEWEST_NODES && areNodes(columnOf(each.matrix, 0), options);
  const endsInTime = (each: Variable): boolean => {
    const values = columnOf(each.matrix, 0);
    const rises = values.length > 1 && values.every((value, i) => value >= (values[i - 1] ?? 0));
    return isVector(each) && rises && isSameTime(values[values.length - 1], Math.max(...options.times));
  };
  // SciPy's and MATLAB's ODE solvers call their times t or x, so a name alone does not make nodes of a short vector.
  const named = variables.filter(
    (each) =>
      namesNodes(each.path) &&
      each.matrix.rows * each.matrix.width >= FEWEST_NODES &&
      (holdsNodes(each) || !endsInTime(each)),
  );
  const unnamed = variables.filter((each) => !namesNodes(each.path) && !namesTimes(each.path) && holdsNodes(each));
  const nodes = x
    ? called(x, variables, file)
    : named.length > 0
      ? named.sort((a, b) => Number(holdsNodes(b)) - Number(holdsNodes(a)))
      : unnamed;
  const isNode = new Set(nodes);
  const timed = variables.filter(({ path }) => namesTimes(path) || namesLastTime(path));
  const further = variables.filter((each) => !isNode.has(each) && !namesTimes(each.path) && endsInTime(each));
  return { nodes, times: t ? called(t, variables, file) : [...timed, ...further] };
}

export function variablesReading(
  variables: readonly Variable[],
  file: string,
  options: ReadOptions,
  notices: string[],
): Reading {
  const axes = axesOf(variables, file, options);
  const stated = options.variables?.u;
  const isAxis = new Set([...axes.nodes, ...axes.times]);
  const arrays = stated
    ? called(stated, variables, file)
    : variables.filter((each) => !isAxis.has(each) && Math.max(each.matrix.rows, each.matrix.width) >= FEWEST_NODES);
  const refusals: { rank: number; error: InputError }[] = [];
  const candidates = groupBy(arrays, ({ path, matrix }) => (matrix.width > 1 ? path : patternOf(path))).flatMap(
    (series): Candidate[] => {
      const [{ path, matrix }] = series;
      const isStart = series.length === 1 && /[a-z]_?0$/i.test(path) && !/arr_0$/.test(path);
      const rank = stated ? 2 : isStart ? -1 : rankAsSolution(path);
      if (rank < 0) return [];
      const own: string[] = [];
      try {
        const reading =
          matrix.width > 1
            ? matrixReading(series[0], axes, file, options, own)
            : seriesReading(series, axes, file, options, own);
        const score = scoreOf(reading, rank, series.length > 1, options);
        return score < 0 && !stated ? [] : [{ path, reading, notices: own, rank, score }];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusals.push({ rank, error });
        return [];
      }
    },
  );
  const [refusal] = refusals.sort((a, b) => b.rank - a.rank);
  // What cannot be read must not leave the field to a lesser variable.
  if (refusal && candidates.every(({ rank }) => rank < refusal.rank + Number(refusal.rank === 2))) throw refusal.error;
  if (candidates.length === 0) {
    const held =
      variables.length > 0
        ? `among ${namesOf(variables)}. Name it with --variables u=NAME`
        : 'since it has no vector or matrix of numbers';
    throw new InputError(`${file}: no computed solution was found, ${held}.`);
  }
  const chosen = choose(candidates, file, options);
  const unread = arrays.filter(({ path }) => patternOf(path) !== patternOf(chosen.path));
  notices.push(...chosen.notices);
  if (unread.length > 0)
    notices.push(`Variables that are not read: ${namesOf(unread)}. --variables u=NAME picks another.`);
  return chosen.reading;
}

function scoreOf({ frames }: Reading, rank: number, isSeries: boolean, options: ReadOptions): number {
  const [{ x, u, t }] = frames;
  const starts = misfitOf(options, x ?? placedNodes(u.length, options), u, 0) < 0.1;
  if (!x && !starts && placementsFor(u.length, options).length === 0 && rank < 2) return -1;
  // u1 and u2 without times may be the levels of a scheme.
  if (isSeries && t === undefined) return Math.min(rank, 1) + 0.5;
  return frames.length > 1 && (starts || rank === 2 || (rank > 0 && t !== undefined)) ? 3 + rank : rank;
}

/** People call the exact solution u and the computed one U or v, so a variable that is exact yields to one that is not. */
function choose(candidates: Candidate[], file: string, options: ReadOptions): Candidate {
  const [best] = candidates.sort((a, b) => b.score - a.score);
  const lastOf = ({ reading }: Candidate): Reading['frames'][number] => reading.frames[reading.frames.length - 1];
  const exact = (each: Candidate): boolean =>
    isExact(lastOf(each), lastOf(each).t ?? Math.max(...options.times), each.reading.precision, options);
  const isRival = (other: Candidate): boolean =>
    other.rank === 2 || other.reading.frames.length === best.reading.frames.length;
  const field = exact(best)
    ? candidates.filter((other) => isRival(other) && !exact(other))
    : candidates.filter((other) => other.score === best.score && !exact(other));
  const [first = best, ...others] = field;
  const differs = (other: Candidate): boolean =>
    lastOf(other).u.length !== lastOf(first).u.length || distance(lastOf(other).u, lastOf(first).u) > 0;
  if (first.score === best.score && !others.some(differs)) return first;
  throw new InputError(
    `${file}: any of ${namesOf([...new Set([best, ...field])])} may be the computed solution. Name it with --variables u=NAME.`,
  );
}
