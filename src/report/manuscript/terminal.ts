import type { AuditResult } from '../../audit/audit-result.js';
import type { ShownCell } from '../../audit/manuscript/manuscript-result.js';
import { tableReport } from '../audit/terminal.js';
import type { Tone } from '../formats/html/parts.js';
import { alignColumns, paint } from '../formats/terminal.js';
import {
  coverageSentence,
  guessCommand,
  guessSentence,
  headline,
  MARKS,
  nameOf,
  placeOf,
  type Shown,
  shownTables,
  stateOf,
} from './phrases.js';

const TONES: Readonly<Record<Tone, (text: string) => string>> = {
  good: paint.green,
  mixed: paint.yellow,
  bad: paint.red,
  none: paint.dim,
};

const MOST_ROWS = 40;
const WIDEST_CELL = 28;
const LONGEST_CAPTION = 200;

const cut = (text: string, length: number): string => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

function cellText({ text, mark }: ShownCell): string {
  const shown = cut(text, WIDEST_CELL);
  if (!mark) return `${shown}  `;
  const { sign, tone } = MARKS[mark];
  return mark === 'checked' ? `${shown} ${TONES[tone](sign)}` : TONES[tone](`${shown} ${sign}`);
}

/** A long table shows only its head and the rows with a finding. */
function printed({ listed: { rows } }: Shown): string {
  const shown = rows
    .filter(({ cells }, i) => i < MOST_ROWS || cells.some(({ findings }) => findings))
    .slice(0, 2 * MOST_ROWS);
  const isLabel = ({ cells }: (typeof rows)[number]): boolean => cells.length === 1;
  const lines = alignColumns(
    shown.map((row) => (isLabel(row) ? [] : ['', ...row.cells.map(cellText)])),
    'r',
  ).split('\n');
  const all = lines.map((line, i) => (isLabel(shown[i]) ? `  ${shown[i].cells[0].text}` : line));
  return [...all, ...(rows.length > shown.length ? [`  and ${rows.length - shown.length} more rows`] : [])].join('\n');
}

function tableText(shown: Shown, alone: boolean): string {
  const { listed, audited } = shown;
  const { tone, words } = stateOf(shown);
  const place = placeOf(shown);
  const title = `${paint.bold(nameOf(listed))}${place && ` (${place})`}: ${TONES[tone](words)}`;
  const caption = listed.caption && cut(listed.caption, LONGEST_CAPTION);
  const doubts = listed.doubts.map((doubt) => `${paint.yellow('not checked')} ${doubt}`);
  if (!audited)
    return [
      title,
      caption,
      ...(listed.status === 'unreadable' && doubts.length === 0 ? [coverageSentence(listed)] : doubts),
    ]
      .filter(Boolean)
      .join('\n');
  const isRecomputed = audited.counts.tested > 0 || audited.setup.scheme !== undefined;
  const findings = audited.findings.map(
    ({ severity, rule, message }) =>
      `${(severity === 'error' ? paint.red : paint.yellow)(severity)} [${rule}] ${message}`,
  );
  const about = [
    coverageSentence(listed),
    ...(listed.guess ? [`${guessSentence(listed.guess)} To confirm it:\n  ${guessCommand(listed.guess)}`] : []),
    ...(listed.standing ?? []),
    ...doubts,
  ];
  const details =
    alone || isRecomputed
      ? [about.join('\n'), tableReport(audited)]
      : [[paint.dim(listed.notices.join('\n')), ...about, ...findings].join('\n')];
  return [[title, caption].filter(Boolean).join('\n'), printed(shown), ...details].join('\n\n');
}

/** A table that is alone, or recomputed, comes with every rule's outcome. */
export function manuscriptSummary(result: AuditResult): string {
  const { manuscripts } = result;
  if (!manuscripts) return result.tables.map(tableReport).join('\n');
  const shown = shownTables(result);
  const alone = result.tables.length === 1;
  const files = manuscripts.flatMap((manuscript) => {
    const own = shown.filter((one) => one.manuscript === manuscript);
    const notes = [manuscript.unreadable ?? [], alone ? [] : manuscript.notices].flat();
    const heading =
      manuscripts.length > 1 &&
      `${paint.bold.underline(manuscript.file)}${own.length + notes.length === 0 ? ': no table' : ''}`;
    return [[heading, ...notes].filter(Boolean).join('\n'), ...own.map((one) => tableText(one, alone))];
  });
  const overview = shown.map((one) => {
    const { coverage } = one.listed;
    const { tone, words } = stateOf(one);
    const file = manuscripts.length > 1 ? [one.manuscript.name] : [];
    return [
      ...file,
      nameOf(one.listed),
      placeOf(one),
      TONES[tone](words),
      coverage ? `${coverage.checked} of ${coverage.numbers} checked` : '',
    ];
  });
  const closing = shown.length > 1 ? [alignColumns(overview), `${headline(shown)}.`] : [];
  return [...files, ...closing].filter(Boolean).join('\n\n');
}
