/** What a diagnosis is given, and what it returns. */
import type { Case } from '../../equations/case.js';
import type { Snapshot } from '../../simulation/measure/snapshot.js';

export type CauseKind =
  'term' | 'power' | 'stencil' | 'period' | 'speed' | 'stages' | 'clock' | 'frames' | 'seam' | 'ends' | 'source';

export interface Cause {
  readonly kind: CauseKind;
  /** For a term or a stencil: the coefficient that stands before it. Several are parted by commas. */
  readonly coefficient?: string;
  /** A sentence. */
  readonly message: string;
}

export interface Patient {
  /** The snapshots are at t = 0, then at each time that the run reached. A tentative run may crash or hang. */
  solve(spec: Case, tentative?: boolean): Promise<{ snapshots: Snapshot[]; resolution: number; diverged?: string }>;
}
