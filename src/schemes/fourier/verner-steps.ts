/**
 * Steps of order 8 for the equations of lawson.ts by Verner's formula. With E_i = exp(L c_i dt),
 *
 *   K_i = dt N(E_i (û + Σ a_ij K_j)) / E_i,   û ← exp(L dt) (û + Σ b_i K_i).
 *
 * For a given error it needs half the values of N that extrapolation does. But the c_i go back and forth, which would
 * undo damping, and they alias the turns of a stiff mode. So it serves only where L is imaginary and bounded.
 * Its leading error is so small that the next one competes with it, and a measured order wanders about 8.
 */

import { added, type Complex, conjugated, multiplied, scaled } from '../../numerics/loops/complex.js';
import { memoised, onModes } from '../../numerics/pseudospectral/formula.js';
import { VERNER } from '../../numerics/verner.js';
import { InputError } from '../../support/errors.js';
import { type Integrator, type ModalSystem, RATE, rateOf } from './lawson.js';

const rateName = (stage: number) => `rate${stage}` as const;

/** Takes the stage's K, and sends the next stage or sets the new level. `next` is its E, or exp(L dt) − 1. */
const stageFormula = memoised((stage: number, driven: boolean) => {
  const weights = VERNER.weights[stage];
  const used = weights.flatMap((weight, j) => (weight === 0 ? [] : [j]));
  const rates: Record<`rate${number}`, 'complex'> = Object.fromEntries(used.map((j) => [rateName(j), 'complex']));
  return onModes({ ...RATE, ...rates, spectrum: 'complex', turn: 'complex', next: 'complex' }, (terms, flux) => {
    const { spectrum, turn, next } = terms;
    const known = terms as unknown as Record<string, Complex>;
    const rate = multiplied(stage === 0 ? [1, 0] : conjugated(turn), rateOf(terms, flux, driven));
    const gain = added(...used.map((j) => scaled(weights[j], j === stage ? rate : known[rateName(j)])));
    const turned = multiplied(next, added(spectrum, gain));
    if (stage + 1 < VERNER.times.length) return { set: { [rateName(stage)]: rate }, send: [turned] };
    return { set: { spectrum: added(spectrum, added(turned, gain)) } };
  });
});

export function vernerSteps(system: ModalSystem): Integrator {
  const { b, c, d, mu, nu } = system.problem.equation;
  if (nu !== 0 || d !== 0 || !(c > 0 || (mu > 0 && b === 0))) {
    throw new InputError('spectral: integrator=verner needs nu = d = 0, and either c > 0 or both mu > 0 and b = 0');
  }
  const { space, spectrum, stage: signal } = system;
  const { loops, source, wavenumbers } = space;
  const { times } = VERNER;
  const [pulls, gains, change] = [space.symbol(), space.symbol(), space.spectrum()];
  const turns = times.map(() => space.spectrum());
  const rates = Object.fromEntries(times.map((_, j) => [rateName(j), space.spectrum()]));
  const stages = turns.map((turn, i) => {
    const operands = { pulls, gains, source, ...rates, spectrum, turn, next: turns[i + 1] ?? change };
    return loops.modeLoop(stageFormula(i, system.driven), operands, signal, turns[i + 1] ? [signal] : []);
  });
  return {
    tabulate(dt) {
      for (let slot = 0; slot < gains.length; slot++) {
        gains[slot] = dt * space.gains[slot];
        pulls[slot] = loops.scale * wavenumbers[slot] * gains[slot];
      }
      system.writeChange(change, dt);
      for (let i = 1; i < times.length; i++) system.writeFlow(turns[i], times[i] * dt);
    },
    step(t, dt) {
      system.send();
      for (let i = 0; i < stages.length; i++) {
        system.force(t + times[i] * dt);
        stages[i]();
      }
    },
  };
}
