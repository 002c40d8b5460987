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
