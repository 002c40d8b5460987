/** Applies the rules to the tables of one document, which are one another's context. */
import type { Document } from '../../manuscript/document.js';
import type { TableFixture } from '../../manuscript/fixture.js';
import { speaksOfManyDimensions } from '../../manuscript/roles/read.js';
import { type PrintedTable, printedTable } from '../rules/entries.js';
import { type AppliedRule, applyRule, RULES } from '../rules/index.js';
import { claimsIn } from './order-claims.js';
import type { ResultsTable } from './read-tables.js';
import { claimedOrder, fallingErrors } from './trends.js';

export interface Subject {
  table: ResultsTable;
  /** With the user's case and scheme. */
  fixture: TableFixture;
}

export interface Ruled {
  printed: PrintedTable;
  applied: AppliedRule[];
}

function asNotes(applied: AppliedRule, caveat: string): AppliedRule {
  const findings = applied.findings.map((finding) =>
    finding.severity === 'error'
      ? { ...finding, severity: 'note' as const, message: `${finding.message} ${caveat}` }
      : finding,
  );
  return { ...applied, findings };
}

/** An error stands only if the table leaves no other reading. */
function withinWhatIsKnown(applied: AppliedRule, { table, fixture }: Subject): AppliedRule {
  const { rule } = applied.outcome;
  if (rule === 'power-of-ten' && table.reading.results.hasOtherParameter) {
    return asNotes(applied, 'Another parameter changes from row to row, which may account for it.');
  }
  if (rule === 'norms' && fixture.setup.case === undefined && speaksOfManyDimensions(table.source)) {
    return asNotes(applied, 'The bounds are those of one dimension, and the text speaks of more.');
  }
  return applied;
}

export function ruleOn(subjects: readonly Subject[], document: Document, name: string): Ruled[] {
  const siblings = subjects.map(({ fixture }) => printedTable(name, fixture));
  const everywhere = claimsIn(document.text);
  return subjects.map((subject, i) => {
    const { source, reading } = subject.table;
    const nearby = claimsIn(`${reading.caption}\n${source.nearbyText}`);
    const { series } = reading.results;
    const rules = [...RULES, fallingErrors(series), claimedOrder(series, nearby.length > 0 ? nearby : everywhere)];
    const applied = rules.map((rule) => withinWhatIsKnown(applyRule(rule, siblings[i], { siblings }), subject));
    return { printed: siblings[i], applied };
  });
}
