import type { BenchPoint, Cheapest, CompletedPoint } from './bench-result.js';

type Priced = Pick<CompletedPoint, 'Linf' | 'seconds'>;

/** Whether no other point is at least as fast and as accurate, and better in one of the two. */
export function isOnFront(point: Priced, all: readonly Priced[]): boolean {
  return !all.some(
    ({ Linf, seconds }) =>
      Linf <= point.Linf && seconds <= point.seconds && (Linf < point.Linf || seconds < point.seconds),
  );
}

export function cheapestFor(name: string, target: number, points: readonly BenchPoint[]): Cheapest {
  const reaching = points
    .filter(
      (point): point is CompletedPoint => point.state === 'completed' && point.case === name && point.Linf <= target,
    )
    .sort((first, second) => first.seconds - second.seconds);
  const ranking = reaching
    .filter((point) => reaching.find(({ scheme }) => scheme === point.scheme) === point)
    .map(({ scheme, h, dt, Linf, seconds }) => ({ scheme, h, dt, Linf, seconds }));
  return { case: name, target, ranking };
}
