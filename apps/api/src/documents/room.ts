import {
  CLOSE_BAD_MESSAGE,
  CLOSE_GONE,
  CLOSE_TOO_LARGE,
  CLOSE_TRY_AGAIN,
  RoomMessage,
  roomMessage,
  saveMessage,
} from '@pcd/model/documents';
import * as decoding from 'lib0/decoding';
import { writePermissionDenied } from 'y-protocols/auth';
import * as sync from 'y-protocols/sync';
import type { Bus } from '../cluster/bus';
import { log } from '../host/log';
import { errorMessage } from '../host/system-error';
import { type DocumentKey, nameOf } from './document-store';
import { LiveDocument, type Storage } from './live-document';
import { Presence } from './presence';
import { checkUpdate, wouldChange } from './updates';
import type { Visitor } from './visitor';

const DENIED = roomMessage(RoomMessage.denied, (to) =>
  writePermissionDenied(to, 'A viewer cannot edit.'),
);

/** One open document and the people in it on this node. It speaks y-websocket's protocol. */
export class Room {
  readonly document: LiveDocument;
  /** Its document can no longer be trusted, and a new room has to load it again. */
  isSpoilt = false;
  private readonly presence: Presence;
  private readonly visitors = new Set<Visitor>();

  constructor(
    readonly key: DocumentKey,
    private readonly storage: Storage,
    bus: Bus,
  ) {
    this.document = new LiveDocument(key, storage, (update, knownTo) =>
      this.tellAll(
        roomMessage(RoomMessage.sync, (to) => sync.writeUpdate(to, update)),
        knownTo,
      ),
    );
    this.presence = new Presence(bus, `presence ${nameOf(key)}`, (message) =>
      this.tellAll(message),
    );
  }

  async host(visitor: Visitor): Promise<void> {
    this.visitors.add(visitor);
    // Asking first means that a client has sent its offline edits by the time it counts as synced.
    const { content } = this.document;
    visitor.send(roomMessage(RoomMessage.sync, (to) => sync.writeSyncStep1(to, content)));
    visitor.send(this.presence.everyone);
    visitor.listen((message) => this.receive(visitor, message));

    await visitor.left;
    this.visitors.delete(visitor);
    this.presence.leave(visitor);
  }

  /** Takes in a commit of any node. After a failure, the next look at the revisions tries again. */
  follow(revision: number, mayHaveChanged: boolean): void {
    if (!this.document.isBehind(revision, mayHaveChanged)) return;
    this.document.catchUp().catch(() => undefined);
  }

  sendAllAway(code: number): void {
    for (const visitor of this.visitors) visitor.sendAway(code);
  }

  close(): void {
    this.presence.close();
    this.document.content.destroy();
  }

  private receive(visitor: Visitor, message: Uint8Array): void {
    const from = decoding.createDecoder(message);
    switch (decoding.readVarUint(from)) {
      case RoomMessage.sync:
        return this.receiveSync(visitor, decoding.readVarUint(from), contentOf(from));
      case RoomMessage.awareness:
        return this.presence.receive(visitor, contentOf(from));
      case RoomMessage.queryAwareness:
        return visitor.send(this.presence.everyone);
      case RoomMessage.save:
        return this.acknowledge(visitor, decoding.readVarUint(from));
      default:
        throw new Error('Unknown message type');
    }
  }

  /** y-protocols would only log an update that fails, and its sender would think it saved. */
  private receiveSync(visitor: Visitor, step: number, content: Uint8Array): void {
    const { document } = this;
    if (step === sync.messageYjsSyncStep1) {
      return visitor.send(
        roomMessage(RoomMessage.sync, (to) => sync.writeSyncStep2(to, document.content, content)),
      );
    }
    const decoded = checkUpdate(content);
    const { userId, mayEdit } = visitor.access;
    if (!wouldChange(document.content, decoded)) return;
    if (!mayEdit) {
      visitor.wasRefused = true;
      return visitor.send(DENIED);
    }
    if (this.storage.commits.isFull) return visitor.sendAway(CLOSE_TRY_AGAIN);
    if (!document.hasRoomFor(content, decoded))
      return visitor.sendAway(CLOSE_TOO_LARGE, 'The file would be too large.');

    try {
      document.apply(content, decoded, userId, visitor);
    } catch (error) {
      log.warn({ ...this.key, userId }, `An edit cannot be applied: ${errorMessage(error)}`);
      this.isSpoilt = true;
      visitor.sendAway(CLOSE_BAD_MESSAGE, 'The server could not apply an edit.');
      this.sendAllAway(CLOSE_TRY_AGAIN);
    }
  }

  private acknowledge(visitor: Visitor, mark: number): void {
    if (visitor.wasRefused) return;
    this.storage.commits.committed(this.key.projectId).then(
      () => visitor.send(saveMessage(mark)),
      () => visitor.sendAway(CLOSE_GONE),
    );
  }

  private tellAll(message: Uint8Array, except?: object): void {
    for (const visitor of this.visitors) if (visitor !== except) visitor.send(message);
  }
}

/** lib0 would read on past the end of a message, into whatever shares its buffer. */
function contentOf(from: decoding.Decoder): Uint8Array {
  const length = decoding.readVarUint(from);
  if (from.pos + length > from.arr.length) throw new Error('The message is cut short.');
  return new Uint8Array(decoding.readUint8Array(from, length));
}
