/** A verification as JUnit XML: a suite for each scheme. A check that did not run is an error, not a skip. */
import type { VerifyResult } from '../../verify/verify-result.js';
import { html, type Markup } from '../formats/markup.js';
import { details, type Line, linesByScheme, NOT_APPLICABLE } from './phrases.js';

/** What XML 1.0 cannot hold, even escaped. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function counts(lines: Line[]): Markup {
  const [failures, errors, skipped] = ['failed', 'not-run', undefined].map(
    (status) => lines.filter(({ check }) => check?.status === status).length,
  );
  return html`tests="${lines.length}" failures="${failures}" errors="${errors}" skipped="${skipped}"`;
}

function body({ check, summary }: Line): Markup {
  if (!check) return html`<skipped message="${NOT_APPLICABLE}: ${summary}"/>`;
  if (check.passed) return html`<system-out>${summary}</system-out>`;
  const tag = check.status === 'failed' ? 'failure' : 'error';
  return html`<${tag} message="${summary}">${details(check)}</${tag}>`;
}

export function verifyJunit(result: VerifyResult): string {
  const groups = [...linesByScheme(result)];
  const suites = groups.map(([scheme, lines]) => {
    const cases = lines.map(
      (line) => html`    <testcase classname="${scheme}" name="${line.law}">${body(line)}</testcase>\n`,
    );
    return html`  <testsuite name="${scheme}" ${counts(lines)}>\n${cases}  </testsuite>\n`;
  });
  const all = counts(groups.flatMap(([, lines]) => lines));
  const { text } =
    html`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="wavecheck verify" ${all}>\n${suites}</testsuites>\n`;
  return text.replace(FORBIDDEN, '\ufffd');
}
