import { CLOSE_BAD_MESSAGE, type OpenDocument } from '@pcd/model/documents';
import type { WebSocket } from 'ws';
import type * as Y from 'yjs';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import type { CommitQueue } from './commit-queue';
import { type DocumentKey, type DraftKey, loadDocument } from './document-store';
import { type Access, Room, type Visitor } from './room';

const CLOSE_TRY_AGAIN = 1013;

interface OpenRoom {
  room: Promise<Room>;
  users: number;
}

/** Loads a room for its first user, and lets it go after its last. */
export class Rooms {
  private readonly open = new Map<string, OpenRoom>();

  constructor(
    private readonly database: Database,
    private readonly commits: CommitQueue,
  ) {}

  get openCount(): number {
    return this.open.size;
  }

  get uncommittedEdits(): number {
    return this.commits.size;
  }

  /** The caller has checked that the user may open this project. */
  async serve(socket: WebSocket, key: DocumentKey, access: Access): Promise<void> {
    const closed = new Promise((resolve) => socket.once('close', resolve));
    socket.pause();
    const lease = this.lease(key);
    try {
      await visit(await lease.room, socket, access, closed);
    } catch (error) {
      // An empty document must never stand in for one that failed to load.
      log.error(key, `A document cannot be opened: ${errorMessage(error)}`);
      socket.close(CLOSE_TRY_AGAIN);
      socket.resume();
    } finally {
      lease.end();
    }
  }

  /**
   * Changes several live documents as one commit, and returns once that is saved. `change` must
   * check all that it needs before it edits, as an edit cannot be taken back.
   */
  async edit<T>(
    key: DraftKey,
    { documents, authorId }: { documents: string[]; authorId: string },
    change: (open: OpenDocument) => T,
  ): Promise<T> {
    const leases = [...new Set(documents)].map((document) => ({
      document,
      ...this.lease({ ...key, document }),
    }));
    try {
      const rooms = new Map(
        await Promise.all(
          leases.map(async ({ document, room }) => [document, await room] as const),
        ),
      );
      const result = editTogether(rooms, authorId, change);
      await this.commits.committed(key.projectId);
      return result;
    } finally {
      for (const { end } of leases) end();
    }
  }

  /** Looks at a live document. While anyone has it open, that costs no query. */
  async read<T>(key: DocumentKey, look: (document: Y.Doc) => T): Promise<T> {
    const lease = this.lease(key);
    try {
      return look((await lease.room).document);
    } finally {
      lease.end();
    }
  }

  private lease(key: DocumentKey): { room: Promise<Room>; end(): void } {
    const name = `${key.projectId}/${key.draft}/${key.document}`;
    const entry = this.open.get(name) ?? { room: this.load(key), users: 0 };
    this.open.set(name, entry);
    entry.users++;
    return {
      room: entry.room,
      end: () => {
        if (--entry.users > 0) return;
        this.open.delete(name);
        entry.room.then((room) => room.close()).catch(() => undefined);
      },
    };
  }

  private async load(key: DocumentKey): Promise<Room> {
    // The last edits from the previous time that it was open may still be on their way.
    await this.commits.committed(key.projectId);
    return new Room(key, await loadDocument(this.database, key), this.commits);
  }
}

/** It is all synchronous, so every update lands in the same batch of the commit queue. */
function editTogether<T>(
  rooms: Map<string, Room>,
  authorId: string,
  change: (open: OpenDocument) => T,
): T {
  for (const room of rooms.values()) room.serverEditsFor = authorId;
  return change((name) => {
    const room = rooms.get(name);
    if (!room) throw new Error(`The document ${name} was not asked for.`);
    return room.document;
  });
}

async function visit(
  room: Room,
  socket: WebSocket,
  access: Access,
  closed: Promise<unknown>,
): Promise<void> {
  const visitor: Visitor = { ...access, send: (message) => socket.send(message) };
  const onMessage = (message: Buffer): void => {
    try {
      room.receive(visitor, message);
    } catch {
      // Nothing after it may be acknowledged.
      socket.off('message', onMessage);
      socket.close(CLOSE_BAD_MESSAGE, 'The server could not read an edit.');
    }
  };
  room.enter(visitor);
  socket.on('message', onMessage).resume();
  await closed;
  room.leave(visitor);
}
