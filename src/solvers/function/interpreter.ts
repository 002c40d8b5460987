/** Keeps one interpreter running for all the calls of a function. It is started again only if it had to be ended. */
import { randomUUID } from 'node:crypto';
import type { Readable } from 'node:stream';
import { InputError } from '../../support/errors.js';
import { delayOf } from '../../support/timer.js';
import { Crash, KEPT_CHARACTERS, lastWords, Stopped } from '../failures.js';
import { endingOf, type ProcessGroup, startGroup } from '../process-group.js';
import { MOST_MEGABYTES, shellWord } from '../shell.js';
import type { Launch } from './languages.js';
import { type Call, type CallableName, packed, type Reply, type Signature, unpacked } from './wire.js';

export type Evaluate = (name: CallableName, inputs: Float64Array[]) => Float64Array;

/** A reply; or, in words that complete "the solver ...", why none will come. */
type Event = Reply & { readonly ending?: string; readonly stopped?: boolean };

/** Imports can take long, whatever the limit on a run. */
const START_SECONDS = 120;
/** The most of a call's messages that is kept, to repeat a crash. */
const MOST_KEPT = 5e7;

export class Interpreter {
  private group?: ProcessGroup;
  private closed: Promise<unknown> = Promise.resolve();
  private printed = '';
  private listener?: (event: Event) => void;

  constructor(
    private readonly launch: Launch,
    private readonly signal?: AbortSignal,
  ) {}

  /** A file that does not load, or lacks the function, is an InputError. */
  async start(): Promise<Signature> {
    const { target, program, words, advice, signatureOf } = this.launch;
    const mark = randomUUID();
    const group = startGroup(program, words, { env: { ...process.env, WAVECHECK_MARK: mark } });
    const lost = (ending: string): void => {
      if (this.group !== group) return;
      this.group = undefined;
      this.listener?.({ ending });
    };
    this.group = group;
    this.closed = new Promise((resolve) => group.child.on('close', resolve));
    group.child.on('error', (error) => lost(`could not be started (${error.message})`));
    group.child.on('close', (code, signal) => lost(endingOf(code, signal)));
    for (const pipe of [group.child.stdout, group.child.stderr]) this.listen(pipe, mark);

    const greeting = await this.outcome(START_SECONDS);
    const { crashed, ending, stopped, functions } = greeting;
    if (!crashed && !ending && !functions) return signatureOf(greeting);
    await this.close();
    if (stopped) throw new Stopped(`the solver ${ending} while ${target} was being loaded.${this.lastLines()}`);
    if (functions)
      throw new InputError(
        `${target}: no such function. Name one as FILE:NAME; it has ${functions.join(', ') || 'none'}.`,
      );
    throw new InputError(
      `${target}: ${ending ? `the interpreter ${ending}` : 'it does not load'}. ${advice}`.trim() + this.lastLines(),
    );
  }

  /** `shown` is the call in words, for the message of a failure. */
  async call(call: Call, evaluate: Evaluate, seconds: number, shown: string): Promise<Reply> {
    if (!this.group) await this.start();
    const { program, words, written } = this.launch;
    let request = '';
    const send = (text: string): void => {
      if (request.length < MOST_KEPT) request += text;
      this.group?.child.stdin.write(text);
    };
    this.printed = '';
    send(written(call));
    const reply = await this.outcome(seconds, (name, inputs) => {
      send(written({ values: packed(evaluate(name, inputs.map(unpacked))) }));
    });
    if (reply.parts) return reply;
    const message = `the solver ${reply.ending ?? 'crashed'} in ${shown}.${this.lastLines()}`;
    if (reply.stopped) throw new Stopped(message);
    const command = (path: string): string => `${[program, ...words].map(shellWord).join(' ')} < ${shellWord(path)}`;
    throw new Crash(message, { fileName: 'request.txt', request, command });
  }

  async close(): Promise<void> {
    this.group?.end();
    this.group = undefined;
    await this.closed;
  }

  private lastLines(): string {
    return lastWords('Its last lines', this.printed);
  }

  private stop(ending: string): void {
    this.listener?.({ ending, stopped: true });
    void this.close();
  }

  /** The next event that is not a question. */
  private outcome(seconds: number, answer?: (name: CallableName, inputs: string[]) => void): Promise<Event> {
    return new Promise((resolve) => {
      const interrupt = (): void => this.stop('was interrupted');
      const timer = setTimeout(() => this.stop(`did not finish within ${seconds} s`), delayOf(seconds));
      this.listener = (event) => {
        if (event.evaluate) return answer?.(event.evaluate, event.inputs ?? []);
        clearTimeout(timer);
        this.signal?.removeEventListener('abort', interrupt);
        this.listener = undefined;
        resolve(event);
      };
      if (this.signal?.aborted) interrupt();
      else this.signal?.addEventListener('abort', interrupt);
    });
  }

  /** Parts the driver's marked lines from what the function prints. */
  private listen(pipe: Readable, mark: string): void {
    let line = '';
    let head = '';
    pipe.setEncoding('utf8').on('data', (text: string) => {
      for (const [i, piece] of text.split('\n').entries()) {
        if (i > 0) {
          if (head === mark) this.listener?.(replyOf(line.slice(mark.length)));
          else if (line !== '') this.printed = `${this.printed}${line}\n`.slice(-KEPT_CHARACTERS);
          line = head = '';
        }
        head += piece.slice(0, mark.length - head.length);
        line = mark.startsWith(head) ? line + piece : (line + piece).slice(-KEPT_CHARACTERS);
        if (line.length > 1e6 * MOST_MEGABYTES) return this.stop(`returned more than ${MOST_MEGABYTES} MB`);
      }
    });
  }
}

function replyOf(json: string): Event {
  try {
    return JSON.parse(json);
  } catch {
    return { ending: 'printed from another thread into the middle of its result' };
  }
}
