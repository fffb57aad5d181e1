import { CLOSE_TOO_LARGE, RoomMessage, saveMessage } from '@pcd/model/documents';
import * as decoding from 'lib0/decoding';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

/** From best to worst. `refused` is final: the server will not take this document's edits. */
export const SAVE_STATES = ['saved', 'saving', 'offline', 'refused'] as const;
export type SaveState = (typeof SAVE_STATES)[number];

type ProviderOptions = ConstructorParameters<typeof WebsocketProvider>[3];

/** A document in its room, which knows whether the server has committed all of our edits. */
export class SharedDocument {
  readonly doc = new Y.Doc();
  readonly provider: WebsocketProvider;
  isLoaded = false;
  private isRefused = false;
  private edits = 0;
  private savedEdits = 0;
  private updates = 0;
  private onlyUpdate: Uint8Array | undefined;

  constructor(roomsUrl: string, room: string, onChange: () => void, options?: ProviderOptions) {
    this.provider = new WebsocketProvider(roomsUrl, room, this.doc, {
      // Tabs would otherwise pass edits to each other, which neither would see to being saved.
      disableBc: true,
      shouldReconnect: ({ code }) => code !== CLOSE_TOO_LARGE && (code < 4400 || code >= 4500),
      ...options,
    });
    this.provider.messageHandlers[RoomMessage.save] = (_, message) => {
      this.savedEdits = Math.max(this.savedEdits, decoding.readVarUint(message));
      onChange();
    };
    this.provider.on('sync', (isSynced) => {
      if (isSynced) this.onConnected();
      onChange();
    });
    const refuse = (): void => {
      this.isRefused = true;
      onChange();
    };
    this.provider.on('closed', refuse);
    this.provider.messageHandlers[RoomMessage.denied] = refuse;
    this.doc.on('update', (update, origin) => {
      this.onlyUpdate = ++this.updates === 1 ? update : undefined;
      if (origin === this.provider) return;
      this.edits++;
      this.askToSave();
      onChange();
    });
  }

  /** All of it as one update. Just after loading, a large document is spared being encoded again. */
  get asUpdate(): Uint8Array {
    return this.onlyUpdate ?? Y.encodeStateAsUpdate(this.doc);
  }

  get hasUnsavedEdits(): boolean {
    return this.savedEdits < this.edits;
  }

  get saveState(): SaveState {
    if (this.isRefused) return 'refused';
    if (!this.provider.synced && this.isLoaded) return 'offline';
    return this.hasUnsavedEdits ? 'saving' : 'saved';
  }

  close(): void {
    this.provider.destroy();
    this.doc.destroy();
  }

  private onConnected(): void {
    this.isLoaded = true;
    this.askToSave();
    // The server ignores a presence that is no newer than the one it dropped with our last socket.
    const { awareness } = this.provider;
    awareness.setLocalState(awareness.getLocalState());
  }

  /** Only once synced has the server been sent the edits that were made while offline. */
  private askToSave(): void {
    if (this.hasUnsavedEdits && this.provider.synced)
      this.provider.ws?.send(saveMessage(this.edits));
  }
}
