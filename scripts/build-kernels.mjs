// Compiles the AssemblyScript of src/numerics (the files *.as.ts, beside their JavaScript twins) to WebAssembly.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const sources = fileURLToPath(new URL('../src/numerics', import.meta.url));

/** Changes with the sources, with this script and with the compiler. */
function fingerprint() {
  const files = readdirSync(sources, { recursive: true })
    .filter((name) => name.endsWith('.as.ts'))
    .sort()
    .map((name) => join(sources, name));
  files.push(fileURLToPath(import.meta.url), createRequire(import.meta.url).resolve('assemblyscript/package.json'));
  return files.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest();
}

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert'];
  // This warning is about vectors in the exports of a module, but it comes for every file's exports.
  flags.push('--disableWarning', '112');
  let binary;
  const { error } = await asc.main(
    ['wasm/exports.as.ts', '--baseDir', sources, '--outFile', 'kernels.wasm', ...flags],
    {
      stderr: process.stderr,
      writeFile: (_, contents) => {
        binary = contents;
      },
    },
  );
  if (error) throw error;
  return binary;
}

/** Writes `target`, unless it is up to date: compiling takes seconds, and the build runs before every start and test. */
export async function buildKernels(target) {
  const stamp = fingerprint();
  const stampFile = `${target}.stamp`;
  if (existsSync(target) && existsSync(stampFile) && stamp.equals(readFileSync(stampFile))) return;
  writeFileSync(`${target}.part`, await compile());
  renameSync(`${target}.part`, target);
  writeFileSync(stampFile, stamp);
}
