/**
 * Whether a file's error is only that of its grid. Size alone would excuse any fault on a coarse grid, so the error must
 * also have the shape of the one that a sound difference scheme leaves with the same h and dt.
 */
import { gapAtEnds, scalesOf } from '../simulation/setup/data-scales.js';
import type { FileSnapshot } from '../snapshots/read.js';
import type { Comparison } from './comparison.js';
import { type Differences, differenceRun } from './difference-run.js';

/** The first two have the largest errors. The last has that of its time step alone. */
const SOUND: readonly Differences[] = [
  { order: 2, advective: 0 },
  { order: 2, advective: 1 },
  { order: 2, advective: 1 / 3 },
  { order: 4, advective: 1 / 3 },
  { order: 'spectral', advective: 0 },
];

/** The least cosine between the two errors, and the most by which the file's may be the larger. */
const ALIKE = { cosine: 0.9, ratio: 1.5 };
/** Cells × steps of one run: a second or two. */
const BUDGET = 1e7;
/** A step that turns the fastest sizeable mode by less leaves no error to speak of. */
const FINE_TURN = 0.05;
/** As a share of the height. */
const QUIET = 0.02;

/** The snapshots of the sound scheme whose error is most like the file's, if any is alike. */
export function soundLikeness({
  file: { snapshots },
  grids,
  spec,
  model,
  truth: { at },
  height,
}: Comparison): FileSnapshot[] | undefined {
  if (!at || model.boundary.left !== model.boundary.right) return undefined;
  const times = snapshots.map(({ t }) => t);
  const watched = Array.from(
    { length: model.motion === 'exact' ? 257 : 1 },
    (_, i) => (i / 256) * times[times.length - 1],
  );
  // The schemes are periodic, which is all one only while held ends are quiet.
  if (model.ends === 'exact' || gapAtEnds(model, spec.domain, watched) > QUIET * height) return undefined;
  const cells = 2 * Math.floor(grids[0].x.length / 2);
  const errorsOf = (frames: readonly FileSnapshot[]): Float64Array[] =>
    frames.map(({ u }, i) => truths[i].map((value, k) => u[k] - value));
  const truths = times.map((t, i) => at(grids[i].x, t));
  const own = errorsOf(snapshots);
  const size = dot(own, own);
  // Smooth data may steepen, so a step longer than the case's is taken only where the cost asks for it.
  const affordable = (10 * cells * times[times.length - 1]) / BUDGET;
  let dt = Math.max(spec.dt, Math.min(FINE_TURN / scalesOf(spec, model).frequency, affordable));
  let largest = 0;
  let best: { frames: FileSnapshot[]; gap: number } | undefined;
  for (const [i, differences] of SOUND.entries()) {
    if (!(size > 0 && height > 0) || (i > 1 && ALIKE.ratio ** 2 * largest < size / 4)) break;
    let run: ReturnType<typeof differenceRun>;
    while (!run) {
      if (!((cells * times[times.length - 1]) / dt <= BUDGET)) return best?.frames;
      run = differenceRun(model, spec.domain, { cells, dt, times }, differences);
      if (!run) dt = Math.min(dt, times[times.length - 1]) / 2;
    }
    const frames = snapshots.map(({ t, x }, k) => ({ t, x, u: run(grids[k].x, t) }));
    const errors = errorsOf(frames);
    const sound = dot(errors, errors);
    largest = Math.max(largest, sound);
    const shared = dot(own, errors);
    const isAlike = shared >= ALIKE.cosine * Math.sqrt(size * sound) && size <= ALIKE.ratio ** 2 * sound;
    const gap = size - 2 * shared + sound;
    if (isAlike && !(best && best.gap < gap)) best = { frames, gap };
  }
  return best?.frames;
}

function dot(a: readonly Float64Array[], b: readonly Float64Array[]): number {
  return a.reduce((total, values, i) => total + values.reduce((sum, value, k) => sum + value * b[i][k], 0), 0);
}
