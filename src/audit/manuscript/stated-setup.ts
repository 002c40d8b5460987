/** The set-up that a caption or a paragraph states: "with c = 1, h = 0.2, k = 0.025 and 0 ≤ x ≤ 100". */
import type { Settings, TableFixture } from '../../manuscript/fixture.js';
import { given } from '../../support/collections.js';
import { parameterValue } from '../../support/numerals.js';
import type { Entry } from '../rules/entries.js';

export type Parameter = 'h' | 'dt' | 't' | 'c' | 'speed' | 'amplitude' | 'x0' | 'mu' | 'p';

export interface StatedSetup {
  /** All the values that the text gives to each. */
  values: Partial<Record<Parameter, number[]>>;
  domains: [number, number][];
}

const NAMES: readonly [RegExp, Parameter][] = [
  [/^(?:h|[Δδd]x)$/, 'h'],
  [/^(?:[Δδd]t|τ|k)$/, 'dt'],
  [/^[tT]$/, 't'],
  [/^c$/, 'c'],
  [/^(?:v|speed)$/, 'speed'],
  [/^(?:A|[aA]mplitude)$/, 'amplitude'],
  [/^x_?0$/, 'x0'],
  [/^(?:μ|mu)$/, 'mu'],
  [/^p$/, 'p'],
];

const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const VALUE = String.raw`${NUMBER}(?:e-?\d+|\^-?\d+|\/\d+| ?× ?10\^-?\d+)?`;
const ASSIGNMENT = new RegExp(
  String.raw`((?:(?:[Δδ] ?)?\p{L}+(?:_?\d)? ?= ?)+|amplitude (?:of )?)(${VALUE}(?:(?:, ?| and )${VALUE})*)(?![\p{L}\d^/]|\.\d| ?[=≤<(*+])`,
  'gu',
);
const INTERVALS = [
  new RegExp(`(${NUMBER}) ?[≤<] ?x ?[≤<] ?(${NUMBER})`, 'g'),
  new RegExp(String.raw`(?:x ?∈|interval|domain|range|region|over|on|Ω =) ?\[(${NUMBER}) ?[,;] ?(${NUMBER})\]`, 'g'),
];

export function statedSetup(text: string): StatedSetup {
  const values: StatedSetup['values'] = {};
  for (const [, names, list] of text.matchAll(ASSIGNMENT)) {
    const numbers = list.split(/, ?| and /).flatMap((one) => parameterValue(one, 'point') ?? []);
    for (const name of names.replace(' of ', '').replaceAll(' ', '').split('=')) {
      const parameter = NAMES.find(([pattern]) => pattern.test(name))?.[1];
      if (parameter) values[parameter] = [...new Set([...(values[parameter] ?? []), ...numbers])];
    }
  }
  const ends = INTERVALS.flatMap((pattern) => [...text.matchAll(pattern)]).map(([, left, right]): [number, number] => [
    Number(left),
    Number(right),
  ]);
  const domains = ends.filter(
    ([left, right], i) => left < right && ends.findIndex((other) => `${other}` === `${left},${right}`) === i,
  );
  return { values, domains };
}

/** The caption has the last word on whatever it speaks of. The time comes from the caption alone. */
export function statedAround(caption: string, nearbyText: string): StatedSetup {
  const [own, near] = [caption, nearbyText].map(statedSetup);
  return {
    values: { ...near.values, t: undefined, ...own.values },
    domains: own.domains.length > 0 ? own.domains : near.domains,
  };
}

/** The steps and the time that are stated once, where the table does not give its own. */
export function statedSteps(
  { rows, columns }: TableFixture,
  { values }: StatedSetup,
): Pick<Settings, 'h' | 'dt' | 't'> {
  const varies = (...keys: (keyof Settings)[]): boolean =>
    [...rows, ...columns].some((part) => keys.some((key) => key in part));
  const once = (name: Parameter): number | undefined =>
    values[name]?.length === 1 && values[name][0] > 0 ? values[name][0] : undefined;
  return given({
    h: varies('cells', 'points', 'step') || rows.every((row) => 'h' in row) ? undefined : once('h'),
    dt: varies('step') || rows.every((row) => 'dt' in row) ? undefined : once('dt'),
    t: varies('t') ? undefined : once('t'),
  });
}

export function withStatedSteps(fixture: TableFixture, stated: StatedSetup): TableFixture {
  return { ...fixture, setup: { ...statedSteps(fixture, stated), ...fixture.setup } };
}

/** Whether the table or its text gives both steps, so that they are not merely those of a guessed case. */
export function statesGrid({ settings: { h, cells, points, dt } }: Entry): boolean {
  return (h ?? cells ?? points) !== undefined && dt !== undefined;
}
