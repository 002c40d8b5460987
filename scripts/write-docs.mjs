// Writes the parts of the manual that come from the code and from a full audit, between their markers.
//   node scripts/write-docs.mjs reports/audit.json [--check]
// With --check it writes nothing, and exits 1 if a page is out of date.
import { readFileSync } from 'node:fs';
import { completeEquation } from '../dist/equations/family.js';
import { paperIds } from '../dist/literature/papers.js';
import { diagnosisWords, headline, standingCounts, standingOf } from '../dist/report/audit/outcomes.js';
import { departureWords, tableName } from '../dist/report/audit/phrases.js';
import { markdownText } from '../dist/report/formats/markdown.js';
import { SCHEMES } from '../dist/schemes/registry.js';
import { groupBy } from '../dist/support/collections.js';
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

function schemeRow({ id, title, papers = [], claims, refuses, fields, grid, ends = [], terms = [] }) {
  const { space, time } = typeof claims.order === 'function' ? claims.order(completeEquation(RLW)) : claims.order;
  const also = Object.keys(DEMANDS).filter((name) => refuses?.(DEMANDS[name]) === undefined);
  return [
    `\`${id}\``,
    title,
    papers.map((paper) => `[${paper}](findings.md#${paper})`).join(', '),
    claims.within ? 'asymptotic' : `${space}, ${time}`,
    claims.stability.kind.replace('not-applicable', 'no growth factor'),
    grid === 'periodic' ? 'periodic' : ['held', ...ends].join(', '),
    [...also, ...terms, ...(fields ? ['2D, 3D, EFK'] : [])].join(', '),
  ];
}

const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

function outcomesOf(tables) {
  const groups = standingCounts(tables).filter(({ count }) => count > 0);
  const numbers = (standing) => tables.flatMap((each) => (standingOf(each) === standing ? [each.table] : []));
  return groups
    .map(({ standing, count, words }) => `${count > 1 ? 'Tables' : 'Table'} ${numbers(standing).join(', ')} ${words}.`)
    .join(' ');
}

/** Each once, and those that differ only in a number as one. */
function departuresOf(tables) {
  const phrases = [...new Set(tables.flatMap(({ departures }) => departures.map(departureWords)))];
  const kinds = groupBy(phrases, (phrase) => phrase.replace(/^\d+ /, ''));
  return kinds.map((alike) =>
    [...alike.slice(0, -1).map((phrase) => Number.parseInt(phrase, 10)), alike.at(-1)].join(' or '),
  );
}

function paperSection(paper) {
  const { id, authors, title, journal, year, doi, claims = [] } = paper;
  const tables = tablesOf(paper);
  const citation = [authors.join(', '), title, journal, year].filter(Boolean).join('. ');
  const departures = departuresOf(tables);
  const diagnosed = groupBy(
    tables.filter(({ diagnosis }) => diagnosis),
    ({ diagnosis }) => diagnosis,
  );
  const notes = [
    ...(departures.length > 0 ? [sentence(`departures: ${departures.join('; ')}`)] : []),
    ...diagnosed.map((alike) => `${alike.map(tableName).join(', ')}: ${diagnosisWords(alike[0].diagnosis)}`),
    // The diagnosis of an impossible table has said what its errors are.
    ...tables.flatMap((audited) =>
      audited.findings
        .filter(
          ({ severity, rule }) =>
            severity === 'error' && !rule.startsWith('claim') && !audited.diagnosis?.rules?.includes(rule),
        )
        .map(({ message }) => `${tableName(audited)}: ${message}`),
    ),
  ].map(markdownText);
  const qualified = claims.flatMap(({ verdict, statement, proviso, remark, counterexample }) => {
    if (verdict === 'refuted')
      return [`**Refuted:** ${markdownText(`${statement} ${remark ?? ''}`)} See \`${counterexample}\`.`];
    return proviso ? [markdownText(`${statement} This holds ${proviso}.`)] : [];
  });
  return [
    `### ${id}`,
    `${markdownText(citation)}.${doi ? ` [doi:${doi}](https://doi.org/${doi})` : ''}`,
    [outcomesOf(tables), ...notes, ...qualified].map((note) => `- ${note}`).join('\n'),
  ].join('\n\n');
}

function claimsLine() {
  const claims = audit.papers.flatMap((paper) => paper.claims ?? []);
  const count = (verdict) => claims.filter((claim) => claim.verdict === verdict).length;
  const provisos = claims.filter(({ verdict, proviso }) => verdict === 'holds' && proviso).length;
  const untested = count('untested') > 0 ? ` ${count('untested')} could not be tested.` : '';
  return (
    `Of the papers' ${claims.length} claims about their methods, ${count('holds')} pass their test, ${provisos} of them ` +
    `with a proviso, and ${count('refuted')} are refuted under the paper's own conditions.${untested}`
  );
}

const summary = `${headline(audit)} ${claimsLine()}`;

const PARTS = {
  'README.md': summary,
  'docs/schemes.md': table(
    ['Scheme', 'Method', 'Paper', 'Order in h, dt', 'Stability', 'Boundaries', 'Also takes'],
    SCHEMES.map(schemeRow),
  ),
  'docs/findings.md': [summary, '## By paper', ...audit.papers.map(paperSection)].join('\n\n'),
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
