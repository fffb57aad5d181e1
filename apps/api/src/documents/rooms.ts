import { CLOSE_BAD_MESSAGE } from '@pcd/model/documents';
import type { WebSocket } from 'ws';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import type { CommitQueue } from './commit-queue';
import { type DocumentKey, loadDocument } from './document-store';
import { Room, type Visitor } from './room';

const CLOSE_TRY_AGAIN = 1013;

interface OpenRoom {
  room: Promise<Room>;
  sockets: number;
}

/** Loads a room for its first socket, and lets it go after its last. */
export class Rooms {
  private readonly open = new Map<string, OpenRoom>();

  constructor(
    private readonly database: Database,
    private readonly commits: CommitQueue,
  ) {}

  /** The caller has checked that the user may edit this project. */
  async serve(socket: WebSocket, key: DocumentKey, userId: string): Promise<void> {
    const name = `${key.projectId}/${key.draft}/${key.document}`;
    const entry = this.open.get(name) ?? { room: this.load(key), sockets: 0 };
    this.open.set(name, entry);
    entry.sockets++;

    const closed = new Promise((resolve) => socket.once('close', resolve));
    socket.pause();
    let room: Room | undefined;
    try {
      room = await entry.room;
      await visit(room, socket, userId, closed);
    } catch (error) {
      // An empty document must never stand in for one that failed to load.
      log.error(key, `A document cannot be opened: ${errorMessage(error)}`);
      socket.close(CLOSE_TRY_AGAIN);
      socket.resume();
    }
    if (--entry.sockets === 0) {
      this.open.delete(name);
      room?.close();
    }
  }

  private async load(key: DocumentKey): Promise<Room> {
    // The last edits from the previous time that it was open may still be on their way.
    await this.commits.committed(key.projectId);
    return new Room(key, await loadDocument(this.database, key), this.commits);
  }
}

async function visit(
  room: Room,
  socket: WebSocket,
  userId: string,
  closed: Promise<unknown>,
): Promise<void> {
  const visitor: Visitor = { userId, send: (message) => socket.send(message) };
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
