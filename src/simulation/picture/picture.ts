/** What a report needs in order to draw one run: small, rounded, plain data. */

export const VIEWS = ['profiles', 'space-time', 'mesh', 'error', 'drift'] as const;
export type View = (typeof VIEWS)[number];

export interface Profile {
  t: number;
  x: number[];
  u: number[];
}

/** Values on an even grid, row by row from the bottom. */
export interface Raster {
  columns: number;
  rows: number;
  low: number;
  high: number;
  /** In base64, one signed byte b a value: u = max(−low, high) · b |b| / 127², which keeps faint ripples. */
  levels: string;
}

/** A view is absent where it was not asked for, or the run has no such thing. */
export interface Picture {
  domain: [number, number];
  profiles?: Profile[];
  /** In place of profiles: u over the square, or over the plane z of the cube where |u| starts largest. */
  fields?: { t: number; z?: number; raster: Raster }[];
  /** u over x and the times from 0 to `until`. */
  spaceTime?: { until: number; raster: Raster };
  /** The paths of some of the nodes of a moving mesh. */
  mesh?: { t: number[]; paths: number[][] };
  error?: { t: number; L2: number; Linf: number }[];
  /** |I(t) − I(0)| / |I(0)|; null for an invariant that does not exist or starts at zero. */
  drift?: { t: number; I1: number | null; I2: number | null; I3: number | null }[];
}
