/** A user's table as it was printed. */
export const MANUSCRIPT_STYLE = `
.as-printed { border-bottom: 1.5px solid var(--ink) }
.as-printed :is(th, td) { padding: .15rem 0 .15rem .7rem; text-align: right; vertical-align: baseline }
.as-printed td { white-space: nowrap }
.as-printed th { max-width: 14rem; padding-right: 1.9em; vertical-align: bottom }
.as-printed th[colspan] { max-width: none; text-align: center }
.as-printed td[colspan] { text-align: left; font-style: italic; white-space: normal }
.as-printed td i { display: inline-block; min-width: 1.6em; margin-left: .3em; color: var(--tone); font-style: normal; text-align: left }
.as-printed :is(.bad, .mixed) { background: var(--wash); color: var(--tone); font-weight: 600 }
.as-printed .none { color: var(--muted) }
.manuscript .audited h3 .faint { margin-left: .4rem; font-size: .875rem; font-weight: 400; white-space: nowrap }
.manuscript .findings { margin: .2rem 0; padding: 0; list-style: none }
.manuscript .findings li { margin: .45rem 0 }
.manuscript .findings q { quotes: none; user-select: all }
.manuscript .audited .audited { border: 0 }
.manuscript .audited .audited h3 { display: none }
@media print { .as-printed { font-size: min(.85rem, 178mm / (var(--width) * .65)) } }
`;
