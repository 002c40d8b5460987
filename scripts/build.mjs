// Compiles the TypeScript source and the WebAssembly kernels into dist/.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildKernels } from './build-kernels.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
const dist = join(root, 'dist');
const kernels = 'kernels.wasm';

mkdirSync(dist, { recursive: true });
for (const name of readdirSync(dist)) {
  if (!name.startsWith(kernels)) rmSync(join(dist, name), { recursive: true, force: true });
}
await buildKernels(join(dist, kernels));

const { status } = spawnSync(process.execPath, [join(typescript, 'bin', 'tsc')], { cwd: root, stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

// Only the declarations that an entry point reaches are of use to anyone.
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? join(root, types) : [])));
for (const file of reached) {
  for (const [, target] of readFileSync(file, 'utf8').matchAll(/['"](\.\.?\/[^'"]+)\.js['"]/g)) {
    reached.add(join(dirname(file), `${target}.d.ts`));
  }
}
for (const name of readdirSync(dist, { recursive: true })) {
  if (name.endsWith('.d.ts') && !reached.has(join(dist, name))) rmSync(join(dist, name));
}

const command = join(dist, 'cli', 'main.js');
if (existsSync(command)) chmodSync(command, 0o755);
