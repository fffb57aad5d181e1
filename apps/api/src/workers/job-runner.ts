import { EventEmitter } from 'node:events';
import {
  Logger,
  runMigrations,
  runTaskList,
  type WorkerEvents,
  type WorkerPool,
} from 'graphile-worker';
import type { Claims } from '../cluster/claims';
import { type Database, lock } from '../database/database';
import { log } from '../host/log';
import { repeat } from '../host/repeat';
import { errorCode } from '../host/system-error';
import { type JobQueue, LOOK_AGAIN_MS } from './job-queue';
import type { JobStore } from './job-store';
import { THREADS, type Threads } from './threads';

const TIDY_EVERY_MS = 2000;
const NO_PRIVILEGE = '42501';

const logger = new Logger(() => (level, message) => {
  if (['error', 'warning'].includes(level)) log.warn({ source: 'queue' }, message);
});

/**
 * The library makes its own tables, and cannot do so on two nodes at once. Tells whether the user of
 * the database has the right to.
 */
export function prepareQueue(database: Database, { pool }: JobStore): Promise<boolean> {
  return database.$transaction(async (transaction) => {
    await lock(transaction, 'queue tables');
    try {
      await runMigrations({ pgPool: pool, logger });
      return true;
    } catch (error) {
      if (errorCode(error) === NO_PRIVILEGE) return false;
      throw error;
    }
  });
}

/** Takes jobs from the queue, whichever node asked, and runs them on this node's threads. */
export class JobRunner {
  private workers: WorkerPool;
  private hasLostAWorker = false;
  private readonly stopping = new AbortController();
  private readonly stopTidying: () => Promise<void>;

  constructor(
    private readonly store: JobStore,
    private readonly threads: Threads,
    private readonly claims: Claims,
    private readonly queue: JobQueue,
  ) {
    this.workers = this.startWorkers();
    this.stopTidying = repeat(TIDY_EVERY_MS, () => this.tidy(), 'The job queue was not tidied');
  }

  /** The jobs in hand go back to the queue. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all([this.stopTidying(), this.workers.gracefulShutdown()]);
  }

  private startWorkers(): WorkerPool {
    const events: WorkerEvents = new EventEmitter();
    // The library would leave a killed worker's job locked for four hours.
    events.on('worker:create', ({ worker }) => void this.claims.claim(worker.workerId));
    events.on('worker:stop', ({ worker }) => this.claims.release(worker.workerId));
    events.on('worker:fatalError', () => (this.hasLostAWorker = true));
    const options = { concurrency: THREADS, noHandleSignals: true, events, logger };
    const tasks = { [this.store.taskName]: (id: unknown) => this.run(String(id)) };
    return runTaskList(options, tasks, this.store.pool);
  }

  private async tidy(): Promise<void> {
    await this.store.tidy();
    if (!this.hasLostAWorker || this.stopping.signal.aborted) return;
    // A worker ends for good if Postgres is away when its job ends.
    this.hasLostAWorker = false;
    void this.workers.gracefulShutdown();
    this.workers = this.startWorkers();
  }

  private async run(id: string): Promise<void> {
    const task = await this.queue.taskOf(id);
    if (!task) return;
    const end = new AbortController();
    const giveBack = (): void => end.abort();
    this.stopping.signal.addEventListener('abort', giveBack);
    void this.endWhenUnwanted(id, end);
    const outcome = await this.threads.run(task, end.signal).catch((error: unknown) => ({
      failure: error instanceof Error ? (error.stack ?? error.message) : String(error),
    }));
    this.stopping.signal.removeEventListener('abort', giveBack);
    if (this.stopping.signal.aborted) throw new Error('This node is stopping.');
    if (end.signal.aborted) return;
    end.abort();
    await this.queue.finish(id, outcome);
  }

  private async endWhenUnwanted(id: string, end: AbortController): Promise<void> {
    for (;;) {
      await this.queue.news.next(id, LOOK_AGAIN_MS, end.signal);
      if (end.signal.aborted) return;
      if ((await this.store.outcomeOf(id).catch(() => 'open')) !== 'open') return end.abort();
    }
  }
}
