import { SCHEMES } from '../schemes/registry.js';
import { shellWord } from '../solvers/shell.js';
import type { Target, VerifyOptions } from './options.js';
import type { Law } from './verify-result.js';

/** The command that repeats one check, unless its scheme or a case exists only in the caller's program. */
export function replayCommand(target: Target, law: Law, settings: VerifyOptions): string | undefined {
  const { cases, replace = {}, orders, options = {}, ratio, seed, draws } = settings;
  const solver = typeof target === 'object' && 'command' in target ? target : undefined;
  const name = typeof target === 'string' ? target : SCHEMES.find((scheme) => scheme === target)?.id;
  if ((name === undefined && !solver) || cases?.some((source) => typeof source !== 'string')) return undefined;
  const flags: [string, unknown][] = [
    ['solver', solver?.command],
    ['request', solver?.request],
    ['law', law],
    ...(cases ?? []).map((source): [string, unknown] => ['case', source]),
    ...Object.entries(replace),
    ...Object.entries(options).map(([key, value]): [string, unknown] => ['option', `${key}=${value}`]),
    ['order-space', orders?.space],
    ['order-time', orders?.time],
    ['ratio', ratio],
    ['time-limit', solver?.timeLimit ?? settings.timeLimit],
    ['seed', cases || solver ? undefined : seed],
    ['draws', cases || solver ? undefined : draws],
  ];
  const words = flags.flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, String(value)]));
  return ['wavecheck', 'verify', ...(name === undefined ? [] : [name]), ...words].map(shellWord).join(' ');
}
