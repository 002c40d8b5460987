import type { Snapshot } from './snapshot.js';

export interface Crest {
  readonly x: number;
  readonly height: number;
}

/** The inner nodes where |u| has a local maximum, tallest first. A negative wave has a negative height. */
export function crestsOf({ x, u }: Snapshot): Crest[] {
  const crests: Crest[] = [];
  for (let i = 1; i < u.length - 1; i++) {
    const size = Math.abs(u[i]);
    if (size > Math.abs(u[i - 1]) && size >= Math.abs(u[i + 1])) crests.push({ x: x[i], height: u[i] });
  }
  return crests.sort((first, second) => Math.abs(second.height) - Math.abs(first.height));
}
