import { availableParallelism } from 'node:os';
import { InputError } from '@pcd/model';
import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import { installation } from '../host/installation';
import { errorCode } from '../host/system-error';
import { jobDurations } from '../monitoring/metrics';
import type { Jobs, TaskResult } from './worker';

// A build holds a database connection, so there are fewer threads than connections.
const THREADS = Math.min(availableParallelism(), 4);
const MAX_SECONDS = 50;
const MAX_MEGABYTES = 2048;

export type RunJob = <Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>[0],
  cancel?: AbortSignal,
) => Promise<Awaited<ReturnType<Jobs[Job]>>>;

/** Keeps builds, tests and whatever else reads a whole project off the event loop. */
export class Workers {
  private readonly turns = pLimit(THREADS);
  private readonly pool = new Piscina<object, TaskResult>({
    filename: installation.worker,
    minThreads: 1,
    maxThreads: THREADS,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: MAX_MEGABYTES },
  });

  get counts(): Record<'running' | 'waiting', number> {
    return { running: this.turns.activeCount, waiting: this.turns.pendingCount };
  }

  /** Waits for a free thread first, so that work in the queue holds no memory and no lock. */
  inTurn<T>(work: (run: RunJob) => Promise<T>): Promise<T> {
    return this.turns(() => work(this.run as RunJob));
  }

  stop(): Promise<void> {
    return this.pool.destroy();
  }

  private readonly run = async (
    job: keyof Jobs,
    input: unknown,
    cancel?: AbortSignal,
  ): Promise<unknown> => {
    const timeout = AbortSignal.timeout(MAX_SECONDS * 1000);
    const signal = cancel ? AbortSignal.any([timeout, cancel]) : timeout;
    const observe = jobDurations.startTimer({ kind: job });
    const running = this.pool.run({ job, input }, { signal });
    running.then(
      (result) => observe({ outcome: 'refusal' in result ? 'refused' : 'done' }),
      () => observe({ outcome: cancel?.aborted ? 'cancelled' : 'failed' }),
    );
    const result = await running.catch((error: unknown) => {
      if (timeout.aborted)
        return { refusal: `This was stopped after the limit of ${MAX_SECONDS} s.` };
      if (signal.aborted) return { refusal: 'This was cancelled.' };
      if (errorCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      return { refusal: `This was stopped at the limit of ${MAX_MEGABYTES} MB of memory.` };
    });
    if ('refusal' in result) throw new InputError(result.refusal);
    return result.output;
  };
}
