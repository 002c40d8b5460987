// `spectral` against the best of baselines/spectral.py, each with the integrator, the grid and the steps that suit it best.
import { builtInCase } from '../../dist/equations/case-file.js';
import { prepare } from '../../dist/simulation/setup/prepare.js';
import { python } from './contenders.mjs';
import { atLeast, interleaved, ratio } from './figures.mjs';

const CASE = builtInCase('rlw-wave-wide');
const END = CASE.times.at(-1);
/** The sizes at which FFTs are fast. Each side tries the smallest few that can reach the error. */
const GRIDS = [96, 100, 108, 112, 120, 128, 140, 144, 160, 180, 192, 200, 216, 224, 240, 256, 288, 320];
const TRIED = 4;
/** The choices that go on from the tuning to the timing. */
const FINALISTS = 3;
const ROUNDS = 5;

function timed({ method, nodes, steps }, repeats) {
  const size = { h: (CASE.domain[1] - CASE.domain[0]) / nodes, dt: END / steps, times: [END] };
  const { scheme, problem, options } = prepare({ ...CASE, ...size }, 'spectral', { integrator: method });
  const found = { method, nodes, steps, seconds: Number.POSITIVE_INFINITY, whole: Number.POSITIVE_INFINITY };
  let u;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const start = performance.now();
    const stepper = scheme.create(problem, options);
    const ready = performance.now();
    for (let step = 0; step < steps; step++) stepper.step();
    u = stepper.values();
    const end = performance.now();
    found.seconds = Math.min(found.seconds, (end - ready) / 1e3);
    found.whole = Math.min(found.whole, (end - start) / 1e3);
  }
  return {
    ...found,
    error: Math.max(...u.map((value, j) => Math.abs(value - problem.profile(problem.grid.x[j], END)))),
  };
}

function tuned(method, target) {
  const reaches = (nodes, steps) => timed({ method, nodes, steps }, 1).error <= target;
  return GRIDS.filter((nodes) => reaches(nodes, 100))
    .slice(0, TRIED)
    .map((nodes) => {
      let steps = 1;
      while (!reaches(nodes, steps)) steps++;
      return { method, nodes, steps };
    });
}

function inScipy(job) {
  const stated = { ...CASE.equation, ...CASE.initial, domain: CASE.domain, t: END, ...job };
  return JSON.parse(python(['spectral.py', JSON.stringify(stated)]).stdout);
}

/** The clock, the integrators of ours that take part, and the row's words. */
const ROWS = [
  ['seconds', ['extrapolation', 'verner'], 'steps'],
  ['seconds', ['extrapolation'], 'steps, default options'],
  ['whole', ['extrapolation', 'verner'], 'set-up and steps'],
];

export function* spectral() {
  for (const target of [1e-6, 1e-10]) {
    const own = ['extrapolation', 'verner'].flatMap((method) => tuned(method, target));
    const choices = inScipy({ target, grids: GRIDS, tried: TRIED }).slice(0, FINALISTS);
    const all = interleaved(ROUNDS, [
      () => inScipy({ choices, repeats: 30 }),
      () => own.map((choice) => timed(choice, 200)),
    ]);
    if (!all.flat(2).every(({ error }) => error <= target)) throw new Error(`a timed run missed ${target}`);
    for (const [clock, methods, what] of ROWS) {
      const sides = [all[0], all[1].map((runs) => runs.filter(({ method }) => methods.includes(method)))];
      const best = (runs) => runs.reduce((one, other) => (other[clock] < one[clock] ? other : one));
      const [theirs, mine] = sides.map((rounds) => best(rounds.flat()));
      const { measured, ...figure } = ratio(
        ...sides.map((rounds) => rounds.map((runs) => best(runs)[clock])),
        'ms',
        1e3,
      );
      const sizeOf = ({ method, nodes, steps }) => `${method}, ${steps} steps on ${nodes} nodes`;
      yield {
        work: `To L∞ = ${target.toExponential()}, ${what}: SciPy / \`spectral\``,
        measured: `${measured} (${sizeOf(theirs)}; ${sizeOf(mine)})`,
        ...figure,
        target: atLeast(25),
      };
    }
  }
}
