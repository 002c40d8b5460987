/** Colours, type, and the pieces that all sections share. */
export const BASE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --card: #f5f6f8; --ink: #1b2129; --muted: #59636f; --line: #dde1e6; --link: #1b59b4;
  --good: #12693a; --good-wash: #ddf2e4; --mixed: #805400; --mixed-wash: #fcefcb; --bad: #b02318; --bad-wash: #fde2df;
  --series-0: #2468d6; --series-1: #d95f0e; --series-2: #12894f; --series-3: #c2307f;
  --series-4: #7a4fd0; --series-5: #0b8ea0; --series-6: #96760a; --series-7: #424a54;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --card: #1d2229; --ink: #e3e7ec; --muted: #9ba6b3; --line: #323943; --link: #8ab8ff;
    --good: #7bd89d; --good-wash: #173525; --mixed: #efc55e; --mixed-wash: #3a2f12; --bad: #ff988d; --bad-wash: #46201d;
    --series-0: #6ea8ff; --series-1: #ff9d52; --series-2: #55d08f; --series-3: #f57ab8;
    --series-4: #b598f7; --series-5: #4ccbdc; --series-6: #dcc24e; --series-7: #c9d0d8;
  }
}
* { box-sizing: border-box }
html { scroll-padding-top: 4rem; -webkit-text-size-adjust: 100%; text-size-adjust: 100% }
body {
  --gutter: max(1rem, 50% - 36rem);
  margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 Inter, system-ui, sans-serif;
}
main, footer, .masthead { padding-inline: var(--gutter) }
.masthead {
  display: flex; flex-wrap: wrap; align-items: baseline; gap: .2rem 2rem; padding-block: .6rem;
  background: var(--page); border-bottom: 1px solid var(--line);
}
@media screen and (min-width: 50rem) { .masthead { position: sticky; top: 0; z-index: 2 } }
.masthead nav { display: flex; flex-wrap: wrap; gap: .2rem 1.3rem; font-size: .875rem }
.masthead a { color: var(--muted); text-decoration: none }
.masthead a:hover, .masthead .brand { color: var(--ink) }
.brand { font-weight: 700; font-size: 1.05rem; letter-spacing: -.01em }
article { padding-block: 1.5rem 2rem }
article + article { border-top: 3px solid var(--ink) }
footer { padding-block: 1rem; border-top: 1px solid var(--line); color: var(--muted); font-size: .8rem }
h1, h2, h3 { line-height: 1.25; font-weight: 650 }
h1 { margin: 0 0 .6rem; font-size: clamp(1.45rem, 1rem + 2vw, 2.1rem); letter-spacing: -.02em; text-wrap: balance }
h2 { margin: 2.5rem 0 .6rem; font-size: 1.45rem; letter-spacing: -.01em }
h3 { margin: 1.5rem 0 .4rem; font-size: 1.05rem }
h4 { margin: .9rem 0 .2rem; font-size: .875rem }
p { margin: .4rem 0 }
a { color: var(--link); text-decoration-thickness: 1px; text-underline-offset: .15em }
b { font-weight: 600 }
sup { line-height: 0 }
.kicker { color: var(--muted); font-weight: 600 }
.lead { max-width: 62rem; color: var(--muted) }
.lead dfn { color: var(--ink) }
.aside { color: var(--muted); font-size: .875rem }
.faint { color: var(--muted); font-weight: 400 }
:is(h4, summary, .panel-title) .faint { margin-left: .4rem }
code { font: .92em ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace }
.command { padding: .1rem .35rem; border-radius: 4px; background: var(--card); color: var(--ink); white-space: pre-wrap; user-select: all }
.equation { margin: .7rem 0; padding: .2rem 0; overflow: auto hidden; font-size: 1.2rem }
math { font-family: 'Latin Modern Math', 'Cambria Math', 'STIX Two Math', math; overflow-wrap: normal }
.good { --tone: var(--good); --wash: var(--good-wash) }
.mixed { --tone: var(--mixed); --wash: var(--mixed-wash) }
.bad { --tone: var(--bad); --wash: var(--bad-wash) }
.none { --tone: var(--muted); --wash: var(--card) }
.sign { margin-right: .35em; font-style: normal }
.badge { padding: .1rem .5rem; border-radius: 1rem; background: var(--wash); color: var(--tone); font-size: .8rem; font-weight: 600; white-space: nowrap }
a.tile:hover { outline: 2px solid var(--tone) }
.banner { margin-bottom: 1rem; padding: .5rem 1rem; border: 2px solid var(--bad); border-radius: 8px; background: var(--bad-wash) }
.tallies { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 15rem), 1fr)); gap: .5rem 1rem; margin: 1.1rem 0; padding: 0 }
.tallies li { display: flex; align-items: center; gap: .8rem; padding: .55rem 1rem; border-radius: 8px; background: var(--wash); color: var(--tone); font-weight: 600; line-height: 1.25 }
.tallies b { flex: none; font-size: 2.1rem; font-weight: 700 }
.notes, .bare { margin: .2rem 0; padding-left: 1.1rem }
.bare { padding: 0; list-style: none }
.notes li, .bare li { margin: .3rem 0 }
.notes li::marker { color: var(--muted) }
details { margin: .35rem 0; font-size: .875rem }
summary { color: var(--muted); cursor: pointer }
.folds { margin-top: 1rem }
.fold { margin: 0; border-top: 1px solid var(--line) }
.fold > summary { padding: .45rem 0; color: var(--ink); font-size: 1rem; font-weight: 600 }
.fold[open] { padding-bottom: 1rem }
.trouble { margin: 1rem 0; padding: .1rem 1rem; border-left: 4px solid var(--bad); background: var(--card) }
.trouble h3 { margin-top: .8rem }
.trouble dt { color: var(--muted); font-size: .875rem }
.trouble dd { min-width: 0; margin: 0 0 .3rem }
@media (min-width: 36rem) { .trouble dl { display: grid; grid-template-columns: 7rem 1fr; align-items: baseline } }
samp { white-space: pre-wrap }
/* A shadow at the right edge says that there is more; the cover that scrolls with the table hides it at the end. */
.scroll {
  max-width: 100%; overflow-x: auto;
  background: linear-gradient(to left, var(--page) 50%, transparent) right / 3rem no-repeat local,
    linear-gradient(to left, #8886, transparent) right / .8rem no-repeat;
}
table { border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums; overflow-wrap: normal }
thead { border-block: 1.5px solid var(--ink); border-bottom-width: 1px }
th { font-weight: 600 }
.plain { margin: .6rem 0 }
.plain :is(th, td) { padding: .3rem .7rem; vertical-align: baseline; text-align: left }
.plain :is(th, td):first-child { padding-left: .2rem }
.plain tr:not(:has(+ .continued)) td { border-bottom: 1px solid var(--line) }
.plain .continued td { padding-top: 0; color: var(--muted) }
.plain td:is(.l, .r) { white-space: nowrap }
.plain .r { text-align: right }
.literature .plain { font-size: clamp(.68rem, 72rem / (var(--width) * .6), .85rem) }
.literature .plain :is(th, td) { padding: .15em .5em }
.literature .plain td.l { min-width: 9em; white-space: normal }
.plain td.w { min-width: 12rem }
`;
