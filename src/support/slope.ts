/** The least-squares slope of log |y| against log x. */
export function logLogSlope(points: readonly (readonly number[])[]): number {
  const logs = points.map(([x, y]) => [Math.log(x), Math.log(Math.abs(y))]);
  const mean = logs.reduce((sum, [x]) => sum + x, 0) / logs.length;
  return logs.reduce((sum, [x, y]) => sum + (x - mean) * y, 0) / logs.reduce((sum, [x]) => sum + (x - mean) ** 2, 0);
}
