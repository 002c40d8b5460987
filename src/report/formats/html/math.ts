/** Equations as MathML. */
import temml from 'temml';
import { completeEquation } from '../../../equations/family.js';
import { type AnyCase, isFieldCase } from '../../../equations/field-case.js';
import { toDigits } from '../../../support/numbers.js';
import { html, type Markup } from '../markup.js';
import { document, markupOf } from './dom.js';

/** TeX may come from an edited file, so only what sets plain mathematics is kept of Temml's output. */
const ELEMENTS =
  /^(math|m(row|i|n|o|text|space|sub|sup|subsup|frac|sqrt|root|over|under|underover|style|padded|table|tr|td))$/;
const ATTRIBUTES = /^(mathvariant|stretchy|fence|form|separator|movablelimits|accent|[lr]space|width|displaystyle)$/;

/** Inline mathematics, which can break after each top-level operator. TeX that does not parse is shown as text. */
export function mathOf(tex: string): Markup {
  const holder = document.createElement('div');
  // Temml would hang the subscript of (u²)ₓ from the whole group, well below the others.
  const afterBracket = tex.replaceAll(')_', '){}_');
  try {
    holder.innerHTML = temml.renderToString(afterBracket, { throwOnError: true, maxSize: [4, 40] });
  } catch {
    return html`<code>${tex}</code>`;
  }
  const keep = (name: string, value: string): string | undefined => (ATTRIBUTES.test(name) ? value : undefined);
  return html`${Array.from(holder.childNodes, (node) => markupOf(node, ELEMENTS, keep))}`;
}

export function equationBlock(tex: string): Markup {
  return html`<div class="equation">${mathOf(tex)}</div>`;
}

function sum(...terms: [coefficient: number, tex: string][]): string {
  const present = terms.filter(([coefficient]) => coefficient !== 0);
  return present
    .map(([coefficient, tex]) => {
      const size = toDigits(Math.abs(coefficient), 4);
      const number = size === 1 ? '' : String(size).replace(/e\+?(.+)/, '\\cdot 10^{$1}');
      return ` ${coefficient < 0 ? '-' : '+'} ${number}${tex}`;
    })
    .join('');
}

export function equationTex(spec: AnyCase): string {
  const right = spec.initial.kind === 'manufactured' || 'source' in spec ? 'f' : '0';
  const power = (p: number): string => (p === 1 ? 'u' : `u^{${p}}`);
  if (!isFieldCase(spec)) {
    const { a, b, c, d, mu, nu, eps, p, eps2, p2 } = completeEquation(spec.equation);
    return `u_t${sum([a, 'u_x'], [eps, `${power(p)}u_x`], [eps2, `${power(p2)}u_x`], [-nu, 'u_{xx}'], [b, 'u_{xxx}'], [d, 'u_{xxxxx}'], [-mu, 'u_{xxt}'], [c, 'u_{xxxxt}'])} = ${right}`;
  }
  const { equation } = spec;
  if (equation.kind === 'efk') return `u_t${sum([equation.gamma, '\\Delta^2 u'])} - \\Delta u + u^3 - u = ${right}`;
  const { a = 0, eps = 0, p = 1, mu, dimensions } = equation;
  const slopes = `(${['u_x', 'u_y', 'u_z'].slice(0, dimensions).join(' + ')})`;
  return `u_t${sum([a, slopes], [eps, power(p) + slopes], [-mu, '\\Delta u_t'])} = ${right}`;
}
