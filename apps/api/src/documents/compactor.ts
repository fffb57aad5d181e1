import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import { compactStep, type Progress } from './compaction';
import { type DocumentKey, nameOf } from './document-store';

/** So many updates take a few milliseconds to load. */
export const COMPACT_AFTER_UPDATES = 500;
const BYTES_LIKE_AN_UPDATE = 8 * 1024;
const BUSY_WAIT_MS = 1000;

/** How much an update counts towards the next compaction. */
export function weightOf(update: Uint8Array): number {
  return 1 + update.length / BYTES_LIKE_AN_UPDATE;
}

/** Compacts documents in the background, one step at a time and in turns. */
export class Compactor {
  private readonly waiting = new Map<string, DocumentKey>();
  private isWorking = false;
  private isStopped = false;

  constructor(private readonly database: Database) {}

  /** Finds what was left long by an earlier release, or by a server that was killed. */
  async sweep(): Promise<void> {
    try {
      const keys = await this.database.$queryRaw<DocumentKey[]>`
        SELECT "projectId", draft, document FROM "DocumentUpdate" WHERE "supersededAt" IS NULL
        GROUP BY 1, 2, 3 HAVING count(*) > ${COMPACT_AFTER_UPDATES}`;
      for (const key of keys) this.request(key);
    } catch (error) {
      log.warn(`Long documents cannot be looked for: ${errorMessage(error)}`);
    }
  }

  request(key: DocumentKey): void {
    this.waiting.set(nameOf(key), key);
    if (!this.isWorking) void this.work();
  }

  stop(): void {
    this.isStopped = true;
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    // A map's loop also visits what is added meanwhile.
    for (const [name, key] of this.waiting) {
      if (this.isStopped) break;
      this.waiting.delete(name);
      const progress = await this.step(key);
      if (progress !== 'done') this.waiting.set(name, key);
      if (progress === 'busy') await sleep(BUSY_WAIT_MS, undefined, { ref: false });
    }
    this.isWorking = false;
  }

  /** A failure loses nothing, and the document's next opening asks again. */
  private async step(key: DocumentKey): Promise<Progress> {
    try {
      return await compactStep(this.database, key);
    } catch (error) {
      log.warn(key, `A document cannot be compacted: ${errorMessage(error)}`);
      return 'done';
    }
  }
}
