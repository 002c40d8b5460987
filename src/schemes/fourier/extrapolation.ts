/**
 * Steps of order 8 for the equations of lawson.ts, however stiff their linear term. With E = exp(L τ), Gragg's midpoint
 * rule crosses the step in n = 2, 4, 6 and 8 substeps τ = dt/n:
 *
 *   z(1) = E (z(0) + τ N(z(0))),   z(m+1) = E (E z(m−1) + 2τ N(z(m))).
 *
 * The error of z(n) is a series in τ², so extrapolating the four results to τ = 0 gives order 8 from 17 values of N.
 * Only the departure z(m) − E^m z(0) from the linear flow is extrapolated, which keeps the weights from amplifying
 * round-off in û itself. A crossing keeps that flow in `free`, and the last two departures in `even` and `odd`.
 *
 * A mode that b or d turns by more than π in the finest substep follows the linear flow alone: no crossing resolves its
 * forcing, and the aliased sums would make it resonate.
 */
import { added, type Complex, multiplied, scaled } from '../../numerics/loops/complex.js';
import type { Sequence } from '../../numerics/loops/sequence.js';
import { memoised, onModes } from '../../numerics/pseudospectral/formula.js';
import type { Modes } from '../../numerics/tensor/modes.js';
import { type Integrator, type ModalSystem, RATE, type Rate, rateOf } from './lawson.js';

const SUBSTEPS = [2, 4, 6, 8];
const ZERO: Complex = [0, 0];

/** The first substep, from the rate at the start of the step. */
const BEGIN = onModes(
  {
    spectrum: 'complex',
    first: 'complex',
    turn: 'complex',
    span: 'number',
    even: 'complex',
    odd: 'complex',
    free: 'complex',
  },
  ({ spectrum, first, turn, span }) => {
    const [odd, free] = [multiplied(turn, scaled(span, first)), multiplied(turn, spectrum)];
    return { set: { even: ZERO, odd, free }, send: [added(free, odd)] };
  },
);

const FINISH = onModes(
  { spectrum: 'complex', change: 'complex', increment: 'complex' },
  ({ spectrum, change, increment }) => ({
    set: { spectrum: added(spectrum, added(multiplied(change, spectrum), increment)), increment: ZERO },
  }),
);

const SUBSTEP = { ...RATE, turn: 'complex', span: 'number', older: 'complex' } as const;

/** The formulas that receive the flux. */
const midpointRule = memoised((driven: boolean) => {
  const leapt = (terms: Rate & { turn: Complex; span: Sequence; older: Complex }, flux: Complex): Complex =>
    multiplied(terms.turn, added(multiplied(terms.turn, terms.older), scaled(terms.span, rateOf(terms, flux, driven))));
  return {
    FIRST: onModes({ ...RATE, first: 'complex' }, (terms, flux) => ({ set: { first: rateOf(terms, flux, driven) } })),
    LEAP: onModes({ ...SUBSTEP, free: 'complex' }, (terms, flux) => {
      const [older, free] = [leapt(terms, flux), multiplied(terms.turn, terms.free)];
      return { set: { older, free }, send: [added(free, older)] };
    }),
    END: onModes({ ...SUBSTEP, weight: 'number', increment: 'complex' }, (terms, flux) => ({
      set: { increment: added(terms.increment, scaled(terms.weight, leapt(terms, flux))) },
    })),
  };
});

export function extrapolation(system: ModalSystem): Integrator {
  const { space, spectrum, stage } = system;
  const { loops, gains, source, wavenumbers } = space;
  const [change, first, increment, free, even, odd] = [0, 1, 2, 3, 4, 5].map(() => space.spectrum());
  const [pulls, span, weight] = [space.symbol(), space.number(), space.number()];
  const { FIRST, LEAP, END } = midpointRule(system.driven);
  const takeFirst = loops.modeLoop(FIRST, { pulls, gains, source, first }, stage, []);
  const finish = loops.modeLoop(FINISH, { spectrum, change, increment }, stage, []);
  const crossings = SUBSTEPS.map((n) => {
    const turn = space.spectrum();
    const leap = (older: Modes): (() => void) =>
      loops.modeLoop(LEAP, { pulls, gains, source, turn, span, older, free }, stage, [stage]);
    return {
      substeps: n,
      /** Its Lagrange weight for τ² = 0. */
      share: SUBSTEPS.reduce((all, other) => (other === n ? all : (all * n * n) / (n * n - other * other)), 1),
      turn,
      begin: loops.modeLoop(BEGIN, { spectrum, first, turn, span, even, odd, free }, stage, [stage]),
      leaps: [leap(even), leap(odd)],
      end: loops.modeLoop(END, { pulls, gains, source, turn, span, older: even, weight, increment }, stage, []),
    };
  });
  return {
    tabulate(dt) {
      const { b, d } = system.problem.equation;
      const finest = dt / Math.max(...SUBSTEPS);
      wavenumbers.forEach((k, slot) => {
        const resolved = Math.abs((b - d * k * k) * k * k * k * gains[slot] * finest) <= Math.PI;
        pulls[slot] = resolved ? loops.scale * k * gains[slot] : 0;
      });
      system.writeChange(change, dt);
      for (const { substeps, turn } of crossings) system.writeFlow(turn, dt / substeps);
    },
    step(t, dt) {
      system.send();
      system.force(t);
      takeFirst();
      for (const { substeps, share, begin, leaps, end } of crossings) {
        const tau = dt / substeps;
        span[0] = tau;
        begin();
        span[0] = 2 * tau;
        weight[0] = share;
        for (let m = 2; m <= substeps; m++) {
          system.force(t + (m - 1) * tau);
          (m < substeps ? leaps[m % 2] : end)();
        }
      }
      finish();
    },
  };
}
