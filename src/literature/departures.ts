/**
 * The catalogue of departures: the ways in which the numbers of a table can come from something other than what its
 * paper describes. It has the entries below, which apply to any scheme, and the options that each scheme declares.
 */

import type { Departure, Settings } from '../manuscript/fixture.js';
import { optionPhrase } from '../schemes/options.js';
import type { Scheme } from '../schemes/scheme.js';

export interface CatalogueEntry {
  readonly summary: string;
  /** The values that a search for an explanation tries. */
  readonly tries: readonly unknown[];
  /** Completes "computed with ...". */
  phrase(value: unknown): string;
}

function worded(summary: string, words: Record<string, string>): CatalogueEntry {
  return { summary, tries: Object.keys(words), phrase: (value) => words[String(value)] ?? `${value} (${summary})` };
}

function valued(summary: string, pattern: string): CatalogueEntry {
  const show = (value: unknown): string => {
    if (Array.isArray(value)) return value.join(', ');
    if (typeof value !== 'object' || value === null) return String(value);
    return Object.entries(value)
      .map(([name, part]) => `${name} = ${typeof part === 'object' ? JSON.stringify(part) : part}`)
      .join(', ');
  };
  return { summary, tries: [], phrase: (value) => pattern.split('#').join(show(value)) };
}

export const EXCHANGES = ['columns-exchanged', 'rows-exchanged'] as const;

/** All but the exchanges set the setting of their name. */
export const GENERAL_DEPARTURES: Readonly<Partial<Record<string, CatalogueEntry>>> = {
  nodes: worded('where the initial data and the exact solution are sampled', {
    'float32-accumulated': 'nodes accumulated in single precision',
    'both-ends': 'periodic nodes that include both ends',
  }),
  constants: valued('the constants of a solitary wave, evaluated in single precision', '# in single precision'),
  period: worded('the domain of a periodic run', { 'points-times-h': 'a period of N·h, centred on 0' }),
  count: worded('what N counts', { cells: 'N counting the cells', nodes: 'N counting the nodes' }),
  clock: worded('how many steps are taken to reach a time', {
    accumulated: 'a clock that adds dt in floating point, and so sometimes takes a step too many',
  }),
  sum: worded('the nodes that a norm or an integral takes in', {
    trapezoid: 'trapezoid sums',
    'all-nodes': 'sums over all nodes at full weight',
    interior: 'sums over the interior nodes',
    'skip-first': 'sums without the first node',
    'skip-last': 'sums without the last node',
    unweighted: 'sums without the factor h',
  }),
  slope: worded('where the derivatives in an integral come from', {
    scheme: "the scheme's own derivatives",
    'cell-differences': 'u_x from one-sided differences over the cells',
    'central-2': 'derivatives from second-order central differences',
    'central-4': 'derivatives from fourth-order central differences',
    formula: 'derivatives from the formula of the exact wave',
  }),
  values: worded('the time from which an integral takes u', { initial: 'the powers of u taken from t = 0' }),
  solution: worded('what is integrated', { exact: 'the integrals of the exact wave in place of the run' }),
  integrand: valued('another integral than the one defined', 'the integral of #'),
  reference: valued('another function from which errors are measured', 'errors measured from #'),
  scale: valued('another power of ten than the header states', 'the numbers multiplied by #'),
  threshold: valued('the height above which a crest counts', 'crests counted above #'),
  equation: valued('other coefficients than stated', 'the coefficients #'),
  initial: valued('other initial data than stated', 'initial data with #'),
  boundary: valued('other end values than stated', 'the end values #'),
  domain: valued('another interval than stated', 'the interval [#]'),
  h: valued('another spacing than stated', 'h = #'),
  dt: valued('another time step than stated', 'dt = #'),
  t: valued('another time than stated', 't = #'),
  'columns-exchanged': valued("two columns that stand under each other's header", 'the columns # exchanged'),
  'rows-exchanged': {
    summary: "entries that stand in each other's row",
    tries: [],
    phrase: (value) => `entries of rows ${(value as number[]).map((row) => row + 1).join(' and ')} exchanged`,
  },
};

/** Everything that can be a departure in a run of this scheme. */
export function catalogue(scheme?: Scheme): Map<string, CatalogueEntry> {
  const options = Object.entries(scheme?.options ?? {}).map(([name, spec]): [string, CatalogueEntry] => [
    name,
    {
      summary: spec.summary,
      tries: [...Object.keys(spec.words ?? {}), ...(spec.range?.tries ?? [])].filter((value) => value !== spec.default),
      phrase: (value) => optionPhrase(name, spec, value as string | number),
    },
  ]);
  return new Map([...options, ...(Object.entries(GENERAL_DEPARTURES) as [string, CatalogueEntry][])]);
}

/** The change of settings that a departure makes. */
export function settingsOfDeparture({ name, value }: Pick<Departure, 'name' | 'value'>): Settings {
  if (EXCHANGES.some((exchange) => exchange === name)) return {};
  return Object.hasOwn(GENERAL_DEPARTURES, name)
    ? { [name]: value }
    : { options: { [name]: value as string | number } };
}
