/** The ways in which a run of an outside solver fails, and their messages. */
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { RunError } from '../support/errors.js';

/** It was stopped by its time limit or by an interruption. */
export class Stopped extends RunError {}

export interface Reproduction {
  readonly fileName: string;
  readonly request: string;
  /** The command that puts the request in that file to the solver. */
  command(path: string): string;
}

/** It crashed, or gave an answer that cannot be read. */
export class Crash extends RunError {
  constructor(
    message: string,
    readonly reproduction?: Reproduction,
  ) {
    super(message);
  }
}

const KEPT_LINES = 12;
export const KEPT_CHARACTERS = 4000;

/** The end of a message: what the solver said last, if anything. */
export function lastWords(heading: string, printed: string): string {
  const lines = stripVTControlCharacters(printed.slice(-KEPT_CHARACTERS)).split(/[\r\n]+/);
  const last = lines.filter((line) => line.trim() !== '').slice(-KEPT_LINES);
  return last.length > 0 ? ` ${heading}:\n  ${last.join('\n  ')}` : '';
}

/** Throws the error again. The request of a crash is saved first, and the message says how to repeat it. */
export function rethrowWithRequest(error: unknown): never {
  if (!(error instanceof Crash && error.reproduction)) throw error;
  const { fileName, request, command } = error.reproduction;
  const path = join(mkdtempSync(join(tmpdir(), 'wavecheck-crash-')), fileName);
  writeFileSync(path, request);
  throw new Crash(`${error.message}\nTo repeat it: ${command(path)}`);
}
