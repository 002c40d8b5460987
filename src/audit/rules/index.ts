/** The rules that judge a table from its print alone. */
import type { Finding, RuleOutcome } from '../audit-result.js';
import { boundaryError } from './boundary.js';
import { dissipation } from './dissipation.js';
import type { Entry, PrintedTable } from './entries.js';
import { exactSolution } from './exact-solution.js';
import { heldEnds } from './held-ends.js';
import { integralDrift } from './integral-drift.js';
import { initialInvariants, invariantDefinitions, invariantDrift } from './invariants.js';
import { massDrift } from './mass.js';
import { norms } from './norms.js';
import { orders } from './orders.js';
import { powerOfTen } from './power-of-ten.js';
import { quotations } from './quotations.js';
import { repeatedRows } from './repeats.js';
import { type Context, findingsOf, type Rule } from './rule.js';

export const RULES: readonly Rule[] = [
  orders,
  norms,
  initialInvariants,
  invariantDrift,
  dissipation,
  massDrift,
  integralDrift,
  boundaryError,
  heldEnds,
  exactSolution,
  invariantDefinitions,
  powerOfTen,
  repeatedRows,
  quotations,
];

export interface Ruling {
  rules: RuleOutcome[];
  findings: Finding[];
}

/** What one rule made of a table, with the cells that it looked at. */
export interface AppliedRule {
  outcome: RuleOutcome;
  findings: Finding[];
  checked: readonly Entry[];
}

export function applyRule({ id: rule, statement, apply }: Rule, table: PrintedTable, context: Context): AppliedRule {
  const applied = apply(table, context);
  if (typeof applied === 'string') {
    return { outcome: { rule, statement, state: 'not-applied', cells: 0, reason: applied }, findings: [], checked: [] };
  }
  const { faults, reading } = applied;
  const checked = [...new Set(applied.checked)];
  const state = faults.length > 0 ? 'found' : 'passed';
  const outcome: RuleOutcome = { rule, statement, state, cells: checked.length, ...(reading && { reading }) };
  return { outcome, findings: findingsOf(rule, faults), checked };
}

export function applyRules(table: PrintedTable, context: Context = { siblings: [table] }): Ruling {
  const applied = RULES.map((rule) => applyRule(rule, table, context));
  return { rules: applied.map(({ outcome }) => outcome), findings: applied.flatMap(({ findings }) => findings) };
}
