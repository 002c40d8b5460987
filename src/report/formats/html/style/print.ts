/** On paper nothing scrolls, so a wide table shrinks to the sheet. */
export const PRINT_STYLE = `
@page { margin: 16mm 14mm }
@media print {
  html { color-scheme: light; font-size: 12px; print-color-adjust: exact; -webkit-print-color-adjust: exact }
  body { --gutter: 0; font-size: 1rem }
  .masthead nav, .controls, .screen-only, .picker :is(input, .hint) { display: none }
  a { color: inherit; text-decoration: none }
  article + article, .paper { break-before: page; margin-top: 0 }
  h1, h2, h3, h4, summary, .outcome, figcaption, .paper > header { break-after: avoid }
  tbody, .panel, .picker, .guide, figure, li { break-inside: avoid }
  .plain tbody { break-inside: auto }
  tr { break-inside: avoid }
  summary { list-style: none; font-weight: 600 }
  .grid { columns: 2 }
  .grid li > a { flex-basis: 34% }
  .tile { min-width: 1.35rem }
  .scroll { overflow: visible; background: none }
  .table-and-notes, .highlight { display: block }
  .commentary { max-width: none; margin-top: .6rem }
  table.printed, .literature .plain { font-size: min(.85rem, 178mm / (var(--width) * .65)) }
  .literature .plain td.l { min-width: 0 }
  .printed :is(th, td) { padding-left: .5em }
  .printed .row th, .plain td.l { white-space: normal }
  .panels { grid-template-columns: repeat(3, 1fr) }
  .panels .chart { font-size: 14px }
}
`;
