import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { verify } from '../../src/verify/verify.js';
import { LAWS } from '../../src/verify/verify-result.js';
import { wavecheck } from '../support/command.js';
import { scratchFile } from '../support/files.js';

const saved = ({ cwd }, name) => readFileSync(join(cwd, 'reports', name), 'utf8');

/** Central differences and the midpoint rule for RLW alone, with its coefficients built in. */
const solver = (print = 'v', eps = 1) =>
  `node ${scratchFile(
    'solver.cjs',
    `let { x, u0: u, dt, times } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
    const h = x[1] - x[0], off = -1 / h ** 2, n = x.length, flux = (v) => v + ${eps} * v * v / 2;
    function rate(v) {
      const r = new Float64Array(n), c = new Float64Array(n);
      for (let i = 1; i < n - 1; i++) {
        const pivot = 1 - 2 * off - off * c[i - 1];
        c[i] = off / pivot;
        r[i] = ((flux(v[i - 1]) - flux(v[i + 1])) / (2 * h) - off * r[i - 1]) / pivot;
      }
      for (let i = n - 2; i > 0; i--) r[i] -= c[i] * r[i + 1];
      return r;
    }
    const ahead = (span, r) => u.map((v, i) => v + span * r[i]);
    let steps = 0;
    const columns = times.map((t) => {
      for (; steps < Math.round(t / dt); steps++) u = ahead(dt, rate(ahead(dt / 2, rate(u))));
      return u;
    });
    console.log(x.map((at, i) => [at, ...columns.map(({ [i]: v }) => ${print})].join(' ')).join('\\n'));`,
  )}`;

it('keeps a law that does not apply apart from the checks, in every output', () => {
  const run = wavecheck(['verify', 'adomian', '--law', 'stability', '--law', 'order-time', '--json', '--workers', '1']);
  expect(run.status).toBe(0);
  expect(run.json()).toMatchObject({
    kind: 'verify',
    checks: [{ scheme: 'adomian', law: 'order-time', passed: true }],
    notApplicable: [{ law: 'stability' }],
  });
  expect(saved(run, 'verify.xml')).toMatch(/name="stability"><skipped/);
  expect(saved(run, 'verify.md')).toMatch(/stability \| not applicable/);
});

it.each([
  [['adomian', '--law', 'stability', '--workers', '0'], /nothing was checked/],
  [['--law', 'order'], /The laws are/],
  [['spectral', '--dt', '0.1'], /a case must be named/],
])('refuses %j', (args, message) => {
  expect(wavecheck(['verify', ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

it('stops a module that hangs', () => {
  const module = scratchFile(
    'hangs.mjs',
    `export default { id: 'hangs', claims: { order: { space: 2, time: 2 }, stability: { kind: 'unconditional' } },
      create: ({ u0 }) => ({ step() { for (;;); }, values: () => u0 }) };`,
  );
  const run = wavecheck(['verify', module, '--law', 'conservation', '--time-limit', '0.1', '--workers', '0']);
  expect(run).toMatchObject({ status: 3, stdout: expect.stringMatching(/DID NOT RUN.*within 0.1 s/) });
});

it('keeps the finished checks when it is interrupted', async () => {
  const interrupt = new AbortController();
  const onProgress = ({ done }) => done === 1 && interrupt.abort();
  const result = await verify(['cubic-lie'], { cases: ['rlw-wave'], workers: 0, signal: interrupt.signal, onProgress });
  expect(result).toMatchObject({ passed: false, partial: { reason: 'interrupted' } });
  expect(result.checks.map(({ status }) => status).sort()).toEqual([
    ...Array(LAWS.length - 1).fill('not-run'),
    'passed',
  ]);
});

describe.skipIf(process.platform === 'win32')('an outside solver', () => {
  it('passes with built-in coefficients, weak growth and eight printed digits', async () => {
    const { checks } = await verify([{ command: solver('v.toExponential(7)') }], {
      orders: { space: 2, time: 2 },
      quick: true,
    });
    expect(checks.map(({ status }) => status)).toEqual(LAWS.map(() => 'passed'));
    expect(checks[1].summary).toMatch(/weakly unstable/);
  });

  it('fails without any claim if it solves another equation', () => {
    const run = wavecheck(['verify', '--solver', solver('v', 1.02), '--law', 'order-space']);
    expect(run.status).toBe(1);
    expect(run.stdout).toMatch(/Expected:.*Measured:.*Likely cause:.*eps.*Replay: +wavecheck verify --solver '/s);
    expect(saved(run, 'verify.xml')).toContain('failures="1" errors="0"');
  });

  it('does not run if it crashes, and its words stay text', () => {
    const run = wavecheck(['verify', '--solver', `printf '<b> & \\001 | \`\`\`' >&2; exit 1`, '--json']);
    expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining('<b> &') });
    expect(run.json().checks.map(({ passed, status }) => [passed, status])).toEqual(LAWS.map(() => [false, 'not-run']));
    const xml = saved(run, 'verify.xml');
    expect(xml).not.toContain('\u0001');
    expect(new DOMParser().parseFromString(xml, 'text/xml').querySelector('error').textContent).toContain('<b> &');
    expect(saved(run, 'verify.md')).toContain('````text');
  });

  it('fails if it gives NaN, with its last words', async () => {
    const command = `echo overflow >&2; awk 'NR == 5 { gsub(/[^ ]+/, "nan"); row = $0 } NR == 6 { n = $1 } NR > 6 && NR <= 6 + n { print $1, row }'`;
    const { checks } = await verify([{ command, request: 'text' }], { laws: ['order-time'] });
    expect(checks).toMatchObject([{ status: 'failed', summary: expect.stringMatching(/NaN.*overflow/s) }]);
  });
});
