/** The grid of papers, the findings and the printed tables. */
export const AUDIT_STYLE = `
.grid { columns: 2 30rem; column-gap: 2rem; margin: 0; padding: 0; font-size: .875rem }
.grid li { display: flex; align-items: center; gap: .2rem .5rem; padding: .3rem 0; border-bottom: 1px solid var(--line); break-inside: avoid }
.grid small { display: block; color: var(--muted) }
.grid li > a { flex: 0 0 min(14.7rem, 45%); color: inherit; text-decoration: none; line-height: 1.2 }
.grid li > a:hover { text-decoration: underline }
.tiles { display: flex; flex-wrap: wrap; gap: 2px }
.tile {
  display: flex; flex-direction: column; align-items: center; min-width: 1.5rem; padding: .15rem .1rem; border-radius: 4px;
  background: var(--wash); color: var(--tone); font-size: .75rem; font-weight: 600; line-height: 1.1; text-decoration: none;
}
.tile .sign { margin: 0 }
.highlight { display: grid; gap: .3rem 2rem; padding: 1rem 0; border-top: 1px solid var(--line); font-size: .9rem }
.highlight > * { min-width: 0; margin: 0 }
.highlight h3 { line-height: 1.35 }
.highlight div > :first-child, .highlight .notes:first-child li:first-child { margin-top: 0 }
@media screen and (min-width: 60rem) { .highlight { grid-template-columns: 18rem 1fr } }
.bar { display: inline-block; width: 5rem; margin-right: .5rem; background: var(--card) }
.bar span { display: block; height: .55rem; background: var(--bad) }
.guide { margin-top: 1.5rem; padding: 1rem 1.2rem; border-radius: 8px; background: var(--card) }
.guide h2 { margin: 0; font-size: 1.05rem }
.legend { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 13rem), 1fr)); gap: .6rem 1.5rem; margin: .6rem 0; font-size: .875rem }
.legend dd { margin: 0; color: var(--muted) }
.legend dt i { width: auto; margin: 0 }
.paper { margin-top: 3.5rem; border-top: 3px solid var(--ink) }
.paper > header { display: flex; flex-wrap: wrap; align-items: center; gap: .4rem 1.2rem; margin: .8rem 0 .5rem }
.paper h2 { margin: 0 }
.claims { margin: 0; padding: 0; font-size: .85rem }
.claims li { display: grid; gap: .1rem 1.2rem; padding: .35rem 0; border-top: 1px solid var(--line) }
.claims p { min-width: 0; margin: 0 }
@media (min-width: 40rem) { .claims li { grid-template-columns: 7.5rem 2fr 3fr } }
.audited { margin-top: 1.6rem; border-top: 1px solid var(--line) }
.audited h3 { margin-top: 1rem; font-weight: 400 }
.audited h3 span { margin-right: .4rem; font-weight: 700 }
.outcome { color: var(--muted); font-size: .875rem }
.outcome .badge { margin-right: .3rem }
.table-and-notes { display: flex; flex-wrap: wrap; align-items: flex-start; gap: .4rem 2rem; margin-top: .7rem }
.numbers { max-width: 100% }
.commentary { flex: 1 1 19rem; min-width: 0; max-width: 52rem; font-size: .85rem }
.commentary > h4:first-child { margin-top: 0 }
.commentary details { font-size: inherit }
table.printed { border-bottom: 1.5px solid var(--ink) }
.printed :is(th, td) { padding: .12rem 0 .12rem .6rem; text-align: right; vertical-align: baseline }
.printed td { white-space: nowrap }
.printed thead th { padding: .3rem 1.9em .3rem .6rem; vertical-align: bottom }
.printed tbody th { padding-inline: .2rem .5rem; text-align: left; font-weight: 400 }
.printed .row th { white-space: nowrap }
.printed tbody + tbody { border-top: 1px solid color-mix(in srgb, var(--line) 55%, transparent) }
.printed b { color: var(--good); font-weight: 650 }
.printed u { color: var(--mixed); text-decoration-thickness: 1.5px; text-underline-offset: .2em }
.printed i { display: inline-block; min-width: 1.6em; margin-left: .3em; font-style: normal; text-align: left }
.printed sup { margin-left: .1em; color: var(--ink) }
.printed .untested { color: var(--muted) }
.printed :is(.exact, .close) i { color: var(--muted) }
.printed .differs i, .printed .miss td { color: var(--bad); font-weight: 600 }
.printed .row .differs { background: var(--bad-wash) }
.printed :is(.computed, .miss) { color: var(--muted); font-size: .9em }
.printed :is(.computed, .miss) th { padding-left: .9rem; white-space: nowrap }
.printed .miss td { padding-right: .5em }
.computed { display: none }
.numbers:has(.reveal :checked) .computed, article:has(.everywhere :checked) .computed { display: table-row }
article:has(.everywhere :checked) .reveal { display: none }
.controls { display: flex; flex-wrap: wrap; gap: 0 1.2rem; color: var(--muted); font-size: .85rem }
.controls label { cursor: pointer }
.controls a { color: inherit }
.numbers .controls { contain: inline-size }
.controls input { margin-left: 0; vertical-align: -.15em }
`;
