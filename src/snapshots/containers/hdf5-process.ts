/** Writes the numeric datasets and attributes of an HDF5 file to standard output, for hdf5.ts. */
import { serialize } from 'node:v8';
import { type Attribute, Dataset, type Entity, File, Group, type Reference, ready } from 'h5wasm/node';
import { InputError } from '../../support/errors.js';
import type { Hdf5Answer } from './hdf5.js';
import { rangeOf } from './octave.js';
import { DEEPEST, fromPairs, isFlat, type StoredArray, sizeOf, tally, unpacked, withoutBigInts } from './variable.js';

const CLASSES = { integer: 0, float: 1, compound: 6, reference: 7 };
/** Deflate, shuffle, Fletcher's checksum, szip, n-bit and scale-offset are built in. */
const LAST_FILTER = 6;

const [path, file] = process.argv.slice(2);
const count = tally(file);
/** Reading waits until every size has been counted. */
const readers: (() => StoredArray[])[] = [];

const isNumeric = ({ metadata }: Dataset | Attribute): boolean => metadata.type <= CLASSES.float;

function numbersOf({ value }: Dataset | Attribute): ArrayLike<number> {
  return withoutBigInts((typeof value === 'object' ? value : [value]) as ArrayLike<number>);
}

function visit(entity: Entity | null, name: string, depth: number): void {
  count(0);
  // Links to other files are not followed.
  if (!(entity instanceof Group || entity instanceof Dataset) || depth > DEEPEST) return;
  const { attrs } = entity;
  const inside = (key: string): string => (name ? `${name}/${key}` : key);
  for (const [key, attribute] of Object.entries(attrs)) {
    const { shape } = attribute;
    if (!shape || !isNumeric(attribute) || /^(?:_|MATLAB_|OCTAVE_)/.test(key)) continue;
    count(sizeOf(shape));
    readers.push(() => [{ path: inside(key), shape, values: numbersOf(attribute) }]);
  }
  if (entity instanceof Dataset) visitDataset(entity, name, depth);
  else {
    for (const key of entity.keys()) {
      // MATLAB keeps what its cells refer to under "#refs#"; Octave wraps each value in a group.
      if (!key.startsWith('#'))
        visit(entity.get(key), attrs.OCTAVE_NEW_FORMAT && key === 'value' ? name : inside(key), depth + 1);
    }
  }
}

function visitDataset(dataset: Dataset, name: string, depth: number): void {
  const { shape, metadata, attrs } = dataset;
  const isPlaceholder = attrs.MATLAB_empty || /not a netCDF variable/.test(String(attrs.NAME?.value));
  if (!shape || !isFlat(shape) || isPlaceholder || /char|logical/.test(String(attrs.MATLAB_class?.value))) return;
  const members = metadata.compound_type?.members ?? [];
  count(sizeOf(shape) * Math.max(1, members.length));
  const filter = dataset.filters.find(({ id }) => id > LAST_FILTER);
  if (filter) {
    throw new InputError(
      `${file}: ${name} is compressed with ${filter.name || filter.id}; save it with gzip or uncompressed`,
    );
  }
  if (isNumeric(dataset)) {
    const attribute = (key: string): number | undefined => attrs[key] && numbersOf(attrs[key])[0];
    readers.push(() => {
      const dimensions = attrs.DIMENSION_LIST && shape.map((_, i) => dataset.get_attached_scales(i)[0]?.slice(1) ?? '');
      return [{ path: name, shape, values: unpacked(numbersOf(dataset), attribute), dimensions }];
    });
  } else if (metadata.type === CLASSES.reference && sizeOf(shape) > 1) {
    for (const [i, reference] of (dataset.value as Reference[]).entries()) {
      // A cell has a class; without one this is a field of a struct array, and the index belongs to the struct.
      const path = attrs.MATLAB_class ? `${name}/${i + 1}` : name.replace(/[^/]*$/, (field) => `${i + 1}/${field}`);
      visit(dataset.dereference(reference) as unknown as Entity, path, depth + 1);
    }
  } else if (metadata.type === CLASSES.compound && members.every(({ type }) => type <= CLASSES.float)) {
    readers.push(() =>
      ofCompound(
        dataset,
        name,
        shape,
        members.map((member) => member.name),
      ),
    );
  }
}

/** Complex numbers, a range of Octave's, or a table with a member for each column. */
function ofCompound({ value }: Dataset, path: string, shape: number[], members: string[]): StoredArray[] {
  const flat = Float64Array.from((value as number[][]).flat(), Number);
  if (/^r(?:e|eal)?,i(?:m|mag)?$/.test(members.join())) return [{ path, shape, ...fromPairs(flat) }];
  if (members.join() === 'base,limit,increment') return [rangeOf(path, flat, count)];
  return members.map((member, k) => ({
    path: `${path}/${member}`,
    shape,
    values: flat.filter((_, i) => i % members.length === k),
  }));
}

function answer(): Hdf5Answer {
  try {
    visit(new File(path, 'r'), '', 0);
    return { arrays: readers.flatMap((read) => read()) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

await ready;
process.stdout.write(serialize(answer()));
