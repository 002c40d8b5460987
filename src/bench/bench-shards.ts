/** A benchmark is dealt by sweep: one scheme on one case. */
import { inOrder, type ShardRecord } from '../support/shards.js';
import type { BenchResult } from './bench-result.js';

export function sweepJob(sweep: { case: string; scheme: string }): string {
  return `${sweep.case} ${sweep.scheme}`;
}

const MIXED = 'The shards ran on different processors or versions of Node, so their times may not be comparable.';

export function mergeBenches(parts: readonly BenchResult[], record: ShardRecord): BenchResult {
  const [first] = parts;
  const machines = new Set(parts.map(({ environment }) => JSON.stringify(environment)));
  return {
    ...first,
    sweeps: inOrder(
      record,
      parts.flatMap(({ sweeps }) => sweeps),
      sweepJob,
    ),
    points: inOrder(
      record,
      parts.flatMap(({ points }) => points),
      sweepJob,
    ),
    cheapest: first.cheapest.map((entry, i) => {
      const fastest = parts.flatMap(({ cheapest }) => cheapest[i]?.ranking ?? []);
      const ranking = inOrder(record, fastest, ({ scheme }) => sweepJob({ case: entry.case, scheme }));
      return { ...entry, ranking: ranking.sort((a, b) => a.seconds - b.seconds) };
    }),
    notices: [...first.notices, ...(machines.size > 1 ? [MIXED] : [])],
  };
}
