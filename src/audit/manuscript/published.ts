/** The numbers that the built-in papers print for a problem, their own and those that they quote. */
import type { Case } from '../../equations/case.js';
import { loadPaper, paperIds } from '../../literature/papers.js';
import { caseOf } from '../../literature/settings.js';
import type { Paper, TableFixture } from '../../manuscript/fixture.js';
import type { Work } from '../comparison/comparison-result.js';
import { originOf, problemKey, roundedKey } from '../comparison/problems.js';
import { bibliographyOf } from '../comparison/works.js';
import { type Entry, isPosed, type Posed, type PrintedTable, printedTable } from '../rules/entries.js';
import type { Problem } from '../rules/problem.js';
import { knownProblems } from './known-problems.js';

export interface Published {
  table: PrintedTable;
  entry: Posed;
  /** The work that computed it. */
  work?: Work;
}

const keys = new WeakMap<Problem, { problem: string; grid: string }>();

/** Equal for the same problem, and for the same grid, wherever on the axis they lie. */
export function keysOf({ problem, settings }: Posed): { problem: string; grid: string } {
  let known = keys.get(problem);
  if (!known) {
    const spec = caseOf(settings) as Case;
    const ends = spec.domain.map((end) => end - originOf(spec));
    known = { problem: problemKey(spec), grid: roundedKey([ends, problem.h, problem.dt]) };
    keys.set(problem, known);
  }
  return known;
}

let library: { papers: ReturnType<typeof loadPaper>[]; find: ReturnType<typeof bibliographyOf>['find'] } | undefined;
const printed = new Map<TableFixture, Published[]>();

function publishedIn(paper: Paper, fixture: TableFixture): Published[] {
  if (!printed.has(fixture)) {
    // A finding names the paper as a review would.
    const table = printedTable(library?.find(paper.id)?.name ?? paper.id, fixture);
    const entries = table.entries
      .filter(isPosed)
      .filter(({ settings }) => settings.solution !== 'exact' && !settings.reference);
    printed.set(
      fixture,
      entries.map((entry) => ({ table, entry, work: library?.find(paper.id, entry.settings.source) })),
    );
  }
  return printed.get(fixture) as Published[];
}

function gather(problem: string, { equation }: Problem['model']): Published[] {
  if (!library) {
    const papers = paperIds().map(loadPaper);
    library = { papers, find: bibliographyOf(papers.map(({ paper }) => paper)).find };
  }
  // Only the tables of this member of the family are worth building.
  const isAlike = ({ spec }: { spec: Case }): boolean =>
    (['a', 'b', 'c'] as const).every((name) => !spec.equation[name] === !equation[name]) &&
    (spec.equation.p ?? 1) === equation.p;
  const names = new Set<unknown>(
    knownProblems()
      .filter(isAlike)
      .map(({ name }) => name),
  );
  const mayHold = (fixture: TableFixture): boolean =>
    [fixture.setup, ...fixture.rows, ...fixture.columns].some((part) => names.has(part.case));
  return library.papers
    .flatMap(({ paper, tables }) => tables.filter(mayHold).flatMap((fixture) => publishedIn(paper, fixture)))
    .filter(({ entry }) => keysOf(entry).problem === problem);
}

const byProblem = new Map<string, Published[]>();

/** All for the same problem and time as the entry, on any grid. */
export function publishedFor(entry: Entry): Published[] {
  if (!isPosed(entry) || entry.settings.t === undefined) return [];
  const { problem } = keysOf(entry);
  const all = byProblem.get(problem) ?? gather(problem, entry.problem.model);
  byProblem.set(problem, all);
  return all.filter((other) => other.entry.settings.t === entry.settings.t);
}

export function onSameGrid(entry: Posed, other: Published): boolean {
  return keysOf(other.entry).grid === keysOf(entry).grid;
}
