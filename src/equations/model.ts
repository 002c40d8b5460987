/** Turns a case's equation, initial data and boundary into functions. */
import { InputError, within } from '../support/errors.js';
import { type Boundary, type Case, type Ends, endsOf, type InitialData } from './case.js';
import { completeEquation, type Equation } from './family.js';
import { type Data, dataOf, exactData } from './initial-data.js';

export { type Profile, profileOf } from './profile.js';

/**
 * `profile` is the initial data at t = 0. Where `motion` is not 'none' it extends to t > 0, for error norms and for the
 * methods that take a second level or end values from it. On a period, waves wrap round.
 */
export interface Model extends Data {
  readonly equation: Equation;
  readonly initial: InitialData;
  readonly ends: Ends;
  /** u at the ends at t = 0, which is where held ends stay. Zero on a period. */
  readonly boundary: Boundary;
  /** u at the ends at time t. */
  endValues(t: number): Boundary;
}

/** The domain is needed unless the ends are held. */
export function buildModel(
  spec: Pick<Case, 'equation' | 'initial' | 'boundary' | 'exact'> & Partial<Pick<Case, 'domain'>>,
): Model {
  const { initial, exact, domain } = spec;
  const equation = completeEquation(spec.equation);
  const ends = endsOf(spec);
  if (ends !== 'held' && !domain) throw new RangeError(`A model with ${ends} ends needs its domain.`);
  const period = ends === 'periodic' ? domain : undefined;
  const data =
    exact === undefined
      ? within('initial', () => dataOf(equation, initial, period))
      : within('exact', () => exactData(exact, period));
  const model = { equation, initial, ends, ...data };
  if (ends === 'exact' && domain) {
    if (data.motion !== 'exact') {
      throw new InputError('boundary: "exact" needs an exact solution: one solitary wave, or an "exact" formula');
    }
    const endValues = (t: number): Boundary => ({
      left: data.profile(domain[0], t),
      right: data.profile(domain[1], t),
    });
    return { ...model, boundary: endValues(0), endValues };
  }
  const stated = typeof spec.boundary === 'object' ? spec.boundary : {};
  const boundary = { left: period ? 0 : inflowOf(initial), right: 0, ...stated };
  return { ...model, boundary, endValues: () => boundary };
}

function inflowOf(data: InitialData): number {
  if (data.kind === 'sum') return data.terms.reduce((total, term) => total + inflowOf(term), 0);
  return data.kind === 'bore' && !data.localised ? data.amplitude : 0;
}
