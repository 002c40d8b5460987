/** The delay for a timer, in milliseconds. One of 2³¹ or more would fire at once. */
export function delayOf(seconds: number): number {
  return Math.min(1000 * seconds, 2 ** 31 - 1);
}
