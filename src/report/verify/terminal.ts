import type { VerifyResult } from '../../verify/verify-result.js';
import { alignColumns, paint } from '../formats/terminal.js';
import { details, distinctTroubles, type Line, linesByScheme, STATUS_WORDS, tally } from './phrases.js';

const indented = (text: string): string => text.replace(/^/gm, '  ');

function painted({ check, status }: Line): string {
  if (!check) return paint.yellow(status);
  return check.passed ? paint.green(status) : paint.red(status);
}

export function verifySummary(result: VerifyResult): string {
  const schemes = [...linesByScheme(result)].map(([scheme, lines]) => {
    const rows = lines.map((line) => [line.law, painted(line), line.summary]);
    return `${paint.bold(scheme)}\n${indented(alignColumns(rows))}`;
  });
  const failures = distinctTroubles(result).map(
    ({ check, laws }) =>
      `${paint.red(STATUS_WORDS[check.status])} ${check.scheme}, ${laws.join(', ')}\n${indented(details(check))}`,
  );
  const notes = result.notes ? [result.notes.map((note) => `Note: ${note}`).join('\n')] : [];
  return [schemes.join('\n'), ...notes, ...failures, tally(result)].join('\n\n');
}
