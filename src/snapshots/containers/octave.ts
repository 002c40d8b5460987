/** The text that Octave's `save` writes by default: each variable under "# name:" and "# type:". */
import { InputError } from '../../support/errors.js';
import { NumberReader } from '../../support/number-fields.js';
import { fromPairs, type StoredArray, sizeOf, tally, type Variable, variablesOf } from './variable.js';

export const OCTAVE_TEXT = /^# name: .*\r?\n# type: /m;
const NUMERIC = /^(?:global )?(?:float |u?int\d+ )?(?:complex )?(?:scalar|matrix)$|range$/;

/** Octave stores base:increment:limit as those three numbers. */
export function rangeOf(path: string, stored: ArrayLike<number>, count: (numbers: number) => void): StoredArray {
  const [base, limit, increment] = Array.from(stored);
  const length = Math.max(0, Math.floor(((limit - base) / increment) * (1 + 1e-14)) + 1) || 0;
  count(length);
  return { path, shape: [length], values: new Float64Array(length).map((_, i) => base + i * increment) };
}

export function octaveVariables(text: string, file: string): Variable[] {
  const count = tally(file);
  const reader = new NumberReader();
  const variables: Variable[] = [];
  /** The structs and cells that still wait for members. */
  const open: { path: string; type: string; members: number; seen: number }[] = [];
  for (const section of text.split(/^# name: /m).slice(1)) {
    const keyword = (key: string): string | undefined => new RegExp(`^# ${key}: *(.*)`, 'm').exec(section)?.[1].trim();
    const name = section.slice(0, section.indexOf('\n')).trim();
    const type = keyword('type') ?? '';
    while (open.length > 0 && open[open.length - 1].seen >= open[open.length - 1].members) open.pop();
    const parent = open.at(-1);
    if (parent) parent.seen++;
    let path = parent ? `${parent.path}/${parent.type === 'cell' ? parent.seen : name}` : name;
    // A struct array is stored as a cell for each field.
    if (parent?.type === 'cell' && open.at(-2)?.type === 'struct') path = path.replace(/([^/]*)\/(\d+)$/, '$2/$1');
    const isListed = keyword('ndims') !== undefined;
    const lengths = isListed ? /^# ndims:.*\s+(.*)/m.exec(section)?.[1].trim().split(/\s+/) : undefined;
    const shape = (lengths ?? [keyword('rows') ?? 1, keyword('columns') ?? 1]).map(Number);
    if (/struct$|^cell$|^function handle$/.test(type)) {
      count(0);
      open.push({ path, type, members: type === 'cell' ? sizeOf(shape) : Number(keyword('length') ?? 0), seen: 0 });
    }
    if (!NUMERIC.test(type) || open.some((each) => each.type === 'function handle')) continue;
    count(sizeOf(shape));
    const fields =
      section
        .slice(name.length)
        .replace(/^#.*/gm, '')
        .match(/[^\s(),]+/g) ?? [];
    const numbers = Float64Array.from(fields.slice(lengths?.length), (field) => {
      if (reader.read(field)) return reader.value;
      throw new InputError(`${file}, ${path}: "${field.slice(0, 40)}" is not a number`);
    });
    const content = type.includes('complex') ? fromPairs(numbers) : { values: numbers };
    const array = type.endsWith('range')
      ? rangeOf(path, numbers, count)
      : { path, shape, columnMajor: isListed, ...content };
    variables.push(...variablesOf(array, file));
  }
  return variables;
}
