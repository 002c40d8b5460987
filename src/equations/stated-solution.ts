/** A case's "exact" formula is put to the test before any solver is held to it. */
import { parseFormula } from '../numerics/formula/parse.js';
import { maxAbs } from '../numerics/vectors.js';
import { InputError } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import type { Case } from './case.js';
import { completeEquation, memberName } from './family.js';
import { dataOf } from './initial-data.js';
import { profileOf, SPACE_TIME } from './profile.js';
import { residualOf, samplePoints } from './residual.js';

/** Constants typed to eight digits stay below this share. */
const TOLERANCE = 1e-7;
/** Up to this share, rounded constants are the likely cause. */
const ROUNDED = 1e-2;

export function checkStatedSolution(spec: Case & { exact: string }): void {
  if (spec.initial.kind === 'manufactured') {
    throw new InputError('a manufactured formula is its own exact solution, so "exact" must be left out');
  }
  const equation = completeEquation(spec.equation);
  const u = parseFormula(spec.exact, SPACE_TIME);
  const points = samplePoints(spec);
  const end = spec.times.reduce((latest, t) => Math.max(latest, t), spec.dt);
  const { size, share, x, t } = residualOf(equation, u, points, [0, toDigits(0.382 * end, 3), end]);
  if (!Number.isFinite(share))
    throw new InputError(`the formula, or a derivative, is not finite at x = ${x}, t = ${t}`);
  if (share > TOLERANCE) {
    throw new InputError(
      `the formula does not solve this ${memberName(equation)} equation. It leaves a residual of ${toDigits(size, 3)} ` +
        `at x = ${x}, t = ${t}, which is ${toDigits(100 * share, 2)} % of the largest term. ` +
        (share < ROUNDED
          ? 'If its constants are rounded, write them as formulas, such as sqrt(2)/3.'
          : 'Check the formula and the coefficients, or give it as "manufactured" initial data to have a source derived.'),
    );
  }
  const [solution, start] = [profileOf(u), dataOf(equation, spec.initial, undefined).profile];
  const gap = maxAbs(points.map((at) => solution(at, 0) - start(at, 0)));
  if (!(gap <= TOLERANCE * maxAbs(points.map((at) => start(at, 0))))) {
    throw new InputError(`at t = 0 the formula is up to ${toDigits(gap, 3)} from "initial", which may be left out`);
  }
}
