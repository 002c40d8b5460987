/** Watches a run and keeps what its picture needs. */
import { INVARIANTS } from '../../equations/family.js';
import { maxAbs } from '../../numerics/vectors.js';
import type { FieldSnapshot } from '../field/measure.js';
import { timeAt } from '../march/clock.js';
import { increasing } from '../march/march.js';
import type { Picture, View } from './picture.js';
import type { Sight } from './sight.js';
import { pixelsOf, rasterOf, rounded, rounderFor, thinProfile } from './thinning.js';

export interface PictureRequest {
  /** The picture runs from the start to this step. */
  steps: number;
  views: readonly View[];
}

const MOST = { profiles: 5, fields: 2, frames: 120, samples: 30, columns: 300, fieldSide: 130, paths: 48 };

/** An invariant that starts below this has no meaningful relative drift. */
const NEAR_ZERO = 1e-12;

/** `count` whole numbers from 0 to `last`, as evenly spread as they can be. */
function spread(last: number, count: number): number[] {
  return increasing(Array.from({ length: count }, (_, i) => Math.round((i * last) / (count - 1))));
}

/** Every n-th whole number up to `last`, so that the gaps are equal. */
function strided(last: number, most: number): number[] {
  const stride = Math.max(1, Math.ceil(last / most));
  return Array.from({ length: Math.floor(last / stride) + 1 }, (_, i) => i * stride);
}

export class Camera {
  /** The steps at which it must `see` the run, in order and starting with 0. */
  readonly stops: number[];
  private readonly stills: number[];
  private readonly frames: number[];
  private readonly samples: number[];
  private readonly views: ReadonlySet<View>;
  private readonly taken: Picture;
  private readonly lines: Float64Array[] = [];
  private until = 0;
  private plane?: number;
  private start?: (number | undefined)[];

  constructor(
    private readonly spec: { domain: [number, number]; dt: number },
    { steps, views }: PictureRequest,
  ) {
    this.views = new Set(views);
    this.stills = spread(steps, MOST.profiles);
    this.frames = strided(steps, MOST.frames);
    this.samples = spread(steps, MOST.samples + 1);
    this.stops = increasing([...this.stills, ...this.frames, ...this.samples]);
    this.taken = { domain: spec.domain };
  }

  /** Ignores a step that is not among its stops. */
  see(steps: number, sight: Sight): void {
    const { snapshot } = sight;
    const t = timeAt(steps, this.spec.dt);
    const x = 'x' in snapshot ? snapshot.x : snapshot.axes.length === 1 ? snapshot.axes[0] : undefined;
    if (this.views.has('profiles') && this.stills.includes(steps)) {
      if (x) this.taken.profiles = [...(this.taken.profiles ?? []), thinProfile(t, x, snapshot.u)];
      else this.keepField(t, snapshot as FieldSnapshot);
    }
    if (x && this.frames.includes(steps)) {
      this.until = t;
      if (this.views.has('space-time')) this.lines.push(pixelsOf(x, snapshot.u, this.spec.domain, MOST.columns));
      if (this.views.has('mesh') && 'x' in snapshot && snapshot.h === undefined) this.keepMesh(t, x);
    }
    if (this.samples.includes(steps)) {
      if (this.views.has('error')) this.keepError(t, sight);
      if (this.views.has('drift')) this.keepDrift(t, sight);
    }
  }

  /** As far as the run has come. */
  picture(): Picture {
    const { lines, until } = this;
    return { ...this.taken, ...(lines.length > 1 && { spaceTime: { until, raster: rasterOf(lines) } }) };
  }

  /** The first field and the latest. */
  private keepField(t: number, { axes, u }: FieldSnapshot): void {
    const side = axes[0].length;
    // The middle plane of a cube is often one on which the solution vanishes.
    const largest = maxAbs(u);
    this.plane ??= Math.floor(u.findIndex((value) => Math.abs(value) === largest) / side ** 2);
    const { plane } = this;
    const nodes = spread(side - 1, Math.min(side, MOST.fieldSide));
    const raster = rasterOf(nodes.map((j) => Float64Array.from(nodes, (i) => u[i + side * (j + side * plane)])));
    const field = { t, ...(axes.length === 3 && { z: rounded(axes[2][plane]) }), raster };
    this.taken.fields = [...(this.taken.fields ?? []).slice(0, MOST.fields - 1), field];
  }

  private keepMesh(t: number, x: Float64Array): void {
    const nodes = strided(x.length - 1, MOST.paths);
    const round = rounderFor((x[x.length - 1] - x[0]) / 10);
    this.taken.mesh ??= { t: [], paths: nodes.map(() => []) };
    this.taken.mesh.t.push(t);
    for (const [path, node] of nodes.entries()) this.taken.mesh.paths[path].push(round(x[node]));
  }

  private keepError(t: number, { measure }: Sight): void {
    const [L2, Linf] = [measure('L2'), measure('Linf')];
    if (L2 === undefined || Linf === undefined) return;
    this.taken.error = [...(this.taken.error ?? []), { t, L2: rounded(L2), Linf: rounded(Linf) }];
  }

  private keepDrift(t: number, { measure }: Sight): void {
    const values = INVARIANTS.map((name) => measure(name));
    if (values.every((value) => value === undefined)) return;
    this.start ??= values;
    const [I1, I2, I3] = this.start.map((first = 0, i) =>
      Math.abs(first) < NEAR_ZERO ? null : rounded(Math.abs((values[i] as number) / first - 1)),
    );
    this.taken.drift = [...(this.taken.drift ?? []), { t, I1, I2, I3 }];
  }
}
