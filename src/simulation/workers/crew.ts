import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package.js';
import type { Reply, Request } from './worker.js';

const urlOf = (module: string): string => pathToFileURL(packagePath('dist', module)).href;

/** Worker threads, up to `size` of them. None starts before it is needed, and each stays until `close`. */
export class Crew {
  private pool: Promise<Tinypool> | undefined;
  private closed = false;
  private readonly watched = new WeakSet<object>();

  constructor(readonly size: number) {}

  /** Calls that export of a built module, which is relative to dist/. */
  async run<Output>(module: string, name: string, input: unknown): Promise<Output> {
    if (!this.closed) this.pool ??= this.start();
    const pool = await this.pool;
    if (!pool || this.closed) throw new Error('its workers have been stopped');
    const answer = pool.run({ module: urlOf(module), name, input } satisfies Request);
    this.watchExits(pool);
    const reply: Reply = await answer;
    if ('refusal' in reply) throw new InputError(reply.refusal);
    return reply.output as Output;
  }

  /** Ends the threads, in the middle of a job if need be. */
  async close(): Promise<void> {
    this.closed = true;
    await (await this.pool)?.destroy();
  }

  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const filename = urlOf('simulation/workers/worker.js');
    const pool = new Tinypool({ filename, minThreads: 1, maxThreads: this.size, idleTimeout: 2 ** 31 - 1 });
    // The death of an idle worker loses no job.
    pool.on('error', () => {});
    return pool;
  }

  /** Tinypool notices a worker that throws, but would wait for ever for one that exits. */
  private watchExits(pool: Tinypool): void {
    for (const thread of pool.threads.filter((other) => !this.watched.has(other))) {
      this.watched.add(thread);
      thread.once('exit', (code: number) => {
        if (pool.threads.includes(thread)) thread.emit('error', new Error(`its worker exited with code ${code}`));
      });
    }
  }
}
