import { auditPapers } from '../../src/audit/audit-papers.js';
import { benchCases } from '../../src/bench/bench.js';
import { checkSnapshots } from '../../src/check/check.js';
import { builtInCase } from '../../src/equations/case-file.js';
import { simulateAny } from '../../src/simulation/any-case.js';
import { verify } from '../../src/verify/verify.js';

/** A small real result of each kind, as a saved file would give it. */
export async function sampleResults() {
  const bench = {
    schemes: ['spectral', 'cubic-lie'],
    timeLimit: 0.002,
    targets: [1e-2, 1e-3],
    workers: 0,
  };
  const results = {
    audit: await auditPapers(['ali-quintic'], { workers: 0 }),
    verify: await verify(['central-fd', 'cubic-lie'], { cases: ['rlw-tall-wave'], orders: { time: 2 }, workers: 0 }),
    bench: await benchCases(new Map([['mew-wave', builtInCase('mew-wave')]]), bench),
    check: checkSnapshots('docs/examples/data/snapshots.csv', builtInCase('rlw-wave'), { limits: { L2: 1e-12 } }),
    run: simulateAny(builtInCase('rlw-tall-wave'), 'cubic-strang', { picture: true }),
  };
  return JSON.parse(JSON.stringify(results));
}

export const MARKUP = `"'></title></style></script></svg><img data-injected src=x onerror=alert(1)><script>alert(1)</script>&lt;`;

/** These choose what is shown, so a page needs them as they are. */
const CHOICES = new Set('kind verdict outcome severity state status law ending about'.split(' '));

/** The result with markup at the end of every other string. */
export function withMarkup(result) {
  return JSON.parse(JSON.stringify(result), (name, value) =>
    typeof value === 'string' && !CHOICES.has(name) && name !== 'levels' ? value + MARKUP : value,
  );
}
