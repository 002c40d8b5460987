/** What the built-in cases look like from outside: the name of the equation, the wave, and the first invariants. */
import type { Case } from '../../equations/case.js';
import { builtInCase, builtInCaseNames } from '../../equations/case-file.js';
import { memberName } from '../../equations/family.js';
import { isFieldCase } from '../../equations/field-case.js';
import { buildModel } from '../../equations/model.js';

export interface KnownProblem {
  name: string;
  spec: Case;
  /** Without "generalized", which papers use loosely. */
  equation: string;
  I1: number;
  I2: number;
  /** For a single solitary wave. */
  wave?: { amplitude: number; speed?: number; x0: number };
}

/** Enough for six digits of the integrals of every case. */
const NODES = 1500;

function known(name: string, spec: Case): KnownProblem {
  const { equation, profile } = buildModel(spec);
  const [left, right] = spec.domain;
  const h = (right - left) / NODES;
  let [I1, I2] = [0, 0];
  for (let x = left + h / 2; x < right; x += h) {
    const [before, u, after] = [x - 1e-3, x, x + 1e-3].map((at) => profile(at, 0));
    I1 += h * u;
    I2 +=
      h * (u ** 2 + equation.mu * ((after - before) / 2e-3) ** 2 + equation.c * ((after - 2 * u + before) / 1e-6) ** 2);
  }
  const { initial } = spec;
  const wave = initial.kind === 'solitary' && {
    amplitude: profile(initial.x0 ?? 0, 0),
    speed: initial.speed,
    x0: initial.x0 ?? 0,
  };
  return { name, spec, equation: memberName(equation).replace('generalized ', ''), I1, I2, ...(wave && { wave }) };
}

let all: KnownProblem[] | undefined;

export function knownProblems(): KnownProblem[] {
  all ??= builtInCaseNames().flatMap((name) => {
    const spec = builtInCase(name);
    return isFieldCase(spec) || spec.initial.kind === 'manufactured' ? [] : [known(name, spec)];
  });
  return all;
}

const SPELLINGS: readonly [RegExp, string][] = [
  [/regulari[sz]ed long[- ]wave|Benjamin-Bona-Mahony|\bBBM\b/gi, 'RLW'],
  [/equal[- ]width(?: wave)?/gi, 'EW'],
  [/Korteweg[- ]de[- ]Vries/gi, 'KdV'],
  [/\bmodified (RLW|EW)\b/gi, 'M$1'],
  [/\bgenerali[sz]ed (RLW|EW)\b/gi, 'G$1'],
  [/\bG?R-(?=KdV|RLW)/gi, 'Rosenau-'],
  [/-KDV/g, '-KdV'],
];
const PART = '(?:[MG]?RLW|[MG]?EW|KdV|Rosenau|Kawahara|Burgers|Gardner(?= eq))';
const EQUATION = new RegExp(String.raw`\b${PART}(?:-${PART})*\b`, 'g');

/** The equations of the family that a text names, the most frequent first. */
export function equationsIn(text: string): string[] {
  const names = SPELLINGS.reduce((plain, [pattern, name]) => plain.replace(pattern, name), text).match(EQUATION) ?? [];
  const count = (name: string): number => names.filter((other) => other === name).length;
  return [...new Set(names)].sort((a, b) => count(b) - count(a));
}
