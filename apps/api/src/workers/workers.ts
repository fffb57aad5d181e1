import { InputError } from '@pcd/model';
import pLimit from 'p-limit';
import type { JobQueue } from './job-queue';
import { THREADS, type Threads } from './threads';
import type { Jobs } from './worker';

/** Any node may run these. The others are too short to be worth the way. */
const QUEUED: (keyof Jobs)[] = ['build', 'checkMerged', 'runProjectTests'];

export type RunJob = <Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>[0],
  cancel?: AbortSignal,
) => Promise<Awaited<ReturnType<Jobs[Job]>>>;

/** Keeps builds, tests and whatever else reads a whole project off the event loop. */
export class Workers {
  private readonly turns = pLimit(THREADS);

  constructor(
    private readonly threads: Threads,
    private readonly queue: JobQueue | Threads,
  ) {}

  get counts(): Record<'running' | 'waiting', number> {
    return { running: this.turns.activeCount, waiting: this.turns.pendingCount };
  }

  get busyThreads(): number {
    return this.threads.busy;
  }

  /** Waits for a turn first, so that work which has to wait holds no memory and no lock. */
  inTurn<T>(work: (run: RunJob) => Promise<T>): Promise<T> {
    return this.turns(() => work(this.run as RunJob));
  }

  private readonly run = async (
    job: keyof Jobs,
    input: never,
    cancel?: AbortSignal,
  ): Promise<unknown> => {
    const place = QUEUED.includes(job) ? this.queue : this.threads;
    const result = await place.run({ job, input }, cancel);
    if ('refusal' in result) throw new InputError(result.refusal);
    return result.output;
  };
}
