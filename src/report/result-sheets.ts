/** The sheets of each kind of result. */
import { allTables } from '../audit/audit-result.js';
import type { BenchResult } from '../bench/bench-result.js';
import { INVARIANTS } from '../equations/family.js';
import type { FieldSample } from '../simulation/field/simulate.js';
import { auditedSheet, overviewSheet } from './audit/sheets.js';
import { computed, parameter, type Sheet, type SheetCell, words } from './formats/sheet.js';
import { manuscriptSheets } from './manuscript/sheets.js';
import type { Reportable } from './page.js';
import { linesByScheme, tally } from './verify/phrases.js';

function plainSheet(id: string, title: string, headings: string[], rows: SheetCell[][], notes: string[] = []): Sheet {
  return { id, title, headings, rows: rows.map((cells) => ({ cells })), notes, works: [] };
}

function samplesSheet(id: string, title: string, samples: readonly FieldSample[], notes: string[]): Sheet {
  const rows = samples.map((sample) => [
    parameter(sample.t),
    ...[sample.L2, sample.Linf].map((value) => computed(value)),
    ...INVARIANTS.map((name) => computed(sample[name], 10)),
  ]);
  return plainSheet(id, title, ['t', 'L2', 'L∞', ...INVARIANTS], rows, notes);
}

function benchSheets({ cheapest, points, sweeps, notices }: BenchResult): Sheet[] {
  const ranked = cheapest.flatMap(({ case: name, target, ranking }) =>
    ranking.map(({ scheme, h, dt, Linf, seconds }) => [
      words(name),
      computed(target, 2),
      words(scheme),
      ...[h, dt].map(parameter),
      ...[Linf, seconds].map((value) => computed(value, 3)),
    ]),
  );
  const measured = points.map((point) => [
    ...[point.case, point.scheme, point.state].map(words),
    ...[point.h, point.dt].map(parameter),
    ...[point.L2, point.Linf, point.seconds].map((value) => computed(value, 3)),
  ]);
  const estimated = sweeps.flatMap(({ case: name, scheme, extrapolated = [] }) =>
    extrapolated.map(({ target, seconds }) => [words(name), computed(target, 2), words(scheme), computed(seconds, 2)]),
  );
  return [
    plainSheet(
      'bench-cheapest',
      'The fastest run of each scheme that reaches a target',
      ['Case', 'Target', 'Scheme', 'h', 'dt', 'L∞', 'Seconds'],
      ranked,
      notices,
    ),
    plainSheet(
      'bench-points',
      'Accuracy against cost',
      ['Case', 'Scheme', 'State', 'h', 'dt', 'L2', 'L∞', 'Seconds'],
      measured,
    ),
    ...(estimated.length > 0
      ? [
          plainSheet(
            'bench-extrapolated',
            'Costs that are extrapolated, not measured',
            ['Case', 'Target', 'Scheme', 'Seconds'],
            estimated,
          ),
        ]
      : []),
  ];
}

function ownSheets(result: Reportable): Sheet[] {
  switch (result.kind) {
    case 'audit': {
      if (result.manuscripts) return manuscriptSheets(result);
      const tables = allTables(result).map((table) => auditedSheet(table, result));
      return tables.length === 1 ? tables : [overviewSheet(result), ...tables];
    }
    case 'verify': {
      const rows = [...linesByScheme(result)].flatMap(([scheme, lines]) =>
        lines.map(({ law, status, summary }) => [scheme, law, status, summary].map(words)),
      );
      return [plainSheet('verify', 'The laws', ['Scheme', 'Law', 'Result', 'Measured'], rows, [tally(result)])];
    }
    case 'bench':
      return benchSheets(result);
    case 'check': {
      const verdicts = result.checks.map(({ name, outcome, message }) => `${name} ${outcome}: ${message}`);
      return [
        samplesSheet('check', `Errors and invariants of ${result.file}`, result.samples, [
          ...verdicts,
          ...result.notices,
        ]),
      ];
    }
    case 'run': {
      const { scheme, h, dt, start, samples, diverged, notices, warnings = [] } = result;
      const title = `${result.case.title ?? 'Errors and invariants'}: ${scheme}, h = ${parameter(h).text}, dt = ${dt}`;
      const ending = diverged ? [`The run diverged at t = ${diverged.t}: ${diverged.reason}.`] : [];
      return [
        samplesSheet('run', title, samples[0]?.t === 0 ? samples : [start, ...samples], [
          ...ending,
          ...warnings,
          ...notices,
        ]),
      ];
    }
  }
}

/** Why the result lacks a part, if it does. */
export function partialReason(result: Reportable): string | undefined {
  return 'partial' in result ? result.partial?.reason : undefined;
}

/** The sheets, each with a note for any of the results behind it that is partial. */
export function markedPartial(sheets: readonly Sheet[], results: readonly Reportable[]): Sheet[] {
  const warnings = results.flatMap((result) => {
    const reason = partialReason(result);
    return reason === undefined ? [] : [`The result of ${result.kind} is partial (${reason}).`];
  });
  return sheets.map((sheet) => ({ ...sheet, notes: [...warnings, ...sheet.notes] }));
}

export function sheetsOf(result: Reportable): Sheet[] {
  return markedPartial(ownSheets(result), [result]);
}
