import { randomUUID } from 'node:crypto';
import type { Bus } from '../cluster/bus';
import { News } from '../cluster/news';
import { type JobStore, MAX_ATTEMPTS, type Outcome } from './job-store';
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
  /** Those that this node waits for. If it also runs one, the bytes need not come back from Postgres. */
  private readonly own = new Map<string, { task: Task; outcome?: Outcome }>();

  constructor(
    private readonly store: JobStore,
    private readonly bus: Bus,
  ) {
    this.news = new News(bus, 'jobs');
  }

  async run(task: Task, cancel = new AbortController().signal): Promise<TaskResult> {
    const id = randomUUID();
    this.own.set(id, { task });
    try {
      return await this.waitFor(id, task, cancel);
    } finally {
      this.own.delete(id);
      void this.withdraw(id);
    }
  }

  /** For the runner. Nothing if the job is no longer wanted. */
  async taskOf(id: string): Promise<Task | undefined> {
    return this.own.get(id)?.task ?? this.store.taskOf(id);
  }

  async finish(id: string, outcome: Outcome): Promise<void> {
    const own = this.own.get(id);
    if (own) own.outcome = outcome;
    else await this.store.finish(id, outcome);
    this.news.announce(id);
  }

  private async waitFor(id: string, task: Task, cancel: AbortSignal): Promise<TaskResult> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    let news = this.news.next(id, LOOK_AGAIN_MS, cancel);
    await this.store.add(id, this.bus.nodeId, task);
    while (performance.now() < deadline) {
      await news;
      if (cancel.aborted) return CANCELLED;
      news = this.news.next(id, LOOK_AGAIN_MS, cancel);
      const outcome = this.own.get(id)?.outcome ?? (await this.store.outcomeOf(id));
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
