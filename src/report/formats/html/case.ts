import type { AnyCase } from '../../../equations/field-case.js';
import { html, type Markup } from '../markup.js';
import { equationBlock, equationTex } from './math.js';
import { short } from './numbers.js';

const ENDS = { held: '', exact: ', with the ends following the exact solution', periodic: ', periodic' };

function initialWords({ kind, ...settings }: AnyCase['initial']): string {
  if ('terms' in settings) return settings.terms.map(initialWords).join(' + ');
  const values = Object.entries(settings).map(([name, value]) => (name === 'formula' ? value : `${name} = ${value}`));
  return values.length > 0 ? `${kind} (${values.join(', ')})` : kind;
}

/** The equation, the interval and the initial data. */
export function caseBlock(spec: AnyCase): Markup {
  const interval = spec.domain.map((end) => short(end, 6)).join(', ');
  const ends = typeof spec.boundary === 'string' && ENDS[spec.boundary as keyof typeof ENDS];
  const exact = 'exact' in spec && ` Exact solution: ${spec.exact}.`;
  return html`${equationBlock(equationTex(spec))}<p class="aside">On [${interval}]${ends}. Initial data: ${initialWords(spec.initial)}.${exact}</p>`;
}
