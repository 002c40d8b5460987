import { InputError } from '../support/errors.js';
import { unknownName } from '../support/suggest.js';

export type OptionValue = string | number;

/** An option takes one of its `words`, or a number in its `range`, or either. */
export interface OptionSpec {
  readonly summary: string;
  readonly default: OptionValue;
  /** Each word, with a phrase that completes "computed with ...". */
  readonly words?: Readonly<Record<string, string>>;
  readonly range?: {
    readonly min: number;
    readonly max: number;
    readonly integer?: boolean;
    /** Completes "computed with ...", with # for the number. */
    readonly phrase?: string;
    /** The numbers that a search for an explanation tries. */
    readonly tries?: readonly number[];
  };
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec> =
  | (Spec extends { words: infer Words } ? keyof Words & string : never)
  | (Spec extends { range: object } ? number : never);

export type OptionValues<Specs extends OptionSpecs = OptionSpecs> = string extends keyof Specs
  ? Readonly<Record<string, OptionValue>>
  : { readonly [Name in keyof Specs]: ValueOf<Specs[Name]> };

export function allowedValues({ words, range }: OptionSpec): string {
  const numbers = range ? [`${range.integer ? 'an integer' : 'a number'} from ${range.min} to ${range.max}`] : [];
  return [...Object.keys(words ?? {}), ...numbers].join(', ');
}

export function checkOption(name: string, spec: OptionSpec, value: unknown): OptionValue {
  const { words, range } = spec;
  if (typeof value === 'string' && words && Object.hasOwn(words, value)) return value;
  if (typeof value === 'number' && range && value >= range.min && value <= range.max) {
    if (!range.integer || Number.isInteger(value)) return value;
  }
  throw new InputError(`"${name}" cannot be ${JSON.stringify(value)}. It takes: ${allowedValues(spec)}.`);
}

/** Checks the given options and fills in the defaults, in the order of their declaration. */
export function resolveOptions(specs: OptionSpecs = {}, given: OptionValues = {}): OptionValues {
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(specs, name)) throw unknownName('option', name, Object.keys(specs));
  }
  return Object.fromEntries(
    Object.entries(specs).map(([name, spec]) => [name, checkOption(name, spec, given[name] ?? spec.default)]),
  );
}

/** "4 solves a step" for solves = 4. */
export function optionPhrase(name: string, spec: OptionSpec, value: OptionValue): string {
  if (typeof value === 'string') return spec.words?.[value] ?? `${name} = ${value}`;
  return spec.range?.phrase?.replace('#', String(value)) ?? `${name} = ${value}`;
}
