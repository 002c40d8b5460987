import { type Expression, FUNCTIONS, OPERATORS } from './expression.js';

/** The values at the time t. The array is reused by the next call. */
export type Sampler = (t: number) => Float64Array;

/** Points a pass, few enough for every intermediate result to stay in the cache. */
const BATCH = 512;
/** Numbers that may be spent on the parts of a formula that do not change with time. */
const MOST_KEPT = 8e6;

interface Part {
  readonly id: number;
  readonly node: Expression;
  readonly operands: readonly Part[];
  readonly inSpace: boolean;
  readonly inTime: boolean;
  readonly values: Float64Array;
}

/** The distinct subexpressions, each after its operands, and so the whole one last. */
function partsOf(expression: Expression, batch: number): Part[] {
  const byNode = new Map<Expression, Part>();
  const byText = new Map<string, Part>();
  function visit(node: Expression): Part {
    const known = byNode.get(node);
    if (known) return known;
    const below = node.kind === 'binary' ? [node.left, node.right] : node.kind === 'call' ? [node.argument] : [];
    const operands = below.map(visit);
    const label = node.kind === 'binary' ? node.operator : node.kind === 'number' ? node.value : node.name;
    const text = [label, ...operands.map(({ id }) => id)].join();
    const part = byText.get(text) ?? {
      id: byText.size,
      node,
      operands,
      inSpace: node.kind === 'variable' ? node.name !== 't' : operands.some(({ inSpace }) => inSpace),
      inTime: node.kind === 'variable' ? node.name === 't' : operands.some(({ inTime }) => inTime),
      values: new Float64Array(batch).fill(node.kind === 'number' ? node.value : 0),
    };
    byText.set(text, part);
    byNode.set(node, part);
    return part;
  }
  visit(expression);
  return [...byText.values()];
}

function operate({ node, operands, values: out }: Part, count: number): void {
  const x = operands[0].values;
  if (node.kind === 'call') {
    const apply = FUNCTIONS[node.name];
    for (let i = 0; i < count; i++) out[i] = apply(x[i]);
  } else if (node.kind === 'binary') {
    const y = operands[1].values;
    const apply = OPERATORS[node.operator];
    if (node.operator === '*') for (let i = 0; i < count; i++) out[i] = x[i] * y[i];
    else if (node.operator === '+') for (let i = 0; i < count; i++) out[i] = x[i] + y[i];
    else for (let i = 0; i < count; i++) out[i] = apply(x[i], y[i]);
  }
}

/** Evaluates a formula in t and the named coordinates at the same points time after time. */
export function sampler(expression: Expression, names: readonly string[], points: readonly Float64Array[]): Sampler {
  const size = points[0].length;
  const batch = Math.min(BATCH, size);
  const parts = partsOf(expression, batch);
  const whole = parts[parts.length - 1];
  const stored = new Map<Part, Float64Array>();
  for (const part of parts) {
    if (part.node.kind === 'variable' && part.inSpace) stored.set(part, points[names.indexOf(part.node.name)]);
  }
  const inputs = new Set(parts.flatMap(({ inTime, operands }) => (inTime ? operands : [])));
  const steady = [...inputs].filter(({ inSpace, inTime }) => inSpace && !inTime);
  let work = parts.filter(({ inSpace, operands }) => inSpace && operands.length > 0);

  function sweep(targets: ReadonlyMap<Part, Float64Array>): void {
    for (let start = 0; start < size; start += batch) {
      const count = Math.min(batch, size - start);
      for (const [part, values] of stored) part.values.set(values.subarray(start, start + count));
      for (const part of work) operate(part, count);
      for (const [part, values] of targets) values.set(part.values.subarray(0, count), start);
    }
  }

  const uniform = parts.filter(({ inSpace, inTime }) => inTime && !inSpace);
  if (whole.inTime && steady.length * size <= MOST_KEPT) {
    const kept = new Map(steady.map((part) => [part, new Float64Array(size)]));
    sweep(kept);
    stored.clear();
    for (const [part, values] of kept) stored.set(part, values);
    work = work.filter(({ inTime }) => inTime);
  }
  const result = new Float64Array(size);
  const target = new Map([[whole, result]]);
  let latest: number | undefined;
  return (t) => {
    if (latest === t || (latest !== undefined && !whole.inTime)) return result;
    for (const part of uniform) {
      if (part.operands.length > 0) operate(part, 1);
      part.values.fill(part.operands.length > 0 ? part.values[0] : t);
    }
    sweep(target);
    latest = t;
    return result;
  };
}
