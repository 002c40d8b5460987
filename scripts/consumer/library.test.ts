import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { type AuditResult, audit, type Case, InputError, loadCase, run } from 'wavecheck';
import 'wavecheck/vitest';

it('runs a scheme on a built-in case', () => {
  const spec: Case = { ...loadCase('rlw-wave'), times: [1] };
  expect(run(spec, 'spectral').samples[0]?.Linf).toBeLessThan(1e-4);
  expect(spec.boundary?.left).toBeUndefined();
  expect(loadCase({ ...spec, domain: [0, '2*pi'], boundary: 'periodic' }).domain[1]).toBe(2 * Math.PI);
  // @ts-expect-error: a number is no case, which only real types can know
  expect(() => loadCase(5)).toThrow(InputError);
});

it('audits a paper', async () => {
  const { tables }: AuditResult = await audit(['salih-trig-cubic'], { workers: 1 });
  expect(tables[0]?.counts.tested).toBeGreaterThan(0);
});

it('has the matchers', async () => {
  await expect('cubic-lie').toConserve('I1', { cases: ['rlw-wave'] });
});

it('has the schemas', () => {
  expect(createRequire(import.meta.url)('wavecheck/schemas/audit-result.schema.json').type).toBe('object');
});
