import type { BenchCase, BenchResult, Cheapest } from '../../bench/bench-result.js';
import { counted } from '../../support/counted-nouns.js';
import { caseBlock } from '../formats/html/case.js';
import { short } from '../formats/html/numbers.js';
import { folded, list, partialBanner, plainTable } from '../formats/html/parts.js';
import type { Anchors, Section } from '../formats/html/section.js';
import { html, type Markup, type Part } from '../formats/markup.js';
import { duration, remarks, standings } from './phrases.js';
import { workPrecision } from './work-precision-chart.js';

function answer({ cheapest }: BenchResult): string {
  const winners = cheapest.flatMap(({ ranking }) => ranking[0]?.scheme ?? []);
  if (winners.length === 0) return 'No scheme reached a target';
  const wins = (scheme: string): number => winners.filter((winner) => winner === scheme).length;
  const most = Math.max(...winners.map(wins));
  const best = [...new Set(winners)].filter((scheme) => wins(scheme) === most);
  const subject = best.length === 1 ? `${best[0]} is` : `${new Intl.ListFormat('en-GB').format(best)} are each`;
  return `${subject} the cheapest scheme for ${most} of ${counted(cheapest.length, 'accuracy target')}`;
}

function winnerCell(entry: Cheapest | undefined): Part {
  const [first, second] = entry?.ranking ?? [];
  if (!first) return html`<span class="faint">not reached</span>`;
  const next = second && html`<br>next: ${second.scheme}, ${short(second.seconds / first.seconds, 2)}× the time`;
  return html`<b>${first.scheme}</b> in ${duration(first.seconds)}<br><span class="faint">h = ${short(first.h)}, dt = ${short(first.dt)}${next}</span>`;
}

function cheapestTable({ cases, cheapest }: BenchResult, anchors: Anchors): Markup {
  const targets = [...new Set(cheapest.map(({ target }) => target))];
  const rows = cases.map(({ name, member }) => [
    html`<a href="#${anchors.of('bench', name)}">${name}</a><br><span class="faint">${member}</span>`,
    ...targets.map((target) => winnerCell(cheapest.find((entry) => entry.case === name && entry.target === target))),
  ]);
  return plainTable(['Case', ...targets.map((target) => `Cheapest to L∞ ≤ ${short(target)}`)], rows, 'l');
}

function caseSection(result: BenchResult, entry: BenchCase, anchors: Anchors): Markup {
  const { name, member, t, truth } = entry;
  const sweeps = result.sweeps.filter((sweep) => sweep.case === name);
  const cheapest = result.cheapest.filter((each) => each.case === name);
  const { headings, rows, alignment } = standings(result, sweeps, cheapest);
  const table = plainTable(headings, rows, alignment);
  const notes = remarks(sweeps);
  return html`<section id="${anchors.of('bench', name)}"><h2>${member}: ${name}</h2>${caseBlock(entry.case)}
<p class="aside">Errors are measured at t = ${t} from the ${truth} solution.</p>${workPrecision(result, entry)}
${rows.length > 0 && folded('Each scheme’s time to each target', table)}${notes.length > 0 && folded('Estimates, refusals, failures and start-up times', list(notes))}</section>`;
}

export function benchSection(result: BenchResult, anchors: Anchors): Section {
  const { cases, schemes, timeLimit, partial, notices, environment } = result;
  const id = anchors.of('benchmark');
  const ours = schemes.filter(({ origin }) => origin === 'reference');
  const banner =
    partial &&
    partialBanner(
      partial.reason,
      partial.missing.map((each) => `${each.scheme} on ${each.case}`),
    );
  return {
    title: 'benchmark',
    links: [{ id, label: 'Benchmark' }],
    body: html`${banner}<p class="kicker" id="${id}">Benchmark</p><h1>${answer(result)}</h1>
<p class="lead">${counted(schemes.length, 'scheme')} on ${counted(cases.length, 'case')}, each with h and dt refined as far as runs of up to ${timeLimit} s allow.
The times are for these implementations on one machine (${environment.cpu}), so compare their ratios. ${ours.map(({ id: name }) => `${name} is wavecheck’s own reference solver. `)}</p>
${list(notices)}${cheapestTable(result, anchors)}${cases.map((entry) => caseSection(result, entry, anchors))}`,
  };
}
