/**
 * Sarra's rule: move the shape parameter in equal steps until the condition number K of the stencil's matrix lies in
 * a window. K falls as the parameter grows, so bisection finds the step at which that walk would end.
 *
 * Sarra, "A local radial basis function method for advection–diffusion–reaction equations on complexly shaped
 * domains", as Algorithm 1 of Dehghan and Shafieeabyaneh gives it, with their window.
 */
import { Breakdown } from '../../support/errors.js';
import { conditionNumber } from '../dense/spectrum.js';
import { FixedPoint } from './fixed-point.js';
import { type KernelName, sampleKernel } from './kernels.js';

const [LOWEST, HIGHEST] = [1e2, 1e4];
/** An εh at which K has reached its limit. */
const PEAKED = 1e6;

/** K for `size` nodes at unit spacing. */
export function stencilCondition(kernel: KernelName, size: number, shape: number): number {
  const numbers = new FixedPoint(128);
  const phi = sampleKernel(kernel, shape, size, numbers)[0].map((value) => numbers.toNumber(value));
  return conditionNumber(phi.map((_, i) => phi.map((_, k) => phi[Math.abs(i - k)])));
}

/** Walks from ε = 1. Throws a Breakdown where the walk would never end. */
export function sarraShape(kernel: KernelName, size: number, h: number, increment: number): number {
  const stop = (reason: string): never => {
    throw new Breakdown(`Sarra's rule finds no shape parameter with a condition number from 1e2 to 1e4: ${reason}`);
  };
  const floor = stencilCondition(kernel, size, PEAKED);
  if (floor > HIGHEST) stop(`with ${size} nodes in a stencil it never falls below ${floor.toExponential(1)}`);
  const start = stencilCondition(kernel, size, h);
  if (start >= LOWEST && start <= HIGHEST) return 1;
  const rising = start > HIGHEST;
  const shapeAt = (steps: number): number => 1 + (rising ? steps : -steps) * increment;
  const conditionAt = (steps: number): number =>
    shapeAt(steps) > 0 ? stencilCondition(kernel, size, shapeAt(steps) * h) : Number.POSITIVE_INFINITY;
  const arrived = (steps: number): boolean => (rising ? conditionAt(steps) <= HIGHEST : conditionAt(steps) >= LOWEST);
  let [before, after] = [0, Math.ceil(1 / increment)];
  while (!arrived(after)) [before, after] = [after, 2 * after];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (arrived(middle)) after = middle;
    else before = middle;
  }
  const reached = conditionAt(after);
  if (!(reached >= LOWEST && reached <= HIGHEST)) stop(`steps of ${increment.toPrecision(3)} pass over that window`);
  return shapeAt(after);
}
