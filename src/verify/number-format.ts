/** Numbers as the messages of the laws show them. */
import { toDigits } from '../support/numbers.js';
import type { Order } from './verify-result.js';

export function brief(value: number, digits = 3): string {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e5);
  return plain ? String(toDigits(value, digits)) : value.toExponential(1).replace('.0e', 'e');
}

export function orderWords(order: Order): string {
  return order === 'spectral' ? 'spectral convergence' : `order ${order}`;
}

export function stepWords({ h, dt }: { h: number; dt: number }): string {
  return `h = ${brief(h)}, dt = ${brief(dt)}`;
}
