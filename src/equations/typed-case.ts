/** Turns the spellings that a case file allows into the one form that the rest of the code sees. */
import { InputError, within } from '../support/errors.js';
import type { JsonDocument, JsonPath } from '../support/json.js';
import type { Case } from './case.js';
import { typedNumber, typedTimes } from './typed-numbers.js';

/** The shape with a formula allowed wherever it has a number. */
type Typed<Shape> = Shape extends string
  ? Shape
  : Shape extends number
    ? number | string
    : Shape extends object
      ? { [Key in keyof Shape]: Typed<Shape[Key]> }
      : Shape;

/** A case as people type it. `N` cells may stand for h, and a bare formula or `exact` for the initial data. */
export type TypedCase = Typed<Omit<Case, 'initial' | 'h' | 'times'> & Partial<Pick<Case, 'h'>>> & {
  initial?: string | Typed<Case['initial']>;
  N?: number | string;
  times: string | number | (number | string)[];
};

const NUMERIC = new Set(
  'a b c d mu nu eps eps2 p p2 gamma dimensions speed amplitude x0 width left right domain h N dt'.split(' '),
);

/** The document with its formulas of constants and its ranges evaluated. Whatever else is wrong is left to the schema. */
export function withNumbers({ value, placeOf }: JsonDocument): JsonDocument {
  function evaluated(part: unknown, path: JsonPath): unknown {
    const name = path.findLast((step) => typeof step === 'string') ?? '';
    const isTimes = name === 'times';
    if (typeof part === 'string' && (isTimes || NUMERIC.has(name))) {
      return within(`${placeOf(path)}: ${name}`, () => (isTimes ? typedTimes(part) : typedNumber(part)));
    }
    if (name === 'initial' && typeof part === 'string' && path.length === 1) return { kind: 'formula', formula: part };
    if (isTimes && typeof part === 'number' && path.length === 1) return [part];
    if (Array.isArray(part)) {
      const items = part.map((item, i) => evaluated(item, [...path, i]));
      return isTimes ? items.flat() : items;
    }
    if (typeof part !== 'object' || part === null) return part;
    return Object.fromEntries(Object.entries(part).map(([key, item]) => [key, evaluated(item, [...path, key])]));
  }
  return { value: evaluated(value, []), placeOf };
}

/** A valid case with h for N, and with initial data where it only states its solution. */
export function completed<
  Spec extends Pick<Case, 'domain'> & { h?: number; N?: number; initial?: object; exact?: string },
>({ N, ...spec }: Spec, placeOf: JsonDocument['placeOf']): Omit<Spec, 'N'> {
  if ((N === undefined) === (spec.h === undefined)) {
    throw new InputError(
      N === undefined
        ? `${placeOf([])}: "h" is missing; give it, or "N"`
        : `${placeOf(['N'])}: give "N" or "h", not both`,
    );
  }
  if (spec.initial === undefined && spec.exact === undefined) {
    throw new InputError(`${placeOf([])}: "initial" is missing; give it, or an "exact" solution`);
  }
  return {
    ...spec,
    h: spec.h ?? (spec.domain[1] - spec.domain[0]) / (N as number),
    initial: spec.initial ?? { kind: 'formula', formula: spec.exact?.replace(/\bt\b/g, '0') },
  };
}
