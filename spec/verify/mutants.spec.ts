import { expect, it } from 'vitest';
import { isRight, mutantsOf } from '../../scripts/score/mutants.mjs';

it('makes one change to a labelled line, and tells an index from the arithmetic', () => {
  const mutants = mutantsOf('a.c', 'int n = 1 + 2;\nf = (u[i + 1] - v) / 4; // @ a');
  expect(mutants.map(({ rule, line }) => `${rule}: ${line}`)).toEqual([
    'sign: f = (u[i + 1] + v) / 4;',
    'weight: f = (u[i + 1] - v) / 5;',
    'index: f = (u[i + 2] - v) / 4;',
    'index: f = (u[i] - v) / 4;',
  ]);
  expect(mutants[0].text).toBe('int n = 1 + 2;\nf = (u[i + 1] + v) / 4;');
});

it('counts a cause as right only if it names nothing but what the line implements', () => {
  const causes = [
    { kind: 'term', coefficient: 'a' },
    { kind: 'term', coefficient: 'a,b' },
    { kind: 'term' },
    { kind: 'clock' },
  ];
  expect(causes.map((cause) => isRight(cause, ['a', 'stages']))).toEqual([true, false, false, false]);
});
