/** What is built in, as plain data. */

import { builtInCase, builtInCaseNames } from '../equations/case-file.js';
import type { AnyCase } from '../equations/field-case.js';
import { type Citation, RUNNING_TEXT } from '../manuscript/fixture.js';
import type { OptionSpecs } from '../schemes/options.js';
import { SCHEMES } from '../schemes/registry.js';
import { catalogue, GENERAL_DEPARTURES } from './departures.js';
import { loadPaper, paperIds } from './papers.js';

export interface Listing {
  schemes: { id: string; title: string; papers: readonly string[]; grid: string; options: OptionSpecs }[];
  papers: (Citation & { id: string; tables: string[] })[];
  cases: { id: string; title?: string; case: AnyCase }[];
  /** `schemes` names those that have the departure as an option; without it, it applies to any. */
  departures: { id: string; summary: string; schemes?: string[] }[];
}

export const LISTS: { readonly [Kind in keyof Listing]: () => Listing[Kind] } = {
  schemes: () =>
    SCHEMES.map(({ id, title, papers = [], grid = 'bounded', options = {} }) => ({ id, title, papers, grid, options })),
  papers: () =>
    paperIds().map((id) => {
      const { paper, tables } = loadPaper(id);
      const { authors, title, journal, year, doi } = paper;
      const numbers = tables.map(({ table }) => table).filter((table) => table !== RUNNING_TEXT);
      return { id, authors, title, journal, year, doi, tables: numbers };
    }),
  cases: () =>
    builtInCaseNames().map((id) => {
      const spec = builtInCase(id);
      return { id, title: spec.title, case: spec };
    }),
  departures: () =>
    [...new Map(SCHEMES.flatMap((scheme) => [...catalogue(scheme)]))].map(([id, { summary }]) =>
      GENERAL_DEPARTURES[id]
        ? { id, summary }
        : { id, summary, schemes: SCHEMES.filter(({ options }) => options?.[id]).map((scheme) => scheme.id) },
    ),
};
