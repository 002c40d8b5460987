import { describe, expect, it } from 'vitest';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, jointOrder, MEMBERS } from '../../support/convergence.js';

const { RLW, forced, 'Rosenau-KdV-RLW': rosenau } = MEMBERS;

describe.each(Object.entries({ RLW, rosenau, forced }))('on %s', (_, problem) => {
  const width = problem.domain[1] - problem.domain[0];

  it.each(['central-fd', 'conservative-fd', 'rbf-fd', 'sbp-fd'])('%s treats the seam as any other node', (scheme) => {
    const periodic = { ...problem, boundary: 'periodic', h: 0.4 };
    const across = finalError({ ...periodic, domain: [0, width] }, scheme);
    expect(across).toBeLessThan(0.03);
    expect(across / finalError(periodic, scheme)).toBeCloseTo(1, 4);
  });

  it.each(['central-fd', 'conservative-fd'])('%s keeps its order with the crest on an exact end', (scheme) => {
    expect(jointOrder({ ...problem, boundary: 'exact', domain: [0, 6] }, scheme)).toBeGreaterThan(1.8);
  });
});

it('moving-mesh says why it has no periodic form', () => {
  expect(() => simulate({ ...RLW, boundary: 'periodic' }, 'moving-mesh')).toThrow('pins a node');
});
