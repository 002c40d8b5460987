import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';

const TOP_DOWN = `cli report audit verify check bench literature manuscript snapshots solvers simulation schemes
  equations numerics support`.split(/\s+/);
const layerOf = (file) => TOP_DOWN.indexOf(file.split(sep)[0]);
const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));

/** Imports of types and imports on demand count too. */
const importsOf = new Map(
  files.map((file) => [
    file,
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import |import\()'(\.[^']+)'/g)].map(([, target]) =>
      join(dirname(file), `${target.replace(/\.js$/, '')}.ts`),
    ),
  ]),
);

function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) {
      for (const target of graph.get(file) ?? []) visit(target, [...path, file]);
      done.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

it('has every folder of src in a layer, and a folder for every layer', () => {
  const folders = new Set(files.filter((file) => file.includes(sep)).map((file) => file.split(sep)[0]));
  expect([...folders].sort()).toEqual(TOP_DOWN.toSorted());
});

it('imports only down the layers', () => {
  const imports = [...importsOf].flatMap(([file, targets]) => targets.map((target) => [file, target]));
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(([file, target]) => layerOf(target) < layerOf(file))).toEqual([]);
});

it('has no circle of imports', () => {
  expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] })))).toEqual(['b -> c -> b']);
  expect(circlesIn(importsOf)).toEqual([]);
});
