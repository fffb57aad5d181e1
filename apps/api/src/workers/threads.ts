import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import { installation } from '../host/installation';
import { errorCode } from '../host/system-error';
import { jobDurations } from '../monitoring/metrics';
import type { Task, TaskResult } from './worker';

// A build holds a database connection, so there are fewer threads than connections.
export const THREADS = Math.min(availableParallelism(), 4);
export const MAX_SECONDS = 50;
export const CANCELLED = { refusal: 'This was cancelled.' };
const MAX_MEGABYTES = 2048;

/** This node's worker threads, and the limits of one job. */
export class Threads {
  /** A job's time does not run while it waits for one that another node asked for. */
  private readonly free = pLimit(THREADS);
  private readonly pool = new Piscina<Task, TaskResult>({
    filename: installation.worker,
    minThreads: 1,
    maxThreads: THREADS,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: MAX_MEGABYTES },
  });

  get busy(): number {
    return this.free.activeCount;
  }

  run(task: Task, cancel?: AbortSignal): Promise<TaskResult> {
    return this.free(() => this.runNow(task, cancel));
  }

  stop(): Promise<void> {
    return this.pool.destroy();
  }

  private async runNow(task: Task, cancel?: AbortSignal): Promise<TaskResult> {
    const timeout = AbortSignal.timeout(MAX_SECONDS * 1000);
    const signal = cancel ? AbortSignal.any([timeout, cancel]) : timeout;
    const observe = jobDurations.startTimer({ kind: task.job });
    try {
      const result = await this.pool.run(task, { signal });
      observe({ outcome: 'refusal' in result ? 'refused' : 'done' });
      return result;
    } catch (error) {
      observe({ outcome: cancel?.aborted ? 'cancelled' : 'failed' });
      if (timeout.aborted)
        return { refusal: `This was stopped after the limit of ${MAX_SECONDS} s.` };
      if (signal.aborted) return CANCELLED;
      if (errorCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      return { refusal: `This was stopped at the limit of ${MAX_MEGABYTES} MB of memory.` };
    }
  }
}
