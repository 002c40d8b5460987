/** Names the cause of a failure by measuring the solver, or says nothing: a wrong cause costs more than none. */
import type { Case, InitialData } from '../../equations/case.js';
import { buildModel } from '../../equations/model.js';
import type { Orders } from '../../schemes/scheme.js';
import { brief } from '../number-format.js';
import type { Cause, Patient } from './cause.js';
import { endsCause, seamCause } from './edges.js';
import { bumpData, bumpFormula, difference, type Examination, examinationOf, fastestUpTo } from './examination.js';
import { countsOf, type Pace, paceOf, type Rate, rateOf } from './rates.js';
import { extrapolate, norm, regress, residualOf } from './regression.js';
import { outputsCause, sourceTimeCause, stagesCause } from './stages.js';
import { stencilCause } from './stencils.js';
import { termsCause } from './terms.js';

/** The order that stands for "spectral". */
const HIGH = 8;
/** How far the weight of a source must be from 1, and the share of it that a fit may leave. */
const SOURCE = { least: 0.02, left: 0.05 };

/** A residual that changes by this share when dt is halved is the error of the steps, not of the equation. */
const OF_DT = 0.2;

const MOST_TO_REFINE = 256;

const LEAPS: Cause = {
  kind: 'stages',
  message:
    'A step changes u by the same amount however small dt is: the old and the new level do not balance, or a term lacks its factor dt.',
};

async function rateOn(
  examination: Examination,
  initial: InitialData,
  pace: Pace,
  refinement: number,
): Promise<Rate | undefined> {
  const cells = refinement * examination.cells;
  const found = await examination.run({ initial, cells, dt: pace.dt, counts: countsOf(pace) });
  return found && rateOf(found, pace, examination.bump, cells);
}

async function sourceCause(examination: Examination, pace: Pace): Promise<Cause | undefined> {
  const { own, equation, bump } = examination;
  const formula = `${bumpFormula(bump)}*(1 + ${fastestUpTo(equation, bump.height, 2 / bump.width)}*t)`;
  const initial: InitialData = { kind: 'manufactured', formula };
  const { source = () => 0 } = buildModel({ equation: own.equation, initial });
  const rate = await rateOn(examination, initial, pace, 4);
  if (!rate) return undefined;
  const stated = rate.weak(
    rate.x.map((x) => source(x, rate.t)),
    0,
  );
  const {
    weights: [excess],
    left,
  } = regress(
    residualOf(rate, equation).map((value, j) => value - stated[j]),
    [stated],
  );
  if (!(Math.abs(excess) > SOURCE.least && left < SOURCE.left)) return undefined;
  const weight = Math.round(100 * (1 + excess)) / 100;
  const finding =
    weight === 0 ? 'is missing' : weight === -1 ? 'has its sign reversed' : `is ${brief(weight)} of the stated one`;
  return { kind: 'source', message: `The source term ${finding}.` };
}

/** A wrong factor on dt or on the terms leaves a method its order in time. Wrong weights of its stages do not. */
async function paceCause(examination: Examination, { message, coefficient }: Cause, time: number): Promise<Cause> {
  const [pace] = message.split(':');
  if (await stagesCause(examination, time)) {
    return {
      kind: 'stages',
      message: `${pace}, and its order in dt is lost: the weights of its stages do not add up to 1.`,
    };
  }
  return { kind: 'speed', coefficient, message };
}

/** A fault of the equation that the solver solves as dt tends to zero. */
async function equationCause(examination: Examination, pace: Pace, space: number): Promise<Cause | undefined> {
  const { equation, bump } = examination;
  const rates: Rate[] = [];
  for (const refinement of [1, 2, 4]) {
    const rate = await rateOn(examination, bumpData(bump), pace, refinement);
    if (!rate) return undefined;
    rates.push(rate);
  }
  const stencil = stencilCause(rates, equation, space);
  // Where a stencil is no approximation at all, the weights mean nothing.
  const cause = (stencil?.diverges ? undefined : termsCause(rates, equation)) ?? stencil?.cause;
  const halved = cause && (await rateOn(examination, bumpData(bump), { dt: pace.dt / 2, stride: 2 * pace.stride }, 4));
  if (!cause || !halved) return undefined;
  const [residual, again] = [rates[2], halved].map((rate) => residualOf(rate, equation));
  const lasting = cause.kind === 'stencil' ? residual : extrapolate(residualOf(rates[1], equation), residual);
  return norm(difference(residual, again)) < OF_DT * norm(lasting) ? cause : undefined;
}

/** A slight fault shows on finer grids, if the solver keeps enough digits for those. */
async function slightCause(examination: Examination, { stride }: Pace, space: number): Promise<Cause | undefined> {
  if (stride > 2 || examination.cells > MOST_TO_REFINE) return undefined;
  const finer = { ...examination, cells: 2 * examination.cells };
  const pace = await paceOf(finer, bumpData(finer.bump));
  return typeof pace === 'object' ? equationCause(finer, pace, space) : undefined;
}

/** `own` is the case as the user gave it. Only its equation and its interval are asked for. */
export async function findCause(patient: Patient, own: Case, claims: Partial<Orders> = {}): Promise<Cause | undefined> {
  const examination = examinationOf(patient, own);
  const { model, bump } = examination;
  const [space, time] = [claims.space, claims.time].map((order) => (order === 'spectral' ? HIGH : (order ?? 1)));
  const outputs = await outputsCause(examination);
  if (outputs) return outputs;
  const pace = await paceOf(examination, bumpData(bump));
  if (pace === 'leaps') return LEAPS;
  const inside =
    pace && ((await equationCause(examination, pace, space)) ?? (await slightCause(examination, pace, space)));
  if (inside) return inside.kind === 'speed' ? paceCause(examination, inside, time) : inside;
  const isPeriodic = model.ends === 'periodic';
  return (
    (model.source && pace ? await sourceCause(examination, pace) : undefined) ??
    (isPeriodic ? await seamCause(examination) : undefined) ??
    (await stagesCause(examination, time)) ??
    (model.source ? await sourceTimeCause(examination, time) : undefined) ??
    (isPeriodic ? undefined : await endsCause(examination))
  );
}
