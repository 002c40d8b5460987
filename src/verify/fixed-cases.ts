/** The cases that are not random: those on which all schemes are shown, and an outside solver's manufactured one. */
import type { Case } from '../equations/case.js';
import { completeEquation, type Equation } from '../equations/family.js';
import { toDigits } from '../support/numbers.js';
import { surveyOf } from './data-survey.js';
import type { Law } from './verify-result.js';

export interface NamedCase {
  name: string;
  case: Case;
  /** The user's case, of which this one keeps the equation and the steps. */
  derivedFrom?: Case;
}

export function frozenCase(equation: Equation, h: number, dt: number): Case {
  return { equation, initial: { kind: 'gaussian' }, domain: [-64 * h, 64 * h], h, dt, times: [dt] };
}

/** On the first, all schemes' growth factors and phase errors are shown. */
const FROZEN: NamedCase[] = [
  { name: 'frozen RLW, a = mu = 1', case: frozenCase(completeEquation({ a: 1, mu: 1 }), 0.5, 0.25) },
  { name: 'frozen KdV', case: frozenCase(completeEquation({ a: 1, b: 1 }), 1, 0.02) },
  { name: 'frozen KdV-RLW', case: frozenCase(completeEquation({ a: 1, b: 1, mu: 1 }), 0.5, 0.05) },
  { name: 'frozen Rosenau-KdV', case: frozenCase(completeEquation({ a: 1, b: 1, c: 1 }), 0.5, 0.1) },
  { name: 'frozen Rosenau-RLW', case: frozenCase(completeEquation({ a: 1, c: 1, mu: 1 }), 0.5, 0.1) },
];
const RLW = { a: 1, mu: 0.8, eps: 1.5, p: 1 };
const WAVE: Case = {
  equation: RLW,
  initial: { kind: 'solitary', speed: 1.5, x0: -2 },
  domain: [-32, 32],
  h: 0.5,
  dt: 0.1,
  times: [1, 2],
};
const WAVES: NamedCase[] = [
  { name: 'RLW wave', case: WAVE },
  { name: 'RLW wave that crosses a seam', case: { ...WAVE, boundary: 'periodic', domain: [-32, 0] } },
  { name: 'RLW wave that crosses an end', case: { ...WAVE, boundary: 'exact', domain: [-32, 0] } },
];
const BORE: Case = { ...WAVE, initial: { kind: 'bore', amplitude: 0.1, width: 2 } };

/** A scheme is spared those that it refuses. */
export function standardCases(law: Law): NamedCase[] {
  if (law === 'accuracy') return WAVES;
  if (law === 'boundary') return [...WAVES, { name: 'RLW bore', case: BORE }];
  if (law === 'spectrum') return FROZEN;
  return law === 'stability' ? FROZEN.slice(0, 1) : [];
}

/** A solution of the case's own size and scales that suits its boundary, and that a source term makes exact. */
export function manufacturedFor({ name, case: given }: NamedCase, spec: Case): NamedCase[] {
  if (spec.initial.kind === 'manufactured') return [];
  const { equation, boundary, domain, h, dt, times } = spec;
  const { model, height, wavenumber, rate } = surveyOf(spec);
  if (!(wavenumber > 0)) return [];
  const [left, right] = domain;
  const [size, pace] = [height / 2, rate || 1].map((value) => toDigits(value, 2));
  const width = toDigits(Math.min(2 / wavenumber, (right - left) / 16), 2);
  const s = `(x - (${(left + right) / 2}))/${width}`;
  const turn = `2*pi*(x - (${left}))/${right - left}`;
  const sharpness = toDigits(Math.max(0.5, (((right - left) * wavenumber) / (4 * Math.PI)) ** 2), 2);
  const shapes = {
    held: `${size}*exp(-(${s} - sin(${pace}*t)/2)^2)*cos(${pace}*t/2) + (${model.boundary.left}) + (${model.boundary.right - model.boundary.left})*(1 + tanh(${s}))/2`,
    periodic: `${size}*exp(${sharpness}*(cos(${turn} - sin(${pace}*t)/${toDigits(2 * Math.sqrt(sharpness), 2)}) - 1))*cos(${pace}*t/2)`,
    exact: `${size}*sin(${s} - ${pace}*t)*cos(${pace}*t/2)`,
  };
  const initial = { kind: 'manufactured', formula: shapes[model.ends] } as const;
  const ends = model.ends === 'held' && model.boundary.left !== 0 ? model.boundary : boundary;
  const made = { equation, initial, boundary: ends, domain, h, dt, times };
  return [{ name: `a manufactured solution like ${name}`, case: made, derivedFrom: given }];
}
