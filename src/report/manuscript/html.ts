/** The audit of a user's files: every table as printed, and beside it what was found. */
import type { AuditedTable, AuditResult } from '../../audit/audit-result.js';
import { counted } from '../../support/counted-nouns.js';
import { legend } from '../audit/html/legend.js';
import { tableSection } from '../audit/html/table.js';
import { RULE_STATES, ruleDetail } from '../audit/phrases.js';
import { badge, commandLine, folded, list, partialBanner, plainTable } from '../formats/html/parts.js';
import type { Anchors, Section } from '../formats/html/section.js';
import { html, Markup, type Part } from '../formats/markup.js';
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
import { printedHtml } from './printed-html.js';
import { MANUSCRIPT_STYLE } from './style.js';

const anchorOf = ({ manuscript, listed }: Shown, anchors: Anchors): string =>
  anchors.of('manuscript', manuscript.name, listed.table);
const isRecomputed = ({ audited }: Shown): boolean => (audited?.counts.tested ?? 0) > 0;

function titled(title: string, content: Part): Markup | false {
  return Boolean(content) && html`<h4>${title}</h4>${content}`;
}

/** A click selects a finding whole, with the name of its table, for a review. */
function findingsList({ listed, audited }: Shown): Markup | false {
  const items = (audited?.findings ?? []).map(
    ({ severity, rule, message }, i) =>
      html`<sup>${i + 1}</sup> ${badge(severity === 'error' ? 'bad' : 'mixed', severity)} <q>${nameOf(listed)}. ${message}</q> <span class="faint">${rule}</span>`,
  );
  return list(items, 'findings');
}

function rulesFold({ rules }: AuditedTable): Markup {
  const applied = rules.filter(({ state }) => state !== 'not-applied');
  const items = [...applied, ...rules.filter((rule) => !applied.includes(rule))].map(
    (rule) => html`<b>${rule.rule}</b> ${RULE_STATES[rule.state]}: ${ruleDetail(rule)}`,
  );
  return folded(`${applied.length} of ${counted(rules.length, 'rule')} applied`, list(items, 'bare'));
}

async function caseBlock(table: AuditedTable | undefined): Promise<Part> {
  const spec = table?.setup.case;
  if (typeof spec !== 'object') return spec && html`<p class="aside">The case is ${spec}.</p>`;
  return (await import('../formats/html/case.js')).caseBlock(spec);
}

function tableBlock(shown: Shown, result: AuditResult, anchors: Anchors): Markup {
  const { listed, audited } = shown;
  const { tone, words } = stateOf(shown);
  const { guess, standing = [], doubts, notices } = listed;
  const recomputed =
    audited && isRecomputed(shown) && tableSection({ ...audited, findings: [] }, result, anchors, false);
  return html`<section class="audited" id="${anchorOf(shown, anchors)}">
<h3><span>${nameOf(listed)}</span> ${listed.caption} <span class="faint">${placeOf(shown)}</span></h3>
<p class="outcome">${badge(tone, words)} ${coverageSentence(listed)}</p>
<div class="table-and-notes"><div class="numbers">${audited || doubts.length > 0 ? printedHtml(listed) : listed.rows.length > 0 && folded('As printed', printedHtml(listed))}</div>
<div class="commentary">${titled('Not checked', list(doubts))}${titled('Findings', findingsList(shown))}
${titled('The problem', guess && html`<p>${guessSentence(guess)} To confirm it: ${commandLine(guessCommand(guess))}</p>`)}
${titled('Among published results', list(standing))}${!recomputed && titled('Assumed', list(audited?.assumptions ?? []))}
${notices.length > 0 && folded('How the table was read', list(notices))}${audited && !recomputed && rulesFold(audited)}</div></div>${recomputed}</section>\n`;
}

function overview(shown: readonly Shown[], withFiles: boolean, anchors: Anchors): Markup {
  const rows = shown.map((one) => {
    const { listed, manuscript } = one;
    const { tone, words } = stateOf(one);
    const { coverage, guess, caption = '' } = listed;
    return [
      html`<a href="#${anchorOf(one, anchors)}">${withFiles && `${manuscript.name}, `}${nameOf(listed)}</a>`,
      placeOf(one),
      caption.length > 70 ? `${caption.slice(0, 69)}…` : caption,
      badge(tone, words),
      coverage && `${coverage.checked} of ${coverage.numbers}`,
      guess?.case,
    ];
  });
  return plainTable(['Table', 'Place', 'Caption', 'Result', 'Checked', 'Looks like'], rows, 'llwlrl');
}

function guide(shown: readonly Shown[], anchors: Anchors): Markup {
  const marks = Object.values(MARKS).map(
    ({ sign, tone, words }) =>
      html`<div><dt class="${tone}" style="color:var(--tone)">1.23 ${sign}</dt><dd>${words}</dd></div>`,
  );
  return html`<section class="guide"><h2 id="${anchors.of('key')}">How to read the tables</h2><dl class="legend">${marks}</dl>
<p class="aside">An error means that no values within the last printed digit satisfy the rule, in any plausible reading. Anything less is a note. Passing shows that the numbers are possible, not that the method gives them. Click a finding to select it.</p>
${shown.some(isRecomputed) && html`<h4>Recomputed tables</h4>${legend()}`}</section>`;
}

export async function manuscriptSection(result: AuditResult, anchors: Anchors): Promise<Section> {
  const { manuscripts = [], partial } = result;
  const shown = shownTables(result);
  const several = manuscripts.length > 1;
  const name = several ? counted(manuscripts.length, 'file') : (manuscripts[0]?.name ?? 'no file');
  const id = anchors.of('audit', name);
  const [answer, ...details] = headline(shown).split('; ');
  const files = manuscripts.map((manuscript) => {
    const blocks = shown.filter((one) => one.manuscript === manuscript).map((one) => tableBlock(one, result, anchors));
    const { file, unreadable, notices } = manuscript;
    const trouble = unreadable !== undefined && html`<p>${badge('mixed', 'not checked')} ${unreadable}</p>`;
    return html`${several && html`<h2>${file}</h2>`}${trouble}${list(notices)}${blocks}${several && !trouble && blocks.length === 0 && html`<p class="aside">No table.</p>`}`;
  });
  const unread = manuscripts.filter(({ unreadable }) => unreadable !== undefined).length;
  return {
    title: `audit of ${name}`,
    links: [{ id, label: name }],
    body: html`<style>${new Markup(MANUSCRIPT_STYLE)}</style><div class="manuscript">${partial && partialBanner(partial.reason, partial.missing)}
<p class="kicker" id="${id}">Audit of ${name}${!several && manuscripts[0]?.title && `: ${manuscripts[0].title}`}</p>
<h1>${answer}</h1><p class="lead">${[...details, ...(unread > 0 ? [`${counted(unread, 'file')} not checked`] : [])].join('; ')}.</p>
${await caseBlock(result.tables.find(({ setup }) => setup.case !== undefined))}${shown.length > 1 && overview(shown, several, anchors)}${files}${guide(shown, anchors)}</div>`,
  };
}
