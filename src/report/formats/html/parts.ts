/** Small pieces that all sections share. */
import { shellWord } from '../../../solvers/shell.js';
import { html, type Markup, type Part } from '../markup.js';

/** Each has its own sign, so that no verdict rests on colour. */
export type Tone = 'good' | 'mixed' | 'bad' | 'none';

const SIGNS: Readonly<Record<Tone, string>> = { good: '✓', mixed: '◐', bad: '✗', none: '–' };

export function sign(tone: Tone): Markup {
  return html`<i class="sign" aria-hidden="true">${SIGNS[tone]}</i>`;
}

export function badge(tone: Tone, words: string): Markup {
  return html`<span class="badge ${tone}">${sign(tone)}${words}</span>`;
}

export interface Tally {
  tone: Tone;
  count: number;
  words: string;
}

/** The large figures with which a section opens. */
export function tallies(entries: readonly Tally[]): Markup {
  return html`<ul class="tallies">${entries.map(
    ({ tone, count, words }) => html`<li class="${tone}"><b>${count}</b><span>${sign(tone)}${words}</span></li>`,
  )}</ul>`;
}

/** `align` has an l or an r for each column, or a w for prose that wraps; the last letter serves for the rest. */
export function plainTable(
  headings: readonly Part[],
  rows: readonly (readonly Part[])[],
  align: string,
  rowStyles: readonly string[] = [],
): Markup {
  const at = (i: number): string => align[Math.min(i, align.length - 1)];
  return html`<div class="scroll" tabindex="0"><table class="plain">
<thead><tr>${headings.map((heading, i) => html`<th class="${at(i)}">${heading}</th>`)}</tr></thead>
<tbody>${rows.map((row, j) => html`<tr${rowStyles[j] && html` class="${rowStyles[j]}"`}>${row.map((cell, i) => html`<td class="${at(i)}">${cell}</td>`)}</tr>\n`)}</tbody></table></div>`;
}

export function list(items: readonly Part[], style = 'notes'): Markup | false {
  return items.length > 0 && html`<ul class="${style}">${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

export function folded(summary: Part, content: Part): Markup {
  return html`<details><summary>${summary}</summary>${content}</details>`;
}

export function joined(parts: readonly Part[], separator = ', '): Part[] {
  return parts.flatMap((part, i) => (i === 0 ? [part] : [separator, part]));
}

export function commandLine(line: string): Markup {
  return html`<code class="command">${line}</code>`;
}

export function command(...words: string[]): Markup {
  return commandLine(['wavecheck', ...words].map(shellWord).join(' '));
}

export function partialBanner(reason: string, missing: readonly string[] = []): Markup {
  return html`<div class="banner" role="status"><p><b>This result is partial</b> (${reason}). Some of its work did not finish.</p>
${missing.length > 0 && folded(`${missing.length} missing`, html`<p>${missing.join('; ')}</p>`)}</div>`;
}
