import { RoomMessage, roomMessage, saveMessage } from '@pcd/model/documents';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { writePermissionDenied } from 'y-protocols/auth';
import * as presence from 'y-protocols/awareness';
import * as sync from 'y-protocols/sync';
import * as Y from 'yjs';
import type { CommitQueue } from './commit-queue';
import type { DocumentKey } from './document-store';

export interface Access {
  userId: string;
  mayEdit: boolean;
}

export interface Visitor extends Access {
  send(message: Uint8Array): void;
}

type PresenceChange = Record<'added' | 'updated' | 'removed', number[]>;

/** One open document and the people in it. It speaks y-websocket's protocol, without sockets. */
export class Room {
  /** The author of edits that the server itself makes to `document`. */
  serverEditsFor = '';
  private readonly visitors = new Set<Visitor>();
  private readonly refused = new WeakSet<Visitor>();
  private readonly awareness: presence.Awareness;
  private readonly cursorOwners = new Map<number, Visitor>();

  constructor(
    private readonly key: DocumentKey,
    readonly document: Y.Doc,
    private readonly commits: CommitQueue,
  ) {
    this.awareness = new presence.Awareness(document);
    this.awareness.setLocalState(null);
    this.awareness.on('update', this.onPresenceChange.bind(this));
    document.on('update', this.onEdit.bind(this));
  }

  enter(visitor: Visitor): void {
    this.visitors.add(visitor);
    // Asking first means that a client has sent its offline edits by the time it counts as synced.
    visitor.send(roomMessage(RoomMessage.sync, (to) => sync.writeSyncStep1(to, this.document)));
    visitor.send(this.presenceMessage([...this.awareness.getStates().keys()]));
  }

  leave(visitor: Visitor): void {
    this.visitors.delete(visitor);
    const cursors = [...this.cursorOwners].filter(([, owner]) => owner === visitor);
    presence.removeAwarenessStates(
      this.awareness,
      cursors.map(([id]) => id),
      visitor,
    );
  }

  /** Throws if the message cannot be read. */
  receive(visitor: Visitor, message: Uint8Array): void {
    const from = decoding.createDecoder(message);
    switch (decoding.readVarUint(from)) {
      case RoomMessage.sync:
        return this.receiveSync(visitor, from);
      case RoomMessage.awareness:
        return presence.applyAwarenessUpdate(
          this.awareness,
          decoding.readVarUint8Array(from),
          visitor,
        );
      case RoomMessage.queryAwareness:
        return visitor.send(this.presenceMessage([...this.awareness.getStates().keys()]));
      case RoomMessage.save: {
        if (this.refused.has(visitor)) return;
        const saved = saveMessage(decoding.readVarUint(from));
        return void this.commits.committed(this.key.projectId).then(() => visitor.send(saved));
      }
      default:
        throw new Error('Unknown message type');
    }
  }

  close(): void {
    this.document.destroy();
  }

  /** y-protocols would only log an update that fails, and its sender would think it saved. */
  private receiveSync(visitor: Visitor, from: decoding.Decoder): void {
    const step = decoding.readVarUint(from);
    const content = decoding.readVarUint8Array(from);
    if (step === sync.messageYjsSyncStep1) {
      visitor.send(
        roomMessage(RoomMessage.sync, (to) => sync.writeSyncStep2(to, this.document, content)),
      );
      return;
    }
    if (!visitor.mayEdit) {
      if (Y.snapshotContainsUpdate(Y.snapshot(this.document), content)) return;
      this.refused.add(visitor);
      const reason = 'A viewer cannot edit.';
      return visitor.send(
        roomMessage(RoomMessage.denied, (to) => writePermissionDenied(to, reason)),
      );
    }
    // Read it whole first, so that a damaged update is not applied in part.
    Y.decodeUpdate(content);
    Y.applyUpdate(this.document, content, visitor);

    // Yjs holds back an edit that builds on one it has not seen, and reports no change for it.
    const { pendingStructs, pendingDs } = this.document.store;
    if (pendingStructs || pendingDs) this.store(content, visitor.userId);
  }

  private onEdit(update: Uint8Array, origin: Visitor): void {
    this.store(update, this.visitors.has(origin) ? origin.userId : this.serverEditsFor);
    const message = roomMessage(RoomMessage.sync, (to) => sync.writeUpdate(to, update));
    // The author gets it too, as it may include held-back edits of others.
    for (const visitor of this.visitors) visitor.send(message);
  }

  private store(data: Uint8Array, authorId: string): void {
    const { projectId, draft, document } = this.key;
    this.commits.add(projectId, { draft, document, authorId, data });
  }

  private onPresenceChange({ added, updated, removed }: PresenceChange, sender: Visitor): void {
    for (const id of [...added, ...updated]) this.cursorOwners.set(id, sender);
    for (const id of removed) this.cursorOwners.delete(id);
    const message = this.presenceMessage([...added, ...updated, ...removed]);
    // The sender gets it too: y-websocket takes that echo as the sign of a live connection.
    for (const visitor of this.visitors) visitor.send(message);
  }

  private presenceMessage(clients: number[]): Uint8Array {
    const update = presence.encodeAwarenessUpdate(this.awareness, clients);
    return roomMessage(RoomMessage.awareness, (to) => encoding.writeVarUint8Array(to, update));
  }
}
