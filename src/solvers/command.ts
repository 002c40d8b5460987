/** Puts one request to a solver that is a program of its own, in any language. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeText } from '../support/decode.js';
import { messageOf, RunError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { NotFinite, parseAnswer, type SolverAnswer } from './answer.js';
import type { Connection } from './connection.js';
import { type RequestForm, requestText, type SolverRequest } from './request.js';
import { MOST_MEGABYTES, runShell, shellWord } from './shell.js';

export interface SolverCommand {
  /** A shell command. {request} and {answer} in it stand for files that replace standard input and output. */
  readonly command: string;
  /** 'json' unless given. */
  readonly request?: RequestForm;
  /** Seconds for one run. */
  readonly timeLimit?: number;
}

export const DEFAULT_TIME_LIMIT = 120;

/** Any failure is a RunError that ends with the solver's last lines of standard error. */
export async function askSolver(
  { command, request: form = 'json', timeLimit = DEFAULT_TIME_LIMIT }: SolverCommand,
  request: SolverRequest,
  signal?: AbortSignal,
): Promise<SolverAnswer> {
  const text = requestText(request, form);
  const [readsFile, writesFile] = ['{request}', '{answer}'].map((mark) => command.includes(mark));
  const folder = readsFile || writesFile ? mkdtempSync(join(tmpdir(), 'wavecheck-')) : '';
  const files = {
    request: join(folder, form === 'json' ? 'request.json' : 'request.txt'),
    answer: join(folder, 'answer.txt'),
  };
  let complaints: string[] = [];
  try {
    if (readsFile) writeFileSync(files.request, text);
    const line = command.replace(/\{(request|answer)\}/g, (_, name: keyof typeof files) => shellWord(files[name]));
    const outcome = await runShell(line, readsFile ? '' : text, timeLimit, signal);
    complaints = outcome.complaints;
    if (outcome.failure !== undefined) throw new RunError(outcome.failure);
    if (writesFile && !existsSync(files.answer)) throw new RunError('did not write its {answer} file');
    return parseAnswer(decodeText(writesFile ? readBytes(files.answer, MOST_MEGABYTES) : outcome.output), request);
  } catch (error) {
    const said = complaints.length > 0 ? ` Its last lines of standard error:\n  ${complaints.join('\n  ')}` : '';
    const message = `the solver ${messageOf(error)} (${request.x.length} nodes, dt = ${request.dt}).${said}`;
    throw error instanceof NotFinite ? new NotFinite(message) : new RunError(message);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

export function connectCommand(solver: SolverCommand, signal?: AbortSignal): Connection {
  return {
    ask: (request, timeLimit = solver.timeLimit) => askSolver({ ...solver, timeLimit }, request, signal),
    known: {},
    notes: [],
    close: async () => {},
  };
}
