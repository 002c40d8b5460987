import { evaluateInSinglePrecision } from '../numerics/formula/parse.js';
import { InputError } from '../support/errors.js';
import { waveExpression } from './initial-data.js';
import { type Model, profileOf } from './model.js';
import { solitaryWave } from './solitary.js';

/** The formulas by which a paper gives the constants of its solitary wave. */
export interface WaveConstants {
  amplitude?: string;
  wavenumber?: string;
  speed?: string;
}

/** A constant may differ from the true one by rounding only, so this cannot be used to fit a wave to a table. */
const ROUNDING = 1e-5;

/** The model with those constants evaluated in single precision. */
export function withSinglePrecisionWave(model: Model, constants: WaveConstants): Model {
  if (model.initial.kind !== 'solitary') throw new InputError('"constants" needs a single solitary wave');
  const wave = { ...solitaryWave(model.equation, model.initial) };
  for (const [name, formula] of Object.entries(constants) as [keyof WaveConstants, string][]) {
    const rounded = evaluateInSinglePrecision(formula);
    if (!(Math.abs(rounded / wave[name] - 1) < ROUNDING)) {
      throw new InputError(`constants.${name} is ${rounded}, but the wave's ${name} is ${wave[name]}`);
    }
    wave[name] = rounded;
  }
  return { ...model, profile: profileOf(waveExpression(wave)) };
}
