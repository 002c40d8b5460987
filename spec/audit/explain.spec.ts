import { describe, expect, it } from 'vitest';
import { explain } from '../../src/audit/explain/explain.js';
import { Trials } from '../../src/audit/explain/trials.js';
import { loadPaper } from '../../src/literature/papers.js';

function firstTable(paper) {
  const { departures, ...blind } = loadPaper(paper).tables[0];
  return { departures, blind };
}
const named = (departures) => departures.map(({ name, value }) => `${name} ${value}`).sort();

describe('with its departures hidden', () => {
  it.each(['geyikli-quartic', 'berikelashvili-fd', 'karakoc-quintic'])(
    'Table 1 of %s gets them back',
    async (paper) => {
      const { departures, blind } = firstTable(paper);
      const { fixture, explanation } = await explain(blind, { workers: 0 });
      expect(named(fixture.departures)).toEqual(named(departures));
      expect(explanation).toMatchObject({ found: true, complete: true });
      expect(explanation.digitsAfter).toBeGreaterThan(explanation.digitsBefore + 1);
      expect(explanation.message).toContain(`${explanation.candidates} candidates`);
    },
  );

  it('a table of perturbed numbers gets none', async () => {
    const size = 3e-4;
    const { blind } = firstTable('berikelashvili-fd');
    const perturbed = (text, k) => text && (text.replaceAll(' ', '') * (1 + size * Math.sin(k * k))).toPrecision(7);
    const rows = blind.rows.map(({ printed, ...row }, i) => {
      const [I1, I2, I3, Linf, L2] = printed.map((text, j) => perturbed(text, 5 * i + j + 1));
      return { ...row, printed: [I1, I2, I3, L2, Linf] };
    });
    const { fixture, explanation } = await explain({ ...blind, rows }, { workers: 0 });
    expect(explanation).toMatchObject({ found: false, message: expect.stringMatching(/^No explanation found/) });
    expect(explanation.candidates).toBeGreaterThan(10);
    expect(fixture.departures).toBeUndefined();
  });
});

describe('a table that was computed with', () => {
  const times = [0, 1, 2, 3];
  const setup = { case: 'mrlw-wave', scheme: 'quintic-rubin-graves', h: 0.5, dt: 0.1 };
  const columns = ['I1', 'I2', 'I3', 'L2'].map((id) => ({ id, quantity: id }));

  async function tableWith(departures, digits = 9) {
    const rows = times.map((t) => ({ t, printed: columns.map(() => '1') }));
    const blank = { format: 1, table: '1', title: 'Made', setup, columns, rows };
    const [{ readings }] = await new Trials(blank, { workers: 0 }).of([departures]);
    const printed = (row) => readings.slice(4 * row, 4 * row + 4).map(({ value }) => value.toFixed(digits));
    return { ...blank, rows: times.map((t, row) => ({ t, printed: printed(row) })) };
  }
  const found = async (table) => (await explain(table, { workers: 0 })).fixture.departures ?? [];

  it.each(['u^4 - mu*ux^2', 'u^3 - ux^2/3', 'u^5/2 + 3*u^2'])('the integrand %s gets it back', async (value) => {
    const integrand = { name: 'integrand', value, columns: ['I3'] };
    expect(await found(await tableWith([integrand]))).toMatchObject([integrand]);
  });

  it('an integrand of no plain form gets none, however few digits it prints', async () => {
    const integrand = { name: 'integrand', value: 'u^3 - 0.4137*ux^2', columns: ['I3'] };
    for (const digits of [9, 4]) expect(await found(await tableWith([integrand], digits))).toEqual([]);
  });

  it('a wavenumber typed to six digits gets it back', async () => {
    const constants = { name: 'constants', value: { wavenumber: '0.707107' } };
    expect(await found(await tableWith([constants]))).toMatchObject([constants]);
  });
});

it('says when the time ran out', async () => {
  const { explanation } = await explain(firstTable('karakoc-quintic').blind, { workers: 0, budget: 0.001 });
  expect(explanation).toMatchObject({
    found: false,
    complete: false,
    message: expect.stringContaining('time ran out'),
  });
});
