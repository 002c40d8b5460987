// Replays the runs of the audit in seeded random orders, in one thread, under the checked build of the kernels
// (src/numerics/wasm/checked.ts), and compares every number with a plain pass, bit for bit.
//   node scripts/replay-audit.mjs [--seed N] [--orders N]   a seeded share of the runs, from every scheme
//   node scripts/replay-audit.mjs --full                    all of them
//   node scripts/replay-audit.mjs --full --steps 20         all of them, cut short
import { isDeepStrictEqual, parseArgs } from 'node:util';
import fc from 'fast-check';
import { RunPlan } from '../dist/audit/recompute/run-plan.js';
import { planTable } from '../dist/audit/recompute/table.js';
import { loadPaper, paperIds } from '../dist/literature/papers.js';
import { checkedCounts, checkedRun } from '../dist/numerics/wasm/checked.js';
import { estimatedCost, probeRun } from '../dist/simulation/probe.js';

/** In the estimated seconds of one pass. */
const SHARE = 2;

const { values: flags } = parseArgs({
  options: {
    full: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    orders: { type: 'string', default: '2' },
    steps: { type: 'string' },
  },
});

function whole(name) {
  if (/^[1-9]\d{0,8}$/.test(flags[name])) return Number(flags[name]);
  console.error(`--${name} must be a positive whole number, not "${flags[name]}"`);
  process.exit(2);
}

function auditRuns() {
  const plan = new RunPlan();
  for (const id of paperIds()) for (const table of loadPaper(id).tables) planTable(id, table, plan);
  return [...plan.entries.values()].map(({ run }) => ({ ...run, pictures: undefined }));
}

function cutTo(most, run) {
  const cut = (probe) => (probe.steps > most ? { ...probe, steps: most, t: most * run.case.dt } : probe);
  return { ...run, probes: run.probes.map(cut) };
}

function shuffled(items, seed) {
  return fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0];
}

/** Each scheme gets an equal part of the time. A run that is too long for it is cut short. */
function shareOf(runs, seed) {
  const schemes = [...new Set(runs.map(({ scheme }) => scheme))];
  const part = SHARE / schemes.length;
  return schemes.flatMap((id) => {
    let left = part;
    const own = runs.filter(({ scheme }) => scheme === id).sort((a, b) => estimatedCost(a) - estimatedCost(b));
    // A space-time method does all its work in the first step, so its dearest runs cannot be cut short.
    return shuffled(own.slice(0, Math.ceil(0.6 * own.length)), seed).flatMap((run) => {
      if (left <= 0) return [];
      const steps = Math.max(...run.probes.map((probe) => probe.steps));
      const kept = cutTo(Math.ceil((steps * part) / 3 / estimatedCost(run)), run);
      // Setting up and measuring cost time too.
      left -= estimatedCost(kept) + part / 6;
      return [kept];
    });
  });
}

function outcomeOf(run) {
  try {
    return checkedRun(() => probeRun(run));
  } catch (error) {
    return { error: error.message };
  }
}

const [seed, orders] = [whole('seed'), whole('orders')];
const all = auditRuns();
const chosen = flags.full ? all : shareOf(all, seed);
const runs = flags.steps ? chosen.map((run) => cutTo(whole('steps'), run)) : chosen;

delete process.env.WAVECHECK_CHECKED;
const plain = new Map(runs.map((run) => [run, outcomeOf(run)]));
process.env.WAVECHECK_CHECKED = String(seed);
let faults = 0;
for (let order = 1; order <= orders; order++) {
  for (const run of shuffled(runs, 1000 * seed + order)) {
    const outcome = outcomeOf(run);
    if (!outcome.error && isDeepStrictEqual(outcome, plain.get(run))) continue;
    faults++;
    console.error(`Order ${order} of seed ${seed}: ${JSON.stringify({ ...run, probes: undefined })}`);
    console.error(`  plain   ${JSON.stringify(plain.get(run))}\n  checked ${JSON.stringify(outcome)}`);
  }
}

const { memories, looks, upheavals } = checkedCounts;
console.log(
  `${runs.length} of ${all.length} runs in ${orders} orders of seed ${seed}: ${faults} differ from the plain pass. ` +
    `${memories} memories were poisoned, their guards verified ${looks} times, and ${upheavals} collections forced.`,
);
if (memories === 0) console.error('No run used the kernels, so nothing was checked.');
process.exitCode = faults > 0 || memories === 0 ? 1 : 0;
