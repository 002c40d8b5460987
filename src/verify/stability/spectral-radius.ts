/** The growth of a step that has no Fourier modes, from one long run. */
import { cellsOf } from '../../simulation/setup/prepare.js';
import type { Subject } from '../subject.js';
import { type Frozen, type Growth, pulseCase, SPIKE } from './pulse.js';

/** The size of a stable run may wander by the factor `wander`, as its energy moves between the modes. */
const LONG_RUN = { cells: 32, samples: 32, steps: 1024, wander: 2 };

/** The power method, on a bounded interval and with a pulse too low for any nonlinearity. */
export async function spectralRadius(subject: Subject, problem: Frozen, tentative: boolean): Promise<Growth> {
  const { samples, steps, wander } = LONG_RUN;
  const { equation, h, dt, domain, height = 1e-4 } = problem;
  const cells = domain ? cellsOf({ domain, h }) : LONG_RUN.cells;
  const stops = Array.from({ length: samples }, (_, i) => ((i + 1) * steps) / samples);
  const solution = await subject.solve(pulseCase(problem, cells, { shape: SPIKE, height, shift: 1 }, stops), tentative);
  const sizes = solution.snapshots.map(({ u }) => Math.hypot(...u));
  const quarter = Math.max(1, Math.floor(sizes.length / 4));
  const apart = Math.max(1, ((sizes.length - quarter) * steps) / samples);
  const ratio = sizes.length > 1 ? Math.max(...sizes.slice(-quarter)) / Math.max(...sizes.slice(0, quarter)) : 1;
  const [largest, uncertainty] = [ratio ** (1 / apart), Math.log(wander) / apart];
  return {
    method: 'spectral-radius',
    speed: equation.a,
    h,
    dt,
    largest,
    uncertainty,
    modes: [],
    diverged: solution.diverged,
  };
}
