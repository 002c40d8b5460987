/** The function that each kind of initial data stands for, on the line or on a period. */
import { differentiate } from '../numerics/formula/differentiate.js';
import { type Expression, sum } from '../numerics/formula/expression.js';
import { parseFormula } from '../numerics/formula/parse.js';
import { InputError, within } from '../support/errors.js';
import type { Case, InitialData, SolitaryData } from './case.js';
import { advection, type Equation } from './family.js';
import { gardnerWave } from './gardner.js';
import { imagesOfFormula, imagesOfPulse, repeated, summed } from './periodic.js';
import { computedWave } from './petviashvili.js';
import { added, type Profile, profileOf, SPACE_TIME } from './profile.js';
import { linearTerms, termsOf } from './residual.js';
import { lacksClosedForm, type SolitaryWave, solitaryWave } from './solitary.js';

export interface Data {
  readonly profile: Profile;
  /** Whether `profile` at t > 0 is the exact solution, a sum of waves that ignore each other, or meaningless. */
  readonly motion: 'exact' | 'free-waves' | 'none';
  /** The right-hand side of the equation, where it is not zero. */
  readonly source?: (x: number, t: number) => number;
}

/** The domain, where it is a period. */
type Period = Case['domain'] | undefined;

/** Images that overlap by more than this feel each other, and the reference solution is the better truth. */
const MOST_OVERLAP = 1e-11;

export function waveExpression(wave: SolitaryWave): Expression {
  return parseFormula('amplitude*sech(wavenumber*(x - x0 - speed*t))^power', SPACE_TIME, wave);
}

export function dataOf(equation: Equation, data: InitialData, period: Period): Data {
  const still = (text: string, constants?: object): Profile => profileOf(parseFormula(text, ['x'], constants));
  const asGiven = (profile: Profile): Data => ({
    profile: period ? repeated(profile, period) : profile,
    motion: 'none',
  });
  switch (data.kind) {
    case 'solitary':
      return solitaryData(equation, data, period);
    case 'gaussian': {
      const { amplitude = 1, x0 = 0, width = 1 } = data;
      const pulse = still('amplitude*exp(-((x - x0)/width)^2)', { amplitude, x0, width });
      return { profile: period ? summed(pulse, period, imagesOfPulse(pulse, period, x0, 0)) : pulse, motion: 'none' };
    }
    case 'bore': {
      const { amplitude, x0 = 0, width } = data;
      const text = `amplitude/2*(1 - tanh((${data.localised ? 'abs(x)' : 'x'} - x0)/width))`;
      return asGiven(still(text, { amplitude, x0, width }));
    }
    case 'formula':
      return asGiven(still(data.formula));
    case 'manufactured':
      return manufacturedData(equation, parseFormula(data.formula, SPACE_TIME), period);
    case 'sum': {
      const parts = data.terms.map((term, i) => within(`terms[${i}]`, () => dataOf(equation, term, period)));
      if (parts.length === 1) return parts[0];
      const motion = parts.every((part) => part.motion === 'exact') ? 'free-waves' : 'none';
      return { profile: parts.map(({ profile }) => profile).reduce(added), motion };
    }
  }
}

function travelling(equation: Equation, data: SolitaryData): { wave: Profile; speed: number } {
  if (lacksClosedForm(equation, data)) return { wave: computedWave(equation, data), speed: data.speed };
  if (equation.eps2 !== 0) {
    const { expression, speed } = gardnerWave(equation, data);
    return { wave: profileOf(expression), speed };
  }
  const wave = solitaryWave(equation, data);
  return { wave: profileOf(waveExpression(wave)), speed: wave.speed };
}

export function solitarySpeed(equation: Equation, data: SolitaryData): number {
  return travelling(equation, data).speed;
}

/** With nu, the wave of the equation without it is only the start. */
function solitaryData(equation: Equation, data: SolitaryData, period: Period): Data {
  const { wave, speed } = travelling(equation, data);
  const motion = equation.nu === 0 ? 'exact' : 'none';
  if (!period) return { profile: wave, motion };
  const images = imagesOfPulse(wave, period, data.x0 ?? 0, speed);
  return { profile: summed(wave, period, images), motion: images.overlap <= MOST_OVERLAP ? motion : 'none' };
}

/** A formula in x and t on a period, and the same treatment for what is linear in it. */
function wrapped(
  u: Expression,
  period: Case['domain'],
): { profile: Profile; overlap: number; wrap(part: Profile): Profile } {
  const profile = profileOf(u);
  const images = imagesOfFormula(profile, profileOf(differentiate(u, 't')), period);
  if (images === 'periodic') return { profile, overlap: 0, wrap: (part) => part };
  if (images === undefined) {
    throw new InputError(
      'the case is periodic, but the formula neither repeats over the domain nor dies away to one level. ' +
        'Check the domain, or use "boundary": "exact".',
    );
  }
  const wrap = (part: Profile): Profile => summed(part, period, { ...images, level: 0 });
  return { profile: summed(profile, period, images), overlap: images.overlap, wrap };
}

function manufacturedData(equation: Equation, u: Expression, period: Period): Data {
  if (!period) return { profile: profileOf(u), motion: 'exact', source: profileOf(sum(...termsOf(equation, u))) };
  const { profile, wrap } = wrapped(u, period);
  const linear = wrap(profileOf(sum(...linearTerms(equation, u))));
  const nonlinear = { ...equation, a: 0 };
  const source = (x: number, t: number): number =>
    linear(x, t) + advection(nonlinear, profile(x, t)) * profile(x, t, 1);
  return { profile, motion: 'exact', source };
}

/** A formula that the case states to be its solution. */
export function exactData(formula: string, period: Period): Data {
  const u = parseFormula(formula, SPACE_TIME);
  if (!period) return { profile: profileOf(u), motion: 'exact' };
  const { profile, overlap } = wrapped(u, period);
  return { profile, motion: overlap <= MOST_OVERLAP ? 'exact' : 'none' };
}
