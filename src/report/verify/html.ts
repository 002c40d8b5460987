import { counted } from '../../support/counted-nouns.js';
import { type Check, LAWS, type Law, type VerifyResult } from '../../verify/verify-result.js';
import { caseBlock } from '../formats/html/case.js';
import { panel } from '../formats/html/charts/chart.js';
import { key, picker } from '../formats/html/charts/series.js';
import { short } from '../formats/html/numbers.js';
import { badge, commandLine, list, partialBanner, plainTable, type Tally, tallies } from '../formats/html/parts.js';
import type { Anchors, Section } from '../formats/html/section.js';
import { html, type Markup, type Part } from '../formats/markup.js';
import { accuracyPanel, convergencePanel, driftPanel } from './convergence-chart.js';
import { growthChart, phaseChart } from './growth-chart.js';
import { distinctTroubles, type Line, linesByScheme, NOT_APPLICABLE } from './phrases.js';

type Groups = [scheme: string, lines: Line[]][];

const STATUSES: Readonly<Record<Check['status'], Omit<Tally, 'count'>>> = {
  passed: { tone: 'good', words: 'passed' },
  failed: { tone: 'bad', words: 'failed' },
  'not-run': { tone: 'bad', words: 'did not run' },
};

const LAW_NAMES: Readonly<Record<Law, string>> = {
  conservation: 'Conservation',
  stability: 'Stability',
  'order-space': 'Order in space',
  'order-time': 'Order in time',
  accuracy: 'Accuracy',
  boundary: 'Boundary',
  spectrum: 'Spectrum',
};

/** With more schemes than this, those that passed are folded. */
const MOST_UNFOLDED = 3;

/** The height of a chart that stands beside a key of all schemes. */
const TALL = 420;

function statusBadge({ check }: Pick<Line, 'check'>): Markup {
  return check ? badge(STATUSES[check.status].tone, STATUSES[check.status].words) : badge('none', NOT_APPLICABLE);
}

function trialsOf(lines: readonly Line[], law: Law): Check['trials'] {
  return lines.find((line) => line.law === law)?.check?.trials ?? [];
}

function troubleBlock({ check, laws }: { check: Check; laws: Law[] }): Markup {
  const trial = check.status === 'failed' ? check.trials.at(-1) : undefined;
  const facts: [string, Part][] = trial?.failure
    ? [
        ['Expected', trial.failure.expected],
        ['Measured', trial.failure.measured],
        ['Likely cause', trial.failure.cause],
        ['Case', html`${trial.name}${caseBlock(trial.case)}`],
      ]
    : [['Cause', html`<samp>${check.summary}</samp>`]];
  if (check.replay !== undefined) facts.push(['Replay', commandLine(check.replay)]);
  return html`<section class="trouble"><h3>${statusBadge({ check })} ${laws.map((law) => LAW_NAMES[law]).join(', ')} of ${check.scheme}</h3>
<dl>${facts.map(([term, fact]) => html`<dt>${term}</dt><dd>${fact}</dd>`)}</dl></section>`;
}

function matrix(groups: Groups, anchors: Anchors): Markup {
  const laws = LAWS.filter((law) => groups.some(([, lines]) => lines.some((line) => line.law === law)));
  const rows = groups.map(([scheme, lines]) => [
    html`<a href="#${anchors.of('scheme', scheme)}">${scheme}</a>`,
    ...laws.map((law) => {
      const line = lines.find((each) => each.law === law);
      const order = line?.check?.trials.at(line.check.passed ? 0 : -1)?.order;
      const observed = typeof order?.observed === 'number' && order.observed.toFixed(2);
      const isGrowing =
        line?.check?.passed && line.check.trials.some(({ spectra }) => spectra?.some(({ growing }) => growing));
      if (isGrowing) return badge('mixed', 'a mode grows');
      const measured = [observed, order?.claimed && `claims ${order.claimed}`].filter(Boolean).join(', ');
      return line && html`${statusBadge(line)}${measured && html`<br><span class="faint">${measured}</span>`}`;
    }),
  ]);
  return plainTable(['Scheme', ...laws.map((law) => LAW_NAMES[law])], rows, 'l');
}

/** The schemes whose first growth factor was measured on the same problem and grid as the first one's. */
function comparison(groups: Groups): Markup | false {
  const measured = groups.flatMap(([name, lines], index) => {
    const [trial] = trialsOf(lines, 'stability');
    const growth = trial?.growth?.[0];
    if (!growth?.modes.length) return [];
    return [
      { name, index, modes: growth.modes, problem: `${trial.name}, h = ${short(growth.h)}, dt = ${short(growth.dt)}` },
    ];
  });
  const spectra = measured.filter(({ problem }) => problem === measured[0].problem);
  if (spectra.length < 2) return false;
  const charts = html`${panel('Growth factor', growthChart(spectra, TALL))}${panel('Relative phase error', phaseChart(spectra, TALL))}`;
  return html`<h2>One step on a Fourier mode</h2>
<p class="aside">Measured on ${spectra[0].problem}. A mode grows where |g| − 1 is above zero. The schemes that keep its size coincide at zero.</p>${picker(spectra, charts)}`;
}

function growthPanel(lines: readonly Line[]): Markup | false {
  const trials = trialsOf(lines, 'stability');
  const trial = trials.find(({ failure }) => failure) ?? trials[0];
  const spectra = (trial?.growth ?? [])
    .filter(({ modes }) => modes.length > 0)
    .map(({ speed, dt, modes }, index) => ({ name: `speed ${short(speed)}, dt = ${short(dt)}`, index, modes }));
  return spectra.length > 0 && panel(`Growth factor: ${trial.name}`, html`${growthChart(spectra)}${key(spectra)}`);
}

function evidence([scheme, lines]: Groups[number], anchors: Anchors, few: boolean): Markup {
  const open = few || lines.some(({ check }) => check?.status === 'failed');
  const rows = lines.map((line) => [LAW_NAMES[line.law as Law], statusBadge(line), line.summary]);
  const conserving = trialsOf(lines, 'conservation');
  const drifting = conserving.find(({ failure }) => failure) ?? conserving[0];
  return html`<details class="fold" id="${anchors.of('scheme', scheme)}"${open && html` open`}><summary>${scheme}</summary>
${plainTable(['Law', 'Result', 'Measured'], rows, 'llw')}<div class="panels">${[
    open && accuracyPanel(trialsOf(lines, 'accuracy')),
    convergencePanel(trialsOf(lines, 'order-space'), 'h'),
    convergencePanel(trialsOf(lines, 'order-time'), 'dt'),
    drifting && driftPanel(drifting),
    open && growthPanel(lines),
  ]}</div></details>\n`;
}

export function verifySection(result: VerifyResult, anchors: Anchors): Section {
  const { checks, notApplicable, partial, seed } = result;
  const id = anchors.of('verification');
  const groups = [...linesByScheme(result)];
  const counts: Tally[] = [
    ...Object.entries(STATUSES).map(([status, look]) => ({
      ...look,
      count: checks.filter((check) => check.status === status).length,
    })),
    { tone: 'none', words: NOT_APPLICABLE, count: notApplicable.length },
  ];
  const open = checks.filter(({ passed }) => !passed).length;
  const all = counted(checks.length, 'check');
  const answer =
    checks.length === 0
      ? 'Nothing was checked'
      : open > 0
        ? `${open} of ${all} did not pass`
        : `${checks.length} of ${all} passed`;
  return {
    title: 'verification',
    links: [{ id, label: groups.length === 1 ? `Verification of ${groups[0][0]}` : 'Verification' }],
    body: html`${partial && partialBanner(partial.reason)}<p class="kicker" id="${id}">Verification of ${groups.length === 1 ? groups[0][0] : counted(groups.length, 'scheme')}</p>
<h1>${answer}</h1><p class="lead">A scheme is run as a black box and held to its case, its boundary, and what it claims of conservation, stability and order. Random cases, if any, are drawn with the seed ${seed}.</p>
${tallies(counts.filter(({ count }) => count > 0))}${list(result.notes ?? [])}${distinctTroubles(result).map(troubleBlock)}${groups.length > 1 && matrix(groups, anchors)}${comparison(groups)}
<h2>What was measured</h2>${groups.map((group) => evidence(group, anchors, groups.length <= MOST_UNFOLDED))}`,
  };
}
