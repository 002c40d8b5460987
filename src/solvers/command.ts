/** Puts requests to a solver that is a program of its own, in any language. It is started once for each. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeText } from '../support/decode.js';
import { messageOf, RunError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { NotFinite, parseAnswer, type SolverAnswer } from './answer.js';
import { type Connection, DEFAULT_TIME_LIMIT } from './connection.js';
import { Crash, lastWords, Stopped } from './failures.js';
import { requestText, type SolverRequest } from './request.js';
import type { RequestForm } from './request-forms.js';
import { MOST_MEGABYTES, runShell, shellWord } from './shell.js';

export interface SolverCommand {
  /** A shell command. {request} and {answer} in it stand for files that replace standard input and output. */
  readonly command: string;
  /** 'json' unless given. */
  readonly request?: RequestForm;
  /** Seconds for one run. */
  readonly timeLimit?: number;
}

function withFiles(command: string, files: { request: string; answer: string }): string {
  return command.replace(/\{(request|answer)\}/g, (_, name: keyof typeof files) => shellWord(files[name]));
}

/** Any failure is a RunError that ends with the solver's last lines of standard error. */
export async function askSolver(
  { command, request: form = 'json', timeLimit = DEFAULT_TIME_LIMIT }: SolverCommand,
  request: SolverRequest,
  signal?: AbortSignal,
): Promise<SolverAnswer> {
  const text = requestText(request, form);
  const [readsFile, writesFile] = ['{request}', '{answer}'].map((mark) => command.includes(mark));
  const folder = readsFile || writesFile ? mkdtempSync(join(tmpdir(), 'wavecheck-')) : '';
  const fileName = form === 'json' ? 'request.json' : 'request.txt';
  const files = { request: join(folder, fileName), answer: join(folder, 'answer.txt') };
  let said = '';
  try {
    if (readsFile) writeFileSync(files.request, text);
    const outcome = await runShell(withFiles(command, files), readsFile ? '' : text, timeLimit, signal);
    said = lastWords('Its last lines of standard error', outcome.complaints);
    if (outcome.failure !== undefined) throw new (outcome.stopped ? Stopped : RunError)(outcome.failure);
    if (writesFile && !existsSync(files.answer)) throw new RunError('did not write its {answer} file');
    return parseAnswer(decodeText(writesFile ? readBytes(files.answer, MOST_MEGABYTES) : outcome.output), request);
  } catch (error) {
    const message = `the solver ${messageOf(error)} (${request.x.length} nodes, dt = ${request.dt}).${said}`;
    if (error instanceof NotFinite) throw new NotFinite(message);
    if (error instanceof Stopped) throw new Stopped(message);
    const repeat = (path: string): string => {
      const line = withFiles(command, { request: path, answer: `${path}.answer` });
      return readsFile ? line : `${/[;&|]/.test(line) ? `(${line})` : line} < ${shellWord(path)}`;
    };
    throw new Crash(message, { fileName, request: text, command: repeat });
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

export function connectCommand(solver: SolverCommand, signal?: AbortSignal): Connection {
  let bearsMark: boolean | undefined;

  /** A solver that is always periodic need not know the mark of a period, and may stumble over it. */
  async function ask(request: SolverRequest, timeLimit = solver.timeLimit): Promise<SolverAnswer> {
    const put = (periodic?: boolean): Promise<SolverAnswer> =>
      askSolver({ ...solver, timeLimit }, { ...request, periodic }, signal);
    if (!request.periodic || bearsMark !== undefined) return put(request.periodic && bearsMark);
    try {
      const answer = await put(true);
      bearsMark = true;
      return answer;
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      const answer = await put(false);
      bearsMark = false;
      return answer;
    }
  }

  return { ask, known: { grid: true }, notes: [], close: async () => {} };
}
