/** Passes as JavaScript: the twin of simd.ts. The source holds only indices, never a user's text or numbers. */

import { keptCode } from './kept-code.js';
import type { Pass } from './pass.js';
import type { Read, Sequence } from './sequence.js';

type Twin = (arrays: Float64Array[], numbers: Float64Array) => void;

const SIGNS = { add: '+', sub: '-', mul: '*', div: '/' } as const;
const twinOf = keptCode((source) => new Function('arrays', 'numbers', source) as Twin);

function passTwin({ first, end, effects }: Pass): () => void {
  const arrays: Float64Array[] = [];
  const numbers: number[] = [];
  const before: string[] = [];
  const inside: string[] = [];
  const after: string[] = [];
  const names = new Map<Sequence, string>();
  let count = 0;

  function declare(lines: string[], text: string): string {
    lines.push(`let v${count} = ${text};`);
    return `v${count++}`;
  }
  const number = (value: number, cast = ''): string => declare(before, `numbers[${numbers.push(value) - 1}]${cast}`);

  function place({ array, offset, stride }: Read): string {
    if (!arrays.includes(array)) before.push(`const a${arrays.length} = arrays[${arrays.push(array) - 1}];`);
    const start = Math.abs(offset) < 16 ? offset : number(offset, ' | 0');
    return `a${arrays.indexOf(array)}[${start}${stride === 0 ? '' : ` + ${stride} * i`}]`;
  }

  function nameOf(sequence: Sequence): string {
    let name = names.get(sequence);
    if (name !== undefined) return name;
    if (typeof sequence === 'number') name = number(sequence);
    else if (sequence.kind === 'read') name = declare(sequence.stride === 0 ? before : inside, place(sequence));
    else if (sequence.kind === 'sqrt') name = declare(inside, `Math.sqrt(${nameOf(sequence.left)})`);
    else name = declare(inside, `${nameOf(sequence.left)} ${SIGNS[sequence.kind]} ${nameOf(sequence.right)}`);
    names.set(sequence, name);
    return name;
  }

  const values = effects.map(({ value }) => nameOf(value));
  effects.forEach(({ kind, target }, k) => {
    const total = kind === 'store' ? place(target) : declare(before, '0');
    const size = `Math.abs(${values[k]})`;
    if (kind === 'largest') inside.push(`if (${size} > ${total}) ${total} = ${size};`);
    else inside.push(`${total} ${kind === 'sum' ? '+=' : '='} ${values[k]};`);
    if (kind !== 'store') after.push(`${place(target)} = ${total};`);
  });
  const head = `for (let i = ${number(first, ' | 0')}; i < ${number(end, ' | 0')}; i++) {`;
  const twin = twinOf([...before, head, ...inside, '}', ...after].join('\n'));
  const given = Float64Array.from(numbers);
  return () => twin(arrays, given);
}

export function twinLoop(passes: readonly Pass[]): () => void {
  const twins = passes.map(passTwin);
  return () => {
    for (const twin of twins) twin();
  };
}
