// Installs the package outside the checkout, from its tarball and from a git URL, and uses it as a consumer would.
// The git URL gives the last commit. Needs git and the registry.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'wavecheck-package-'));

/** Cheap to audit. The first needs the kernels. */
const PAPERS = ['hammad-bernstein', 'salih-trig-cubic'];
const TOOLS = ['typescript', 'vitest', '@types/node'].map((name) => `${name}@${manifest.devDependencies[name]}`);
const NEEDED =
  /^(package\.json|README\.md|LICENSE|dist\/kernels\.wasm|dist\/.+\.(js|d\.ts)|drivers\/[^/]+\.(py|mjs|m)|fixtures\/.+\.json|docs\/[^.].*(?<!\.pyc))$/;

function run(cwd, [program, ...args], env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', maxBuffer: 1e9 };
  return execFileSync(program, args, { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
}

function checkContents(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const files = entries.map(({ parentPath, name }) => join(parentPath, name).slice(folder.length + 1));
  const needless = files.filter((file) => !NEEDED.test(file) && !file.startsWith('node_modules/'));
  assert.deepEqual(needless, [], 'the package holds needless files');
  return files.length;
}

function checkAudit(project) {
  const log = join(project, 'kernel-calls.txt');
  writeFileSync(log, '');
  const audit = ['npx', '--no', 'wavecheck', 'audit', ...PAPERS, '--workers', '2', '--gate', '--json'];
  const spy = `--require ${JSON.stringify(join(project, 'kernel-spy.cjs'))}`;
  const { papers } = JSON.parse(run(project, audit, { NODE_OPTIONS: spy, KERNEL_LOG: log }));
  assert.deepEqual(
    papers.map(({ id }) => id),
    PAPERS,
  );
  assert.match(readFileSync(log, 'utf8'), /^worker /m, 'no worker called a WebAssembly kernel');
  run(project, ['npx', '--no', 'wavecheck', 'report', 'reports/audit.json', '--format', 'html,latex']);
}

/** The PDF reader is loaded on demand and the drivers are no modules, so only use shows that they were installed. */
function checkUsersFiles(project) {
  const examples = join(project, 'node_modules', manifest.name, 'docs', 'examples');
  const wavecheck = (...args) =>
    spawnSync('npx', ['--no', 'wavecheck', ...args, '--json'], { cwd: project, encoding: 'utf8' });
  const audit = wavecheck('audit', join(examples, 'manuscript', 'paper.pdf'));
  assert.equal(audit.status, 1, audit.stderr);
  assert.ok(JSON.parse(audit.stdout).tables.some(({ findings }) => findings.some(({ rule }) => rule === 'orders')));
  const verify = wavecheck('verify', '--function', `${join(examples, 'rlw.py')}:solve`, '--law', 'conservation');
  assert.equal(verify.status, 0, verify.stderr);
}

function checkInstall(name, source) {
  const project = join(scratch, name);
  cpSync(join(root, 'scripts', 'consumer'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "name": "consumer", "private": true, "type": "module" }\n');
  const install = ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
  // The command must work before any development tool is there to lend it a package.
  run(project, [...install, source]);
  const count = checkContents(join(project, 'node_modules', manifest.name));
  checkAudit(project);
  checkUsersFiles(project);
  run(project, [...install, '--save-dev', ...TOOLS]);
  run(project, ['npx', '--no', '--', 'tsc', '--project', '.']);
  run(project, ['npx', '--no', 'vitest', 'run', '--testTimeout=300000']);
  console.log(
    `From the ${name}: ${count} files; the command, its workers and kernels, the types and the matchers work.`,
  );
}

try {
  run(root, ['npm', 'pack', '--loglevel=error', '--pack-destination', scratch]);
  checkInstall('tarball', join(scratch, `${manifest.name}-${manifest.version}.tgz`));
  const repository = join(scratch, 'wavecheck.git');
  run(scratch, ['git', 'init', '--quiet', '--bare', '--initial-branch=main', repository]);
  run(repository, ['git', 'fetch', '--quiet', '--update-shallow', root, 'HEAD:main']);
  checkInstall('repository', `git+${pathToFileURL(repository)}`);
} catch (error) {
  console.error(error.message, error.stdout ?? '');
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
