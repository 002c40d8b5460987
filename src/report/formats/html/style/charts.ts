/** Charts, their keys, and the picking of series. */
export const CHART_STYLE = `
figure { margin: 1.2rem 0 0 }
figcaption { color: var(--muted); font-size: .875rem }
figcaption b { color: var(--ink) }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 19rem), 1fr)); gap: .8rem 1.2rem; margin: .5rem 0 }
@media screen and (min-width: 60rem) {
  .panels:has(> :nth-child(4):last-child) { grid-template-columns: 1fr 1fr; max-width: 56rem }
}
.panel { min-width: 0 }
.panel-title { margin: .2rem 0 0; font-size: .8rem; font-weight: 600 }
.chart { display: block; width: 100%; height: auto; overflow: visible; color: var(--muted); font-size: 11px }
.chart.wide { max-width: 50rem; font-size: 9px }
@media screen and (max-width: 36rem) { .chart.wide { font-size: 15px } }
.key { display: flex; flex-wrap: wrap; gap: .1rem .9rem; margin: .2rem 0 0; font-size: .78rem }
.panel .key { padding-left: 12% }
.key :is(span, label) { display: inline-flex; align-items: center; gap: .35rem }
.swatch { flex: none; overflow: visible }
.colour-bar { width: 8rem; height: .6rem; border: 1px solid var(--line) }
.picker { display: flex; flex-wrap: wrap; align-items: flex-start; gap: .5rem 2rem; margin: .6rem 0 }
.picker-charts { flex: 4 1 30rem; min-width: 0; display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 20rem), 1fr)); gap: .8rem 1.2rem }
.picker > .key { flex: 1 1 14rem; display: block; columns: 13rem }
.picker > .key label { display: flex; padding: .05rem 0; cursor: pointer; break-inside: avoid }
.key label:has(:checked) { font-weight: 700 }
.hint { color: var(--muted); column-span: all }
.hint button { font: inherit }
html:not(.scripted) .picker :is(input, .hint) { display: none }
.picking .series:not(.picked) { opacity: .1 }
.series.picked { stroke-width: 2.2 }
.extra:not(.picked) { display: none }
.name { fill: var(--ink); stroke: var(--page); stroke-width: 3px; paint-order: stroke }
`;
