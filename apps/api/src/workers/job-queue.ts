import { randomUUID } from 'node:crypto';
import type { Bus } from '../cluster/bus';
import { News } from '../cluster/news';
import { type JobStore, MAX_ATTEMPTS } from './job-store';
import { CANCELLED, MAX_SECONDS } from './threads';
import type { Task, TaskResult } from './worker';

/** For when Redis is down, and brings no news. */
export const LOOK_AGAIN_MS = 250;
const WITHDRAW_AGAIN_MS = 2000;
const LONGEST_WAIT_MS = MAX_ATTEMPTS * MAX_SECONDS * 1000;

/** Has a job run by whichever node takes it first, and waits for what it gives. */
export class JobQueue {
  /** By a job's id: it is done, or no longer wanted. */
  readonly news: News;

  constructor(
    private readonly store: JobStore,
    private readonly bus: Bus,
  ) {
    this.news = new News(bus, 'jobs');
  }

  async run(task: Task, cancel = new AbortController().signal): Promise<TaskResult> {
    const id = randomUUID();
    try {
      return await this.waitFor(id, task, cancel);
    } finally {
      void this.withdraw(id);
    }
  }

  private async waitFor(id: string, task: Task, cancel: AbortSignal): Promise<TaskResult> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    let news = this.news.next(id, LOOK_AGAIN_MS, cancel);
    await this.store.add(id, this.bus.nodeId, task);
    while (performance.now() < deadline) {
      await news;
      if (cancel.aborted) return CANCELLED;
      news = this.news.next(id, LOOK_AGAIN_MS, cancel);
      const outcome = await this.store.outcomeOf(id);
      if (outcome === 'open') continue;
      if (outcome === 'lost') await this.store.add(id, this.bus.nodeId, task);
      else if ('failure' in outcome) throw new Error(`A queued job failed: ${outcome.failure}`);
      else return outcome;
    }
    return { refusal: 'No node of the server could finish this. Try again.' };
  }

  /** Tries until Postgres is back, as nobody else removes the job of a node that lives. */
  private async withdraw(id: string): Promise<void> {
    try {
      await this.store.remove(id);
      this.news.announce(id);
    } catch {
      setTimeout(() => void this.withdraw(id), WITHDRAW_AGAIN_MS).unref();
    }
  }
}
