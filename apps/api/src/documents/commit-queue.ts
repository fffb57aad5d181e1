import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import { endsWithin } from '../host/under-way';
import { commitDurations } from '../monitoring/metrics';
import { commitEdits, type Edit } from './document-store';

const RETRY_AFTER_MS = 1000;

interface Batch {
  edits: Edit[];
  isOpen: boolean;
  committed: Promise<void>;
}

/**
 * Commits each project's edits in order. What arrives during one commit shares the next, so the
 * number of transactions follows the database's pace and not the typists'.
 */
export class CommitQueue {
  private readonly newestBatches = new Map<string, Batch>();
  private uncommitted = 0;
  private isStopped = false;

  constructor(private readonly database: Database) {}

  get size(): number {
    return this.uncommitted;
  }

  add(projectId: string, edit: Edit): void {
    this.uncommitted++;
    const newest = this.newestBatches.get(projectId);
    if (newest?.isOpen) {
      newest.edits.push(edit);
      return;
    }
    const batch: Batch = {
      edits: [edit],
      isOpen: true,
      committed: this.committed(projectId).then(() => this.commit(projectId, batch)),
    };
    this.newestBatches.set(projectId, batch);
  }

  /** Resolves once all of the project's edits so far are in Postgres, however long that takes. */
  committed(projectId: string): Promise<void> {
    return this.newestBatches.get(projectId)?.committed ?? Promise.resolve();
  }

  /** Gives what is waiting a last chance. What misses it was never shown as Saved. */
  async stop(patienceMs: number): Promise<void> {
    const waiting = [...this.newestBatches.values()].map(({ committed }) => committed);
    if (!(await endsWithin(patienceMs, Promise.all(waiting))))
      log.error({ edits: this.uncommitted }, 'The server stops with edits that are not saved');
    this.isStopped = true;
  }

  private async commit(projectId: string, batch: Batch): Promise<void> {
    batch.isOpen = false;
    for (let attempt = 1; !(await this.tryCommit(projectId, batch, attempt)); attempt++) {
      await sleep(RETRY_AFTER_MS, undefined, { ref: false });
      // Stay unresolved, as resolving would tell a client that its edit is saved.
      if (this.isStopped) await new Promise(() => undefined);
    }
    this.uncommitted -= batch.edits.length;
    if (this.newestBatches.get(projectId) === batch) this.newestBatches.delete(projectId);
  }

  /** Trying again is safe even if only the answer was lost: Yjs ignores a repeated update. */
  private async tryCommit(projectId: string, { edits }: Batch, attempt: number): Promise<boolean> {
    const observe = commitDurations.startTimer();
    try {
      await this.database.$transaction((transaction) => commitEdits(transaction, projectId, edits));
      observe({ outcome: 'done' });
      return true;
    } catch (error) {
      observe({ outcome: 'failed' });
      if (attempt === 1) log.error({ projectId }, `Edits cannot be saved: ${errorMessage(error)}`);
      return false;
    }
  }
}
