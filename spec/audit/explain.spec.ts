import { describe, expect, it } from 'vitest';
import { explain } from '../../src/audit/explain/explain.js';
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

it('says when the time ran out', async () => {
  const { explanation } = await explain(firstTable('karakoc-quintic').blind, { workers: 0, budget: 0.001 });
  expect(explanation).toMatchObject({
    found: false,
    complete: false,
    message: expect.stringContaining('time ran out'),
  });
});
