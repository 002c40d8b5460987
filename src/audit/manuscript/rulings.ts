/** Applies the rules to the tables of one document, which are one another's context. */
import type { Document } from '../../manuscript/document.js';
import type { TableFixture } from '../../manuscript/fixture.js';
import { speaksOfManyDimensions } from '../../manuscript/roles/read.js';
import { InputError } from '../../support/errors.js';
import { type Entry, type PrintedTable, printedTable } from '../rules/entries.js';
import { type AppliedRule, applyRule, RULES } from '../rules/index.js';
import { repeatedRows } from '../rules/repeats.js';
import type { Context, Rule } from '../rules/rule.js';
import { agreement } from './agreement.js';
import { commandFor, withGuess } from './guessed-case.js';
import type { CaseGuess } from './manuscript-result.js';
import { claimsIn } from './order-claims.js';
import { quotedElsewhere } from './quoted-works.js';
import type { ResultsTable } from './read-tables.js';
import type { Guess } from './recognise-problem.js';
import { standingOf } from './standing.js';
import { statedSetup, statesGrid, withStatedSteps } from './stated-setup.js';
import { claimedOrder, fallingErrors } from './trends.js';

export interface Subject {
  table: ResultsTable;
  /** With the user's case and scheme. */
  fixture: TableFixture;
  /** Where the user named no case. */
  guess?: Guess;
}

export interface Ruled {
  printed: PrintedTable;
  applied: AppliedRule[];
  guess?: CaseGuess;
  standing: string[];
}

const NEED_A_CASE = new Set(
  RULES.map(({ id }) => id).filter((id) => !['orders', 'power-of-ten', 'repeated-rows'].includes(id)),
);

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

/** The table with what its caption states, and with the case that it seems to be about. */
function guessedTable({ table, fixture, guess }: Subject, name: string): PrintedTable | undefined {
  try {
    return guess && printedTable(name, withGuess(fixture, guess), table.reading.results.names);
  } catch (error) {
    // The table's own parameters do not fit the case.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function onGuess(
  rule: Rule,
  plain: AppliedRule,
  table: PrintedTable,
  context: Context,
  { name, setup }: Guess,
): AppliedRule {
  const knowsSpacing =
    setup.h !== undefined ||
    table.entries.every(({ settings }) => (settings.h ?? settings.cells ?? settings.points) !== undefined);
  if (plain.outcome.state === 'found' || !NEED_A_CASE.has(rule.id) || (rule.id === 'norms' && !knowsSpacing))
    return plain;
  const { outcome, findings, checked } = applyRule(rule, table, context);
  if (outcome.state === 'not-applied' || checked.length < plain.checked.length)
    return plain.outcome.state === 'passed' ? plain : { outcome, findings, checked };
  return {
    outcome: { ...outcome, reading: [`if the case is ${name}`, outcome.reading ?? []].flat().join('; ') },
    findings: findings.map((finding) => ({
      ...finding,
      severity: 'note',
      message: `${finding.message} This holds if the case is ${name}.`,
    })),
    checked,
  };
}

export function ruleOn(subjects: readonly Subject[], document: Document, name: string): Ruled[] {
  const tables = subjects.map(({ fixture, table }) => printedTable(name, fixture, table.reading.results.names));
  // Tables are compared with one another by what their captions state, too.
  const siblings = subjects.map(({ fixture, table }, i) =>
    fixture.setup.case === undefined && table.reading.caption !== ''
      ? printedTable(name, withStatedSteps(fixture, statedSetup(table.reading.caption)), table.reading.results.names)
      : tables[i],
  );
  const everywhere = claimsIn(document.text);
  return subjects.map((subject, i) => {
    const { table, guess, fixture } = subject;
    const nearby = claimsIn(`${table.reading.caption}\n${table.source.nearbyText}`);
    const { series } = table.reading.results;
    const guessed = guessedTable(subject, name);
    const hasGrid = (entry: Entry): boolean => fixture.setup.case !== undefined || statesGrid(entry);
    const context = { siblings, elsewhere: quotedElsewhere(document.text, hasGrid) };
    const rules = [
      ...RULES,
      fallingErrors(series),
      claimedOrder(series, nearby.length > 0 ? nearby : everywhere),
      agreement,
    ];
    const applied = rules.map((rule) => {
      const plain = applyRule(rule, rule === repeatedRows || rule === agreement ? siblings[i] : tables[i], context);
      return guess && guessed
        ? onGuess(rule, withinWhatIsKnown(plain, subject), guessed, context, guess)
        : withinWhatIsKnown(plain, subject);
    });
    const standing = standingOf((guessed ?? tables[i]).entries.filter(hasGrid));
    const command = guess && commandFor(guess, document.file, subjects.length > 1 ? table.flag : undefined);
    return {
      printed: tables[i],
      applied,
      standing,
      ...(guess && command && guessed && { guess: { case: guess.name, evidence: guess.evidence, command } }),
    };
  });
}
