/** Random cases from each part of the family. Every number shrinks towards a plain value. */
import fc from 'fast-check';
import type { Case, InitialData } from '../equations/case.js';
import { completeEquation, type Equation, statedEquation } from '../equations/family.js';
import { solitaryWave } from '../equations/solitary.js';
import type { Stability } from '../schemes/scheme.js';
import { toDigits } from '../support/numbers.js';
import { highestFrequency } from './equation-scales.js';
import { frozenCase } from './fixed-cases.js';
import type { Law } from './verify-result.js';

export interface CaseSource {
  readonly name: string;
  readonly cases: fc.Arbitrary<Case>;
  /** A variation on a part of the family, which gets half as many cases. */
  readonly isVariation?: boolean;
}

/** In hundredths; it shrinks towards `plain`. */
function around(plain: number, min: number, max: number): fc.Arbitrary<number> {
  const [middle, low, high] = [plain, min, max].map((value) => Math.round(100 * value));
  return fc.noBias(fc.integer({ min: low - middle, max: high - middle })).map((offset) => (middle + offset) / 100);
}

const unit = around(1, 0.5, 2);
const zero = fc.constant(0);
const power = fc.noBias(fc.integer({ min: 1, max: 3 }));
const shared = {
  a: around(1, 0.3, 1.5),
  b: zero,
  c: zero,
  mu: unit,
  eps: around(1, 0.5, 6),
  p: power,
  d: zero,
  nu: zero,
  eps2: zero,
  p2: fc.constant(2),
};

const MEMBERS: Record<string, fc.Arbitrary<Equation>> = {
  RLW: fc.record(shared),
  KdV: fc.record({ ...shared, b: unit, mu: zero, p: fc.constant(1) }),
  Rosenau: fc.record({ ...shared, b: around(0.5, 0, 1), c: unit }),
};

/** One for each further term. */
const FURTHER_MEMBERS: Record<string, fc.Arbitrary<Equation>> = {
  'RLW-Burgers': fc.record({ ...shared, nu: around(0.2, 0.05, 0.5) }),
  'Gardner-RLW': fc.record({ ...shared, p: fc.constant(1), eps2: around(1, 0.5, 3) }),
  'Rosenau-Kawahara': fc.record({ ...shared, b: around(0.5, 0, 1), c: unit, d: around(-0.5, -1, -0.2) }),
};
const ALL_MEMBERS = { ...MEMBERS, ...FURTHER_MEMBERS };

/** The order and conservation laws choose their own interval and steps; these only make the case whole. */
function caseOf(equation: Equation, initial: InitialData): Case {
  // KdV's short waves are unboundedly fast: a long run would need a very wide interval, and explicit methods dt ~ h³.
  const end = equation.mu === 0 ? 0.4 : 20;
  return { equation: statedEquation(equation), initial, domain: [-40, 40], h: 0.25, dt: 0.05, times: [end] };
}

function waves(member: string): CaseSource {
  const cases = fc.tuple(MEMBERS[member], around(0.5, 0.2, 1)).map(([equation, excess]) => {
    if (equation.c === 0)
      return caseOf(equation, { kind: 'solitary', speed: Number((equation.a + excess).toFixed(2)) });
    return caseOf(equation, { kind: 'solitary' });
  });
  return { name: `${member} wave`, cases: cases.filter(hasWave) };
}

function hasWave({ equation, initial }: Case): boolean {
  try {
    return initial.kind === 'solitary' && solitaryWave(completeEquation(equation), initial).speed > 0;
  } catch {
    return false;
  }
}

/** Data as high as makes eps u^p equal to `strength`, which keeps a short run smooth. */
function shaped(name: string, data: (height: number, width: number) => InitialData, member = 'RLW'): CaseSource {
  const cases = fc
    .tuple(ALL_MEMBERS[member], around(0.3, 0.1, 0.5), around(3, 2, 4))
    .map(([equation, strength, width]) => {
      const height = toDigits((strength / equation.eps) ** (1 / equation.p), 2);
      return caseOf(equation, data(height, width));
    });
  return { name, cases };
}

const FORCED = shaped('manufactured solution', (height, width) => ({
  kind: 'manufactured',
  formula: `${height}*exp(-((x - t/3)/${width})^2)*cos(t/3)`,
}));
const pulses = (member: string): CaseSource =>
  shaped(`${member} pulse`, (amplitude, width) => ({ kind: 'gaussian', amplitude, width }), member);
const BORE = shaped('RLW bore', (amplitude, width) => ({ kind: 'bore', amplitude, width }));

function varied({ name, cases }: CaseSource, change: Partial<Case> = {}): CaseSource {
  return { name, cases: cases.map((spec) => ({ ...spec, ...change })), isVariation: true };
}

/** Waves all over a short period, so that the seam is never at rest. */
function trains(member: string): CaseSource {
  const train = (height: number, width: number): InitialData => ({
    kind: 'formula',
    formula: `${height}*(cos(pi*x/10) + sin(pi*x/5 + ${width})/2)`,
  });
  return varied(shaped(`periodic ${member} train`, train, member), { boundary: 'periodic', domain: [-10, 10] });
}

const MOVING_ENDS = varied(
  { ...waves('RLW'), name: 'RLW wave with exact ends' },
  { boundary: 'exact', domain: [-8, 6] },
);

const LARGEST_STEP = 2;

/** The frozen speed takes either sign, and dt goes right up to a stated limit. */
function frozenProblems(member: string, stability: Stability): CaseSource {
  const cases = fc
    .tuple(ALL_MEMBERS[member], around(1, -2, 3), around(0.5, 0.1, 1), around(0.5, 0.02, 0.99))
    .filter(([, a]) => a !== 0)
    .map(([{ b, c, d, mu, nu }, a, h, share]) => {
      const equation = completeEquation({ a, b, c, d, mu, nu });
      const limit = stability.kind === 'conditional' ? stability.largestStep(equation, h) : Number.POSITIVE_INFINITY;
      const gentle = stability.kind === 'weak' ? 1 / highestFrequency(equation, Math.PI / h) : LARGEST_STEP;
      return frozenCase(equation, h, toDigits(share * (Number.isFinite(limit) ? limit : gentle), 3));
    });
  return { name: `frozen ${member}`, cases };
}

/** The further terms are tried on a period, which needs few cells, by the schemes that have a periodic form. */
export function caseSourcesFor(law: Law, stability: Stability, takesPeriods: boolean): CaseSource[] {
  const [members, further] = [MEMBERS, FURTHER_MEMBERS].map(Object.keys);
  if (law === 'stability') {
    const frozen = (member: string): CaseSource => frozenProblems(member, stability);
    const periodic = varied({ ...frozen('RLW'), name: 'frozen periodic RLW' }, { boundary: 'periodic' });
    return [...members.map(frozen), periodic, varied(frozen('RLW-Burgers')), varied(frozen('Rosenau-Kawahara'))];
  }
  const variations = takesPeriods ? ['RLW', ...further].map(trains) : further.map((member) => varied(pulses(member)));
  if (law === 'conservation') return [pulses('RLW'), waves('KdV'), waves('Rosenau'), BORE, ...variations];
  return law.startsWith('order') ? [...members.map(waves), FORCED, ...variations, MOVING_ENDS] : [];
}
