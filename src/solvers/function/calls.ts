/** Serves a request by one call of the function, by one for each time, or by one for each step. */
import { maxAbs } from '../../numerics/vectors.js';
import { stepsTo } from '../../simulation/march/clock.js';
import { RunError } from '../../support/errors.js';
import { NotFinite, type SolverAnswer } from '../answer.js';
import { Crash } from '../failures.js';
import type { SolverRequest } from '../request.js';
import {
  argumentsOf,
  argumentWords,
  type Binding,
  type Convention,
  nodesOf,
  shiftOf,
  timesOf,
} from './call-arguments.js';
import type { Evaluate, Interpreter } from './interpreter.js';
import type { Role } from './parameter-names.js';
import { type Expected, framesOf } from './returned-frames.js';

export interface Callee extends Binding {
  readonly name: string;
  readonly interpreter: Interpreter;
}

export function hasRole({ roles }: Binding, ...wanted: Role[]): boolean {
  return [...roles.values()].some((role) => wanted.includes(role));
}

/** It takes one step, and knows nothing of time. */
export const isStepper = (callee: Binding): boolean => !hasRole(callee, 'time', 'times', 'span', 'steps', 'request');

/** `asked` collects the points at which the initial data are wanted. */
function evaluator(request: SolverRequest, shift: number, asked: Set<number>): Evaluate {
  const { initial = () => 0, source = () => 0, boundary, endValues = () => boundary } = request;
  const nodes = request.x;
  const origins = [shift, nodes[0], (nodes[0] + nodes[nodes.length - 1]) / 2];
  return (name, [first = Float64Array.of(0), second = Float64Array.of(0)]) => {
    if (name === 'left' || name === 'right') return first.map((t) => endValues(t)[name]);
    if (name === 'initial') {
      for (const at of first) asked.add(at + shift);
      return first.map((at) => initial(at + shift));
    }
    const [x, t] = first.length < second.length ? [second, first] : [first, second];
    // A whole grid of the function's own making shows where it starts.
    const moved =
      x.length >= nodes.length - 1
        ? origins.find((by) => Math.abs(x[0] + by - nodes[0]) < 0.1 * (nodes[1] - nodes[0]))
        : shift;
    return x.map((at, i) => source(at + (moved ?? shift), t[t.length > 1 ? i : 0]));
  };
}

/** A function that samples the data itself must do so on the case's interval and, if at its nodes, on the case's. */
function checkSampled(asked: Set<number>, { x }: SolverRequest, size: number): void {
  const points = Float64Array.from(asked).sort();
  const [from, to, h] = [points[0], points[points.length - 1], x[1] - x[0]];
  const skipped = size === x.length - 2 ? 1 : 0;
  const gaps =
    points.length === size ? [from - x[skipped], to - x[size - 1 + skipped]] : [from - x[0], to - x[x.length - 1]];
  if (gaps.some((gap) => Math.abs(gap) > (points.length === size ? 0.1 : 2.5) * h)) {
    throw new RunError(`made a grid of ${points.length} points from ${from} to ${to}, which is not the case's`);
  }
}

function chooser(request: SolverRequest, convention: Convention): Expected['choose'] {
  const { dt, times } = request;
  const steps = times.map((t) => stepsTo(t, dt));
  const last = steps[steps.length - 1];
  const given = timesOf(request, convention).length;
  return (count, returned) => {
    const stamped = times.map((t) => returned?.findIndex((at) => Math.abs(at - t) < 1e-4 * dt) ?? -1);
    const reached = returned?.at(-1) ?? times[0];
    // A step too many or too few is a fault for the laws to find. More is a frame that was not saved.
    if (convention.clock === 'end' && stamped[0] < 0 && count > 1 && Math.abs(reached - times[0]) > 2.5 * dt) {
      throw new RunError(`returned frames up to t = ${reached}, and none at t = ${times[0]}`);
    }
    if (convention.clock === 'end') return stamped[0] >= 0 ? stamped : [count - 1];
    if (convention.clock === 'every-step')
      return count === last + 1 || count === last ? steps.map((step) => step - (last + 1 - count)) : undefined;
    // The initial data may come first.
    if (count === times.length || count === times.length + 1) return times.map((_, i) => count - times.length + i);
    if (count === last + 1) return steps;
    return count > given && !stamped.includes(-1) ? stamped : undefined;
  };
}

async function callOnce(
  callee: Callee,
  convention: Convention,
  request: SolverRequest,
  seconds: number,
): Promise<Float64Array[]> {
  const { signature, roles, interpreter } = callee;
  const { x, u0, dt, times, boundary, endValues = () => boundary } = request;
  const given = argumentsOf(callee, request, convention);
  const initial = [...roles].find(([, role]) => role === 'initial')?.[0] ?? '';
  const shown = `${callee.name}(${argumentWords(given)})`;
  const asked = new Set<number>();
  const call = { arguments: given, initial, order: signature.order, outputs: signature.outputs };
  const evaluate = evaluator(request, shiftOf(request, convention), asked);
  const { parts = [], inPlace } = await interpreter.call(call, evaluate, seconds, shown);
  const count = nodesOf(request, convention).length;
  const sizes = convention.closed ? [count, count - 1, count - 2] : [count, count + 1];
  try {
    const frames = framesOf(parts, { sizes, u0, dt, h: x[1] - x[0], choose: chooser(request, convention) });
    if (inPlace && maxAbs(u0) > 0 && frames[0].every((u, i) => u === u0[i])) throw new RunError('returned nothing');
    if (asked.size > 0) checkSampled(asked, request, frames[0].length);
    return frames.map((frame, k) => {
      const bad = frame.findIndex((u) => !Number.isFinite(u));
      if (bad >= 0) throw new NotFinite(`gave NaN or infinity at x = ${x[bad]}, t = ${times[k]}`);
      if (frame.length !== x.length - 2) return x.map((_, i) => frame[i % frame.length]);
      const { left, right } = endValues(times[k]);
      return Float64Array.from([left, ...frame, right]);
    });
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    throw new (error instanceof NotFinite ? NotFinite : Crash)(`the solver ${error.message}, in ${shown}.`);
  }
}

/** The numbers of decimals to which a function may round what it returns. */
const ROUNDINGS = [4, 5, 6, 7, 8, 9, 10];

/** The time limit holds for all the calls together. */
export async function askFunction(
  callee: Callee,
  convention: Convention,
  request: SolverRequest,
  timeLimit: number,
): Promise<SolverAnswer> {
  const { dt, times } = request;
  const started = performance.now();
  const call = (changes: Partial<SolverRequest>): Promise<Float64Array[]> => {
    const spent = Math.floor((performance.now() - started) / 100) / 10;
    return callOnce(callee, convention, { ...request, ...changes }, Math.max(0, timeLimit - spent));
  };
  const columns = convention.clock === 'end' ? [] : await call({});
  let [u0, done] = [request.u0, 0];
  for (const t of convention.clock === 'end' ? times : []) {
    if (!isStepper(callee)) columns.push(...(await call({ times: [t] })));
    else {
      for (; done < stepsTo(t, dt); done++) [u0] = await call({ u0, times: [dt] });
      columns.push(u0);
    }
  }
  const last = columns[columns.length - 1].subarray(1, -1);
  const size = Math.max(...columns.map(maxAbs));
  const binary = size * (last.every((u) => Math.fround(u) === u) ? 2 ** -23 : Number.EPSILON);
  const decimals = ROUNDINGS.find((digits) =>
    last.every((u) => Math.abs(u - Number(u.toFixed(digits))) <= 1e-15 * size),
  );
  return {
    columns,
    resolution: Math.max(binary, decimals !== undefined && size > 100 * 10 ** -decimals ? 10 ** -decimals : 0),
  };
}
