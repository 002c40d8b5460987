/** A verification as GitHub-flavoured Markdown, for a job summary. */
import type { VerifyResult } from '../../verify/verify-result.js';
import { markdownText } from '../formats/markdown.js';
import { details, distinctTroubles, linesByScheme, tally } from './phrases.js';

/** The fence is longer than any run of backticks inside it. */
function fenced(text: string): string {
  const fence = '`'.repeat(1 + Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)));
  return `${fence}text\n${text}\n${fence}`;
}

export function verifyMarkdown(result: VerifyResult): string {
  const rows = [...linesByScheme(result)].flatMap(([scheme, lines]) =>
    lines.map(({ law, check, status, summary }) => [
      markdownText(scheme),
      law,
      check?.passed === false ? `**${status}**` : status,
      markdownText(summary),
    ]),
  );
  const table = [['Scheme', 'Law', 'Result', 'Measured'], Array(4).fill('---'), ...rows].map(
    (row) => `| ${row.join(' | ')} |`,
  );
  const failures = distinctTroubles(result).map(
    ({ check, laws }) => `### ${markdownText(check.scheme)}, ${laws.join(', ')}\n\n${fenced(details(check))}`,
  );
  return `${['## wavecheck verify', markdownText(tally(result)), ...(result.notes ?? []).map(markdownText), ...failures, table.join('\n')].join('\n\n')}\n`;
}
