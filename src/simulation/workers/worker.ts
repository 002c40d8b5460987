/** The entry point of a worker thread. */
import { InputError } from '../../support/errors.js';

export interface Request {
  module: string;
  name: string;
  input: unknown;
}

/** An error loses its class on the way between threads, so bad input travels as a plain reply. */
export type Reply = { output: unknown } | { refusal: string };

export default async function serve({ module, name, input }: Request): Promise<Reply> {
  try {
    return { output: await (await import(module))[name](input) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
