/** The physical problem of a case: its equation and its data, wherever on the axis they lie and whatever the grid. */
import { endsOf, type InitialData } from '../../equations/case.js';
import { completeEquation, type Equation } from '../../equations/family.js';
import { type AnyCase, isFieldCase } from '../../equations/field-case.js';
import { buildModel } from '../../equations/model.js';
import { lacksClosedForm, solitaryWave } from '../../equations/solitary.js';
import { toDigits } from '../../support/numbers.js';

/** A speed and the amplitude that goes with it, each typed to this many digits, name one wave. */
const DIGITS = 6;

function termsOf(initial: InitialData): Exclude<InitialData, { kind: 'sum' }>[] {
  return initial.kind === 'sum' ? initial.terms : [initial];
}

/** Where the leftmost wave starts; 0 for data that are tied to the axis. */
export function originOf(spec: AnyCase): number {
  if (isFieldCase(spec)) return 0;
  const starts = termsOf(spec.initial).map((term) =>
    'formula' in term || (term.kind === 'bore' && term.localised) ? undefined : (term.x0 ?? 0),
  );
  return starts.includes(undefined) ? 0 : Math.min(...(starts as number[]));
}

function shapeOf(term: ReturnType<typeof termsOf>[number], equation: Equation, origin: number): unknown[] {
  if ('formula' in term) return [term.kind, term.formula.replaceAll(' ', '')];
  const place = (term.x0 ?? 0) - origin;
  if (term.kind === 'bore') return [term.kind, place, term.amplitude, term.width, term.localised ?? false];
  if (term.kind === 'gaussian') return [term.kind, place, term.amplitude ?? 1, term.width ?? 1];
  if (equation.eps2 !== 0 || lacksClosedForm(equation, term)) return [term.kind, place, term.speed, term.amplitude];
  return [term.kind, place, 'amplitude', solitaryWave(equation, term).amplitude];
}

export function roundedKey(data: unknown): string {
  return JSON.stringify(data, (_, value) => (typeof value === 'number' ? toDigits(value, DIGITS) : value));
}

/** Equal for cases that pose the same problem. */
export function problemKey(spec: AnyCase): string {
  if (isFieldCase(spec)) {
    const { equation, initial, boundary, source } = spec;
    const coefficients = equation.kind === 'rlw' ? { a: 0, eps: 0, p: 1, ...equation } : equation;
    return roundedKey([Object.entries(coefficients).sort(), initial, boundary, source]);
  }
  const equation = completeEquation(spec.equation);
  const shapes = termsOf(spec.initial).map((term) => roundedKey(shapeOf(term, equation, originOf(spec))));
  // Exact ends stand for the whole line, as held ones do. A period is a problem of its own.
  const ends =
    endsOf(spec) === 'periodic'
      ? spec.domain[1] - spec.domain[0]
      : buildModel(endsOf(spec) === 'exact' ? { ...spec, boundary: undefined } : spec).boundary;
  return roundedKey([equation, shapes.sort(), ends]);
}

/** The values in which the problem of `spec` departs from that of `base`, as in "mu=0.01". */
export function changesFrom(base: AnyCase, spec: AnyCase): string[] {
  const changed = (before: unknown, after: unknown, name: string): string[] => {
    if (typeof after !== 'object' || after === null) return before === after ? [] : [`${name}=${after}`];
    return Object.entries(after).flatMap(([field, value]) =>
      changed((before as Record<string, unknown> | undefined)?.[field], value, field),
    );
  };
  const parts = (['equation', 'initial', 'boundary'] as const).flatMap((name) => changed(base[name], spec[name], name));
  return parts.filter((part) => /=-?[\d.]/.test(part) && !Number.isNaN(Number(part.split('=')[1])));
}
