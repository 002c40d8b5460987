import type { AnyRunResult } from '../../simulation/any-case.js';
import { caseBlock } from '../formats/html/case.js';
import { historyPanel, picturePanels } from '../formats/html/charts/picture.js';
import { scientific, short } from '../formats/html/numbers.js';
import { badge, list } from '../formats/html/parts.js';
import type { Anchors, Section } from '../formats/html/section.js';
import { html } from '../formats/markup.js';
import { samplesTable } from './samples-html.js';

export function runSection(result: AnyRunResult, anchors: Anchors): Section {
  const { scheme, options, h, dt, cost, start, samples, diverged, notices, warnings = [], picture } = result;
  const id = anchors.of('run');
  const settings = [
    `h = ${short(h, 4)}`,
    `dt = ${short(dt, 4)}`,
    ...Object.entries(options).map((pair) => pair.join(' = ')),
  ];
  const last = samples.at(-1);
  const error = typeof last?.Linf === 'number' && `At t = ${last.t} the L∞ error is ${scientific(last.Linf)}.`;
  const sampledErrors = result.reference && historyPanel('Error from the reference solution', samples, ['L2', 'Linf']);
  return {
    title: `run of ${scheme}`,
    links: [{ id, label: `Run of ${scheme}` }],
    body: html`<p class="kicker" id="${id}">One run of ${scheme}</p><h1>${result.case.title ?? `A run of ${scheme}`}</h1>
${diverged && html`<p class="banner">${badge('bad', 'diverged')} At t = ${diverged.t} ${diverged.reason}. The results end before that.</p>`}
${warnings.map((warning) => html`<p class="banner">${badge('bad', 'warning')} ${warning}</p>`)}
<p class="lead">${cost.nodes} nodes and ${cost.steps} steps, with ${settings.join(', ')}. ${error}</p>
${caseBlock(result.case)}${list(notices)}${picture && picturePanels(picture, sampledErrors)}
${samplesTable(samples[0]?.t === 0 ? samples : [start, ...samples])}`,
  };
}
