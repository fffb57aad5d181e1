import { MAX_DOCUMENT_BYTES } from '@pcd/model/documents';
import * as Y from 'yjs';
import type { Database } from '../database/database';
import type { CommitQueue } from './commit-queue';
import { COMPACT_AFTER_UPDATES, type Compactor, weightOf } from './compactor';
import { applyUpdates, type DocumentKey, loadUpdates } from './document-store';
import { type DecodedUpdate, reachesBeyond } from './updates';

export interface Storage {
  database: Database;
  commits: CommitQueue;
  compactor: Compactor;
}

/**
 * A document in memory: what is committed, and this node's own edits that are on their way there.
 * Those of other nodes only ever come from Postgres, so that no edit can be saved here which builds
 * on one that is lost with its node.
 */
export class LiveDocument {
  readonly content = new Y.Doc();
  /** The author of edits that the server itself makes to `content`. */
  serverEditsFor = '';
  /** All commits up to this one are in `content`. */
  private revision: number | undefined;
  private reading: Promise<unknown> = Promise.resolve();
  private nextReading: Promise<void> | undefined;
  /** Takes the changes that are not the server's own edits. */
  private collected: Uint8Array[] | undefined;
  private weight = 0;
  /** At least the size of the whole. */
  private bytes = 0;

  constructor(
    readonly key: DocumentKey,
    private readonly storage: Storage,
    private readonly onChange: (update: Uint8Array, knownTo?: object) => void,
  ) {
    // Yjs is done with this list, which has grown old while it waited for an edit. Left full, it
    // would drag each transaction into V8's old space, and lengthen every pause for collection.
    this.content.on('afterAllTransactions', (_, transactions) => void (transactions.length = 0));
  }

  /** Resolves once it has all that was committed before the call. It is unusable until the first has. */
  catchUp(): Promise<void> {
    this.nextReading ??= this.reading.then(() => {
      this.nextReading = undefined;
      return this.read();
    });
    this.reading = this.nextReading.catch(() => undefined);
    return this.nextReading;
  }

  /** Whether a commit leaves it behind. It has its node's own edits already. */
  isBehind(revision: number, mayHaveChanged: boolean): boolean {
    if (this.revision === revision - 1 && !mayHaveChanged) this.revision = revision;
    return this.revision === undefined || this.revision < revision;
  }

  /** What only deletes always fits. */
  hasRoomFor(update: Uint8Array, { structs }: DecodedUpdate): boolean {
    if (structs.length === 0 || this.bytes + update.length <= MAX_DOCUMENT_BYTES) return true;
    this.bytes = Y.encodeStateAsUpdate(this.content).length;
    const added = Y.diffUpdate(update, Y.encodeStateVector(this.content));
    return this.bytes + added.length <= MAX_DOCUMENT_BYTES;
  }

  /** If this throws, nothing of the update is stored or passed on, but `content` is spoilt. */
  apply(update: Uint8Array, decoded: DecodedUpdate, authorId: string, sender: object): void {
    // What Yjs holds back for want of an earlier edit comes out with that one, and is news to its sender.
    const { pendingStructs, pendingDs } = this.content.store;
    const knownTo = pendingStructs || pendingDs ? undefined : sender;
    for (const change of this.changesOf([update])) {
      this.onChange(change, knownTo);
      this.store(change, authorId);
    }
    if (reachesBeyond(this.content, decoded)) this.store(update, authorId);
  }

  private async read(): Promise<void> {
    const { database, commits } = this.storage;
    const isFirst = this.revision === undefined;
    // The last edits from the previous time that it was open may still be on their way.
    if (isFirst) await commits.committed(this.key.projectId);
    const { revision, updates } = await loadUpdates(database, this.key, this.revision);

    for (const change of this.changesOf(updates)) this.onChange(change);
    this.revision = Math.max(revision, this.revision ?? 0);
    for (const update of updates) this.bytes += update.length;
    if (!isFirst) return;

    // Only from now on, as Yjs would have encoded the whole document for this listener.
    this.content.on('update', (change) => this.onUpdate(change));
    for (const update of updates.slice(1)) this.weigh(update);
  }

  private changesOf(updates: Uint8Array[]): Uint8Array[] {
    const changes: Uint8Array[] = (this.collected = []);
    try {
      applyUpdates(this.content, updates);
      return changes;
    } finally {
      this.collected = undefined;
    }
  }

  private onUpdate(change: Uint8Array): void {
    if (this.collected) return void this.collected.push(change);
    this.onChange(change);
    this.store(change, this.serverEditsFor);
  }

  private store(data: Uint8Array, authorId: string): void {
    const { projectId, draft, document } = this.key;
    this.storage.commits.add(projectId, { draft, document, authorId, data });
    this.bytes += data.length;
    this.weigh(data);
  }

  private weigh(update: Uint8Array): void {
    this.weight += weightOf(update);
    if (this.weight < COMPACT_AFTER_UPDATES) return;
    this.weight = 0;
    const { commits, compactor } = this.storage;
    commits.committed(this.key.projectId).then(
      () => compactor.request(this.key),
      () => undefined,
    );
  }
}
