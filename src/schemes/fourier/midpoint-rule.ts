/**
 * The formulas of extrapolation.ts. A crossing keeps the linear flow E^m z(0) in `free`, and the departures from it at
 * the last even and odd substep in `even` and `odd`.
 */

import { added, type Complex, multiplied, scaled, timesI } from '../../numerics/loops/complex.js';
import { plus, power, type Sequence, times } from '../../numerics/loops/sequence.js';
import { memoised, onModes, onNodes } from '../../numerics/pseudospectral/formula.js';

const ZERO: Complex = [0, 0];

/** lower · u^(p+1) + upper · u^(p2+1), where p2 = 0 leaves that term out. A front has its straight lines put back. */
export const fluxOf = memoised((p: number, p2: number, isFront: boolean) =>
  onNodes(
    { lower: 'number', upper: 'number', ramp: 'real', line: 'real' },
    1,
    ({ lower, upper, ramp, line }, [rest]) => {
      const u = isFront ? plus(rest, ramp) : rest;
      return plus(times(lower, power(u, p + 1)), p2 === 0 ? 0 : times(upper, power(u, p2 + 1)), isFront ? line : 0);
    },
  ),
);

/** The first substep, from the rate at the start of the step. */
export const BEGIN = onModes(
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

export const FINISH = onModes(
  { spectrum: 'complex', change: 'complex', increment: 'complex' },
  ({ spectrum, change, increment }) => ({
    set: { spectrum: added(spectrum, added(multiplied(change, spectrum), increment)), increment: ZERO },
  }),
);

const RATE = { pulls: 'real', gains: 'real', source: 'complex' } as const;
const SUBSTEP = { ...RATE, turn: 'complex', span: 'number', older: 'complex' } as const;
type Rate = { pulls: Sequence; gains: Sequence; source: Complex };

/** The formulas that receive the flux. */
export const midpointRule = memoised((driven: boolean) => {
  const rate = ({ pulls, gains, source }: Rate, flux: Complex): Complex =>
    added(timesI(scaled(pulls, flux)), scaled(driven ? gains : 0, source));
  const leapt = (terms: Rate & { turn: Complex; span: Sequence; older: Complex }, flux: Complex): Complex =>
    multiplied(terms.turn, added(multiplied(terms.turn, terms.older), scaled(terms.span, rate(terms, flux))));
  return {
    FIRST: onModes({ ...RATE, first: 'complex' }, (terms, flux) => ({ set: { first: rate(terms, flux) } })),
    LEAP: onModes({ ...SUBSTEP, free: 'complex' }, (terms, flux) => {
      const [older, free] = [leapt(terms, flux), multiplied(terms.turn, terms.free)];
      return { set: { older, free }, send: [added(free, older)] };
    }),
    END: onModes({ ...SUBSTEP, weight: 'number', increment: 'complex' }, (terms, flux) => ({
      set: { increment: added(terms.increment, scaled(terms.weight, leapt(terms, flux))) },
    })),
  };
});
