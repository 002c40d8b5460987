import type { Figure } from '../../../audit/recompute/figures.js';
import { picturePanels } from '../../formats/html/charts/picture.js';
import { short } from '../../formats/html/numbers.js';
import { html, type Markup } from '../../formats/markup.js';

export function figureBlock({ title, scheme, h, dt, picture, diverged }: Figure): Markup {
  return html`<figure><figcaption><b>${title}.</b> Our run of ${scheme} as described, h = ${short(h)}, dt = ${short(dt)}.
${diverged && `It diverged at t = ${diverged.t}: ${diverged.reason}.`}</figcaption>${picturePanels(picture)}</figure>`;
}
