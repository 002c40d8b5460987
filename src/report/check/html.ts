import { basename } from 'node:path';
import type { Check, CheckResult } from '../../check/check-result.js';
import { INVARIANTS } from '../../equations/family.js';
import { counted } from '../../support/counted-nouns.js';
import { caseBlock } from '../formats/html/case.js';
import { DRIFT_CAPTION, historyPanel } from '../formats/html/charts/picture.js';
import { short } from '../formats/html/numbers.js';
import { badge, folded, list, plainTable, type Tone } from '../formats/html/parts.js';
import type { Anchors, Section } from '../formats/html/section.js';
import { html } from '../formats/markup.js';
import { samplesTable } from '../run/samples-html.js';

const TONES: Readonly<Record<Check['outcome'], Tone>> = { held: 'good', undecided: 'mixed', failed: 'bad' };

/** A longer table is folded, and a longer history is thinned before it is drawn. */
const MOST = { rows: 25, points: 400 };

function truthSentence({ truth }: CheckResult): string {
  if (truth.kind === 'none') return `There are no errors: ${truth.reason}.`;
  const source =
    truth.kind === 'exact' ? 'the exact solution' : `a reference solution, good to ${short(truth.error, 2)}`;
  return `Errors are measured from ${source}.`;
}

export function checkSection(result: CheckResult, anchors: Anchors): Section {
  const { file, read, grid, digits, samples, checks, passed, notices } = result;
  const id = anchors.of('check');
  const open = checks.filter((check) => !check.passed).length;
  const spacing = grid.h === null ? 'uneven' : `h = ${short(grid.h, 6)}`;
  const stride = Math.ceil(samples.length / MOST.points);
  const drawn = samples.filter((_, i) => (samples.length - 1 - i) % stride === 0);
  const drifts = drawn.map(({ t, drift: { I1, I2, I3 } }) => ({
    t,
    I1: Math.abs(I1),
    I2: Math.abs(I2),
    I3: Math.abs(I3),
  }));
  const rows = checks.map(({ outcome, name, message }) => [badge(TONES[outcome], outcome), name, message]);
  const table = samplesTable(samples);
  return {
    title: `check of ${file}`,
    links: [{ id, label: `Check of ${basename(file)}` }],
    body: html`<p class="kicker" id="${id}">Check of ${file}</p>
<h1>${passed ? 'All checks held' : `${open} of ${counted(checks.length, 'check')} did not hold`}</h1>
<p class="lead">${counted(samples.length, 'time')} on ${grid.nodes} nodes (${grid.kind}, ${spacing}), with u to ${digits} digits. ${truthSentence(result)}</p>
${read && html`<p class="aside">Read as ${read.format}: ${read.layout}.</p>`}
${plainTable(['Result', 'Check', 'Measured'], rows, 'llw')}${caseBlock(result.case)}${list(notices)}
<div class="panels">${historyPanel('Error', drawn, ['L2', 'Linf'])}${historyPanel(DRIFT_CAPTION, drifts, INVARIANTS)}</div>
${samples.length > MOST.rows ? folded(`All ${samples.length} times`, table) : table}`,
  };
}
