import { CLOSE_GONE, CLOSE_TRY_AGAIN, type OpenDocument } from '@pcd/model/documents';
import type { WebSocket } from 'ws';
import type * as Y from 'yjs';
import type { Bus } from '../cluster/bus';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import type { CommitQueue } from './commit-queue';
import { CommitRelay } from './commit-relay';
import { Compactor } from './compactor';
import { type DocumentKey, type DraftKey, nameOf, ProjectGoneError } from './document-store';
import type { Storage } from './live-document';
import { Room } from './room';
import { type Access, Visitor } from './visitor';

interface OpenRoom {
  room: Room;
  users: number;
}

/** Loads a room for its first user, and lets it go after its last. */
export class Rooms {
  private readonly open = new Map<string, OpenRoom>();
  private readonly storage: Storage;
  private readonly relay: CommitRelay;

  constructor(
    database: Database,
    commits: CommitQueue,
    private readonly bus: Bus,
  ) {
    this.storage = { database, commits, compactor: new Compactor(database) };
    this.relay = new CommitRelay(database, commits, bus);
    void this.storage.compactor.sweep();
  }

  get openCount(): number {
    return this.open.size;
  }

  get uncommittedEdits(): number {
    return this.storage.commits.size;
  }

  /** The caller has checked that the user may open this project. */
  async serve(socket: WebSocket, key: DocumentKey, access: Access): Promise<void> {
    const visitor = new Visitor(socket, access);
    try {
      await this.use([key], ([room]) => room?.host(visitor));
    } catch (error) {
      // An empty document must never stand in for one that failed to load.
      log.error(key, `A document cannot be opened: ${errorMessage(error)}`);
      visitor.sendAway(error instanceof ProjectGoneError ? CLOSE_GONE : CLOSE_TRY_AGAIN);
    }
  }

  /**
   * Changes several live documents as one commit, and returns once that is saved. `change` must
   * check all that it needs before it edits, as an edit cannot be taken back.
   */
  edit<T>(
    key: DraftKey,
    { documents, authorId }: { documents: string[]; authorId: string },
    change: (open: OpenDocument) => T,
  ): Promise<T> {
    const keys = [...new Set(documents)].map((document) => ({ ...key, document }));
    return this.use(keys, async (rooms) => {
      // It is all synchronous, so every update lands in the same batch of the commit queue.
      for (const { document } of rooms) document.serverEditsFor = authorId;
      const result = change(openerOf(rooms));
      await this.storage.commits.committed(key.projectId);
      return result;
    });
  }

  /** Looks at a live document. While anyone has it open, that costs one small query. */
  read<T>(key: DocumentKey, look: (document: Y.Doc) => T): Promise<T> {
    return this.use([key], (rooms) => look(openerOf(rooms)(key.document)));
  }

  stop(): void {
    this.relay.stop();
    this.storage.compactor.stop();
  }

  /** Lends out rooms that have all that any node has committed so far. */
  private async use<T>(keys: DocumentKey[], work: (rooms: Room[]) => T): Promise<Awaited<T>> {
    const leases = keys.map((key) => this.lease(key));
    try {
      const rooms = leases.map(({ room }) => room);
      await Promise.all(rooms.map(({ document }) => document.catchUp()));
      return await (rooms.some(({ isSpoilt }) => isSpoilt) ? this.use(keys, work) : work(rooms));
    } finally {
      for (const lease of leases) this.release(lease);
    }
  }

  private lease({ projectId, draft, document }: DocumentKey): OpenRoom {
    const key = { projectId, draft, document };
    let entry = this.open.get(nameOf(key));
    if (!entry || entry.room.isSpoilt) {
      entry = { room: new Room(key, this.storage, this.bus), users: 0 };
      this.open.set(nameOf(key), entry);
      this.relay.add(entry.room);
    }
    entry.users++;
    return entry;
  }

  private release(entry: OpenRoom): void {
    if (--entry.users > 0) return;
    const name = nameOf(entry.room.key);
    if (this.open.get(name) === entry) this.open.delete(name);
    this.relay.remove(entry.room);
    entry.room.close();
  }
}

function openerOf(rooms: Room[]): OpenDocument {
  const documents = new Map(rooms.map(({ key, document }) => [key.document, document.content]));
  return (name) => {
    const document = documents.get(name);
    if (!document) throw new Error(`The document ${name} was not asked for.`);
    return document;
  };
}
