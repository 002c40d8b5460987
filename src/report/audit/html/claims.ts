/** What a paper claims of its method, against what was measured. */
import type { AuditedClaim } from '../../../audit/claims/claim.js';
import { badge, commandLine, type Tone } from '../../formats/html/parts.js';
import { html, type Markup } from '../../formats/markup.js';
import { claimWords } from '../outcomes.js';

const VERDICTS: Readonly<Record<AuditedClaim['verdict'], [Tone, string]>> = {
  holds: ['good', 'not refuted'],
  refuted: ['bad', 'refuted'],
  untested: ['none', 'not tested'],
};

function claimItem(claim: AuditedClaim): Markup {
  const { verdict, statement, place, scheme, counterexample, proviso } = claim;
  const label = verdict === 'holds' && proviso ? badge('mixed', 'proviso') : badge(...VERDICTS[verdict]);
  return html`<li><p>${label}</p><p><b>${statement}</b> <span class="faint">(${place}; ${scheme})</span></p>
<p>${claimWords(claim)}${counterexample && html`<br>${commandLine(counterexample)}`}</p></li>`;
}

export function claimsBlock(claims: readonly AuditedClaim[], id: string): Markup | false {
  return (
    claims.length > 0 &&
    html`<h3 id="${id}">Its claims, and what we measured</h3><ul class="claims">${claims.map(claimItem)}</ul>`
  );
}
