import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';

const TOP_DOWN = 'cli report audit bench verify io simulation schemes equations numerics support'.split(' ');
const layerOf = (file) => TOP_DOWN.indexOf(file.split(sep)[0]);
const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts') && file.includes(sep));

it('has every folder of src in a layer', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

it('imports only down the layers', () => {
  const imports = files.flatMap((file) =>
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, target]) => [
      file,
      join(dirname(file), target),
    ]),
  );
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(([file, target]) => layerOf(target) < layerOf(file))).toEqual([]);
});
