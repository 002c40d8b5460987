import { SCHEMES } from '../schemes/registry.js';
import { shellWord } from '../solvers/shell.js';
import { isOutsideSolver, solverWords } from '../solvers/solver.js';
import type { Target, VerifyOptions } from './options.js';
import type { Law } from './verify-result.js';

/** The command that repeats one check, unless its scheme or a case exists only in the caller's program. */
export function replayCommand(target: Target, law: Law, settings: VerifyOptions): string | undefined {
  const { cases, replace = {}, orders, options = {}, ratio, seed } = settings;
  const solver = isOutsideSolver(target) ? target : undefined;
  const name = typeof target === 'string' ? target : SCHEMES.find((scheme) => scheme === target)?.id;
  if ((name === undefined && !solver) || cases?.some((source) => typeof source !== 'string')) return undefined;
  const flags: [string, unknown][] = [
    ['law', law],
    ...(cases ?? []).map((source): [string, unknown] => ['case', source]),
    ...Object.entries(replace).map(([flag, value]): [string, unknown] => [
      flag,
      typeof value === 'object' ? Object.values(value) : value,
    ]),
    ...Object.entries(options).map(([key, value]): [string, unknown] => ['option', `${key}=${value}`]),
    ['order-space', orders?.space],
    ['order-time', orders?.time],
    ['ratio', ratio],
    ['time-limit', solver?.timeLimit ?? settings.timeLimit],
    ['seed', cases || solver ? undefined : seed],
    ['draws', cases || solver ? undefined : settings.draws],
  ];
  const words = flags.flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, String(value)]));
  return [
    'wavecheck',
    'verify',
    ...(name === undefined ? [] : [name]),
    ...(solver ? solverWords(solver) : []),
    ...words,
  ]
    .map(shellWord)
    .join(' ');
}
