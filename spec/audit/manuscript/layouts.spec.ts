import { describe, expect, it } from 'vitest';
import { auditOf } from '../../support/reading.js';
import { ZOO } from './zoo.js';

const MARKED = /«(.*)»/;
const spoiled = (order) => order.replace(/\d(?=[.,]\d\d(?:$|\d+e))|(?<=0\.)\d(?=\d+D)/, (digit) => Number(digit) + 1);
const nudged = (order) => order.replace(/(?<=[.,])[0-8](?=\d$)/, (digit) => Number(digit) + 1);

describe.each(Object.entries(ZOO))('a table with %s', (_, [orders, text]) => {
  it('passes with every order checked, and fails at just the one that is spoiled', async () => {
    expect(await auditOf(text.replace(MARKED, '$1'))).toMatchObject({ exit: 0, orders, notes: [] });
    const order = MARKED.exec(text)[1];
    for (const wrong of [spoiled(order), nudged(order)].filter((printed) => printed !== order)) {
      expect(await auditOf(text.replace(MARKED, wrong))).toMatchObject({
        exit: 1,
        orders,
        failed: [expect.stringContaining(wrong)],
      });
    }
  });
});

it('gets past a line of numbers that run together', async () => {
  const table = 'h,error,order\n0.4,3.472e-2,\n0.2,8.215e-3,2.08';
  expect(await auditOf(`rate: ${'1.11'.repeat(60)}x\n\n${table}`)).toMatchObject({ exit: 0, orders: 1 });
});
