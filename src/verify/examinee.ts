/** A scheme or an outside solver as a whole verification sees it: across cases, repeated afresh, and diagnosed. */
import type { Case } from '../equations/case.js';
import { completeEquation } from '../equations/family.js';
import type { Orders, Scheme } from '../schemes/scheme.js';
import type { OpenSolver } from '../solvers/solver.js';
import type { Cause } from './diagnosis/cause.js';
import { type RunSettings, runsOf } from './outside/runs.js';
import { type Study, study } from './outside/study.js';
import { type Subject, type SubjectSettings, schemeSubject } from './subject.js';
import type { Failure } from './verify-result.js';

export interface Examinee {
  readonly claims: Pick<Subject, 'stability' | 'within'> & { takesPeriods?: boolean };
  /** A case that is derived from another takes over what the solver has shown on that one. */
  on(spec: Case, derivedFrom?: Case): Promise<{ subject: Subject; spec: Case }>;
  /** Whether it is to be given a manufactured solution beside its own case. */
  takesSource(): Promise<boolean>;
  /** The same, sharing no run and no memory with this one. */
  repeat(): Promise<Examinee>;
  /** With its cause, where that can be measured. */
  explained(spec: Case, failure: Failure, derivedFrom?: Case): Promise<Failure>;
}

function once<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** Faults of bookkeeping are proved by the law that finds them. Any other cause is measured, once for a case. */
function explainer(on: Examinee['on']): Examinee['explained'] {
  const sources = new Map<Case, Case | undefined>();
  const causeOn = once(async (given: Case): Promise<Cause | undefined> => {
    const { subject, spec } = await on(given, sources.get(given));
    const flaw = subject.traits?.flaw;
    if (flaw?.diagnosis) return { kind: flaw.diagnosis.kind as Cause['kind'], message: flaw.cause };
    const { findCause } = await import('./diagnosis/find-cause.js');
    return findCause(subject, spec, subject.orders(completeEquation(spec.equation)));
  });
  return async (spec, failure, derivedFrom) => {
    if (['clock', 'frames', 'step', 'end-mode'].includes(failure.diagnosis?.kind ?? '')) return failure;
    sources.set(spec, derivedFrom);
    const cause = await causeOn(spec);
    if (!cause)
      return failure.diagnosis ? failure : { ...failure, cause: `Cause not found. Where to look: ${failure.cause}` };
    const { message, ...diagnosis } = cause;
    return { ...failure, cause: message, diagnosis };
  };
}

export function schemeExaminee(scheme: Scheme, settings: SubjectSettings): Examinee {
  const subject = schemeSubject(scheme, settings);
  const on: Examinee['on'] = async (spec) => ({ subject, spec });
  return {
    claims: { ...subject, takesPeriods: subject.periodic || scheme.ends?.includes('periodic') },
    on,
    takesSource: async () => false,
    repeat: async () => schemeExaminee(scheme, { ...settings, twins: true }),
    explained: explainer(on),
  };
}

export interface OutsideExaminee extends Examinee {
  /** What has been inferred so far, a sentence each. */
  notes(): string[];
  close(): Promise<void>;
}

/** The solver is started when it is first needed, and a second time for the repeat of a failure. */
export function outsideExaminee(
  open: () => Promise<OpenSolver>,
  settings: RunSettings & { orders?: Partial<Orders> },
): OutsideExaminee {
  let opened: OpenSolver | undefined;
  let second: OutsideExaminee | undefined;
  const notes: string[] = [];
  const start = once<void, Promise<[OpenSolver, ReturnType<typeof runsOf>]>>(async () => {
    opened = await open();
    return [opened, runsOf(opened, settings)];
  });
  const studied = once(async (spec: Case): Promise<Study> => {
    const found = await study(...(await start()), spec, settings.orders);
    notes.push(...found.notes);
    return found;
  });
  const on: Examinee['on'] = async (spec, derivedFrom) =>
    derivedFrom ? { subject: (await studied(derivedFrom)).subject, spec } : studied(spec);
  return {
    claims: {},
    on,
    takesSource: async () => (await start())[0].takes('source'),
    async repeat() {
      second ??= outsideExaminee(open, settings);
      return second;
    },
    explained: explainer(on),
    notes: () => [...new Set([...(opened?.notes ?? []), ...notes])],
    async close() {
      await Promise.all([opened?.close(), second?.close()]);
    },
  };
}
