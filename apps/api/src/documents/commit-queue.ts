import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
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
  private isStopped = false;

  constructor(private readonly database: Database) {}

  add(projectId: string, edit: Edit): void {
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
    await Promise.race([Promise.all(waiting), sleep(patienceMs, undefined, { ref: false })]);
    this.isStopped = true;
  }

  private async commit(projectId: string, batch: Batch): Promise<void> {
    batch.isOpen = false;
    for (let attempt = 1; !(await this.tryCommit(projectId, batch, attempt)); attempt++) {
      await sleep(RETRY_AFTER_MS, undefined, { ref: false });
      // Stay unresolved, as resolving would tell a client that its edit is saved.
      if (this.isStopped) await new Promise(() => undefined);
    }
    if (this.newestBatches.get(projectId) === batch) this.newestBatches.delete(projectId);
  }

  /** Trying again is safe even if only the answer was lost: Yjs ignores a repeated update. */
  private async tryCommit(projectId: string, { edits }: Batch, attempt: number): Promise<boolean> {
    try {
      await this.database.$transaction((transaction) => commitEdits(transaction, projectId, edits));
      return true;
    } catch (error) {
      if (attempt === 1) log.error({ projectId }, `Edits cannot be saved: ${errorMessage(error)}`);
      return false;
    }
  }
}
