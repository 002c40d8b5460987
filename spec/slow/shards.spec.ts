import { expect, it } from 'vitest';
import { audit } from '../../src/index.js';
import { mergeShards } from '../../src/report/saved/merge.js';

it("leaves a paper's claims to one shard", async () => {
  const auditIn = (shard?) => audit(['berikelashvili-fd'], { workers: 0, shard });
  const halves = [await auditIn({ index: 1, count: 2 }), await auditIn({ index: 2, count: 2 })];
  expect(halves.map(({ papers: [{ claims }] }) => claims?.length > 0).sort()).toEqual([false, true]);
  const { results } = mergeShards(halves.map((result) => ({ file: '', result })));
  expect(JSON.stringify(results)).toBe(JSON.stringify([await auditIn()]));
});
