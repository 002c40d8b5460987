import type { Case } from '../equations/case.js';
import type { Model } from '../equations/model.js';
import type { SnapshotFile } from '../snapshots/read.js';
import type { Nodes } from './nodes.js';
import type { Truth } from './truth.js';

/** A file, set against its case. */
export interface Comparison {
  readonly file: SnapshotFile;
  /** One for each snapshot. */
  readonly grids: readonly Nodes[];
  /** With the boundary that the file is judged under. */
  readonly spec: Case;
  readonly model: Model;
  readonly truth: Truth;
  /** The largest |u| of the initial data, or of the solution that a source makes from none. */
  readonly height: number;
}
