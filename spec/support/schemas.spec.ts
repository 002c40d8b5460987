import { readdirSync, readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';

it.each(readdirSync('fixtures/schemas'))('%s is a valid JSON Schema that is named for its file', (name) => {
  const schema = JSON.parse(readFileSync(`fixtures/schemas/${name}`, 'utf8'));
  expect(new Ajv2020().validateSchema(schema)).toBe(true);
  expect(schema.$id).toBe(name);
});
