// Writes the parts of the manual that come from the code and from a full audit, between their markers.
//   node scripts/write-docs.mjs reports/audit.json [--check]
// With --check it writes nothing, and exits 1 if a page is out of date.
import { readFileSync } from 'node:fs';
import { completeEquation } from '../dist/equations/family.js';
import { paperIds } from '../dist/literature/papers.js';
import { headline, OUTCOMES, tableName } from '../dist/report/audit/phrases.js';
import { markdownText } from '../dist/report/formats/markdown.js';
import { SCHEMES } from '../dist/schemes/registry.js';
import { writeAtomically } from '../dist/support/files.js';
import { packagePath } from '../dist/support/package.js';

const [file, flag] = process.argv.slice(2);
const audit = JSON.parse(readFileSync(file, 'utf8'));
if (audit.partial || audit.papers.length !== paperIds().length) throw new Error(`${file} is not a full audit`);

const line = (cells) => `| ${cells.join(' | ')} |`;
const table = (headings, rows) => [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
const tablesOf = ({ id }) => audit.tables.filter(({ paper }) => paper === id);

const RLW = { a: 1, mu: 1, eps: 1 };
const pulse = { initial: { kind: 'gaussian' }, boundary: { left: 0, right: 0 } };
const DEMANDS = {
  KdV: { ...pulse, equation: completeEquation({ b: 1, eps: 1 }) },
  Rosenau: { ...pulse, equation: completeEquation({ ...RLW, b: 1, c: 1 }) },
  inflow: { equation: completeEquation(RLW), initial: { kind: 'bore' }, boundary: { left: 1, right: 0 } },
};

function schemeRow({ id, title, papers = [], claims, refuses, fields }) {
  const { space, time } = typeof claims.order === 'function' ? claims.order(completeEquation(RLW)) : claims.order;
  const also = Object.keys(DEMANDS).filter((name) => refuses?.(DEMANDS[name]) === undefined);
  return [
    `\`${id}\``,
    title,
    papers.map((paper) => `[${paper}](findings.md#${paper})`).join(', '),
    claims.within ? 'asymptotic' : `${space}, ${time}`,
    claims.stability.kind.replace('not-applicable', 'no growth factor'),
    [...also, ...(fields ? ['2D, 3D, EFK'] : [])].join(', '),
  ];
}

function paperSection(paper) {
  const { id, authors, title, journal, year, doi } = paper;
  const citation = [authors.join(', '), title, journal, year].filter(Boolean).join('. ');
  const rows = tablesOf(paper).map(({ table: number, outcome, counts, departures }) => [
    number,
    OUTCOMES[outcome],
    `${counts.described}, ${counts.best} of ${counts.tested}`,
    markdownText([...new Set(departures.map(({ phrase }) => phrase))].join('; ')),
  ]);
  const errors = tablesOf(paper).flatMap((audited) =>
    audited.findings
      .filter(({ severity, rule }) => severity === 'error' && !rule.startsWith('claim'))
      .map(({ message }) => `- ${tableName(audited)}: ${markdownText(message)}`),
  );
  const refuted = (paper.claims ?? [])
    .filter(({ verdict }) => verdict === 'refuted')
    .map(({ statement, counterexample }) => `- Refuted claim: ${markdownText(statement)} See \`${counterexample}\`.`);
  return [
    `### ${id}`,
    `${markdownText(citation)}.${doi ? ` [doi:${doi}](https://doi.org/${doi})` : ''}`,
    table(['Table', 'Outcome', 'Cells that hold: as described, at best', 'Departures'], rows),
    [...errors, ...refuted].join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

const PARTS = {
  'README.md': headline(audit),
  'docs/schemes.md': table(
    ['Scheme', 'Method', 'Paper', 'Order in h, dt', 'Stability', 'Also takes'],
    SCHEMES.map(schemeRow),
  ),
  'docs/findings.md': [headline(audit), '## By paper', ...audit.papers.map(paperSection)].join('\n\n'),
};

for (const [page, part] of Object.entries(PARTS)) {
  const text = readFileSync(packagePath(page), 'utf8');
  const fresh = text.replace(/(?<=<!-- generated -->\n).*(?=<!-- end -->)/s, () => `\n${part}\n\n`);
  if (fresh === text) continue;
  if (flag === '--check') {
    console.error(`${page} is out of date. Run: node scripts/write-docs.mjs ${file}`);
    process.exitCode = 1;
  } else writeAtomically(packagePath(page), fresh);
}
