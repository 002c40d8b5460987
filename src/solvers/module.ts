/** A user's scheme, from a module that exports the result of `defineScheme`. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Scheme } from '../schemes/scheme.js';
import { InputError, messageOf } from '../support/errors.js';

const STABILITIES = { unconditional: '', conditional: 'largestStep', weak: 'excess', 'not-applicable': '' } as const;

/** Whether a command-line word names a file instead of a built-in scheme. */
export function isModulePath(word: string): boolean {
  return /[./\\]/.test(word);
}

/** Takes the default export, or else the only export that is a scheme. */
export async function loadSchemeModule(path: string): Promise<Scheme> {
  if (!existsSync(path)) throw new InputError(`${path}: no such file`);
  let exported: Record<string, Partial<Scheme> | undefined>;
  try {
    exported = await import(pathToFileURL(resolve(path)).href);
  } catch (error) {
    const hint = /\.[cm]?ts$/.test(path) ? ' Compile TypeScript first, or use a Node that strips types.' : '';
    throw new InputError(`${path}: the module does not load: ${messageOf(error)}.${hint}`);
  }
  const schemes = [exported.default, ...Object.values(exported)].filter((value) => typeof value?.create === 'function');
  if (schemes.length === 0 || (schemes[0] !== exported.default && schemes.length > 1)) {
    throw new InputError(`${path}: export one scheme, as in "export default defineScheme({ ... })"`);
  }
  const flaw = flawOf(schemes[0] as Partial<Scheme>);
  if (flaw !== undefined) throw new InputError(`${path}: the scheme ${flaw}`);
  return schemes[0] as Scheme;
}

function flawOf({ id, claims }: Partial<Scheme>): string | undefined {
  if (typeof id !== 'string' || id === '') return 'needs an "id"';
  const order = claims?.order;
  const isOrder = (value: unknown): boolean => value === 'spectral' || (typeof value === 'number' && value > 0);
  if (typeof order !== 'function' && !(isOrder(order?.space) && isOrder(order?.time))) {
    return 'needs "claims.order" with "space" and "time", each a positive number or "spectral"';
  }
  const stability = claims?.stability;
  if (!stability || !Object.hasOwn(STABILITIES, stability.kind)) {
    return `needs "claims.stability" with a "kind": ${Object.keys(STABILITIES).join(', ')}`;
  }
  const method = STABILITIES[stability.kind];
  return method && !(method in stability) ? `claims ${stability.kind} stability, which needs "${method}"` : undefined;
}
