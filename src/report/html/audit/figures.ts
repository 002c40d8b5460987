import type { Figure } from '../../../audit/figures.js';
import { html, type Markup } from '../../markup.js';
import { picturePanels } from '../charts/picture.js';
import { short } from '../numbers.js';

export function figureBlock({ title, scheme, h, dt, picture, diverged }: Figure): Markup {
  return html`<figure><figcaption><b>${title}.</b> Our run of ${scheme} as described, h = ${short(h)}, dt = ${short(dt)}.
${diverged && `It diverged at t = ${diverged.t}: ${diverged.reason}.`}</figcaption>${picturePanels(picture)}</figure>`;
}
