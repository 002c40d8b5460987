import { BOUNDS } from '../../../audit/verdict.js';
import { short } from '../../formats/html/numbers.js';
import { html, type Markup } from '../../formats/markup.js';
import { VERDICT_SIGNS } from './printed-table.js';

/** How the tables are marked and judged. */
export function legend(): Markup {
  const { normRelative, orderAbsolute, otherRelative, tableShare } = BOUNDS;
  const { exact, close, differs } = VERDICT_SIGNS;
  return html`<dl class="legend">
<div><dt class="printed"><b>2.58</b><u>891</u>199</dt><dd>A number as printed. The bold digits match our run of the method as described, the underlined ones only with departures.</dd></div>
<div><dt class="printed"><span class="exact"><i>${exact}</i></span> exact</dt><dd>Within one unit of the last printed digit, in the better of the two readings.</dd></div>
<div><dt class="printed"><span class="close"><i>${close}</i></span> close</dt><dd>An error norm within ${100 * normRelative}&nbsp;%, an order within ${orderAbsolute}, any other value within ${short(otherRelative)} of its size.</dd></div>
<div><dt class="printed"><span class="differs"><i>${differs}</i></span> differs</dt><dd>Neither. The line below says how far off our nearer reading is. A number without a sign was not recomputed, or round-off decides our value.</dd></div></dl>
<p class="aside">A table has up to two <dfn>readings</dfn>: as described, and with its departures. A cell <dfn>holds</dfn> if it is exact or close. A table <dfn>reproduces</dfn> if ${100 * tableShare}&nbsp;% of its computable cells hold, and half of each column.
A departure shows what reproduces the numbers, not what the authors did. One that is a <dfn>stand-in</dfn> for an unknown method, or is <dfn>fitted</dfn> to the cells, explains nothing, and its table is counted apart.</p>`;
}
