/** The rules that judge a table from its print alone. */
import type { Finding, RuleOutcome } from '../audit-result.js';
import { boundaryError } from './boundary.js';
import type { PrintedTable } from './entries.js';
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

const RULES: readonly Rule[] = [
  orders,
  norms,
  initialInvariants,
  invariantDrift,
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

export function applyRules(table: PrintedTable, context: Context = { siblings: [table] }): Ruling {
  const ruling: Ruling = { rules: [], findings: [] };
  for (const { id: rule, statement, apply } of RULES) {
    const applied = apply(table, context);
    if (typeof applied === 'string') {
      ruling.rules.push({ rule, statement, state: 'not-applied', cells: 0, reason: applied });
      continue;
    }
    const { checked, faults, reading } = applied;
    const state = faults.length > 0 ? 'found' : 'passed';
    ruling.rules.push({ rule, statement, state, cells: new Set(checked).size, ...(reading && { reading }) });
    ruling.findings.push(...findingsOf(rule, faults));
  }
  return ruling;
}
