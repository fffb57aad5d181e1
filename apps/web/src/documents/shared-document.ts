import {
  CLOSE_TOO_LARGE,
  MAIN_DRAFT,
  RoomMessage,
  ROOMS_PATH,
  saveMessage,
} from '@pcd/model/documents';
import { equalFlat } from 'lib0/array';
import * as decoding from 'lib0/decoding';
import { toast } from 'sonner';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { socketUrl } from '../api/api';
import { type CopyKey, DocumentCopy, type Kept, NO_UPDATE } from '../offline/document-copy';

/** A line that stays silent for so long counts as none. */
const CONNECT_WAIT_MS = 3000;
/** Comparing the browser's copy with the server's document waits until the editor is shown. */
const COMPARE_AFTER_MS = 2000;

/** From best to worst. With `refused`, the server will not take this document's edits. */
export const SAVE_STATES = ['saved', 'saving', 'offline', 'refused'] as const;
export type SaveState = (typeof SAVE_STATES)[number];

/**
 * A document in its room, which knows whether the server has committed all of our edits. The
 * browser's copy stands in without a connection, and brings the edits that were left unsent.
 */
export class SharedDocument {
  readonly doc = new Y.Doc();
  readonly provider: WebsocketProvider;
  isLoaded = false;
  /** The connection has failed, which it has not merely by being on its way. */
  isCutOff = false;
  private readonly copy: DocumentCopy;
  /** Until it has been taken in. */
  private kept: Promise<Kept> | undefined;
  private readonly timers: ReturnType<typeof setTimeout>[] = [];
  private isRefused = false;
  private hasSynced = false;
  private edits = 0;
  private savedEdits = 0;
  private updates = 0;
  private onlyUpdate: Uint8Array | undefined;

  constructor(
    key: CopyKey,
    private readonly onChange: () => void,
  ) {
    const room = `${key.projectId}/${MAIN_DRAFT}/${key.document}`;
    this.provider = new WebsocketProvider(socketUrl(ROOMS_PATH), room, this.doc, {
      // Tabs would otherwise pass edits to each other, which neither would see to being saved.
      disableBc: true,
      shouldReconnect: ({ code }) => code !== CLOSE_TOO_LARGE && (code < 4400 || code >= 4500),
    });
    this.provider.messageHandlers[RoomMessage.save] = (_, message) =>
      this.onSaved(decoding.readVarUint(message));
    this.provider.messageHandlers[RoomMessage.denied] = () => this.onRefused();
    this.provider.on('closed', () => this.onRefused());
    this.provider.on('sync', (isSynced) => isSynced && this.onConnected());
    this.provider.on('connection-close', () => this.onCutOff());
    this.doc.on('update', (update, origin) => this.onUpdate(update, origin));
    this.after(CONNECT_WAIT_MS, () => this.provider.wsconnected || this.onCutOff());

    this.copy = new DocumentCopy(key, () => this.asUpdate, onChange);
    this.kept = this.copy.read();
    void this.kept.then(({ hasUnsentEdits }) => (hasUnsentEdits ? this.takeInCopy() : undefined));
  }

  /** All of it as one update. Just after loading, a large document is spared being encoded again. */
  get asUpdate(): Uint8Array {
    return this.onlyUpdate ?? Y.encodeStateAsUpdate(this.doc);
  }

  get hasUnsavedEdits(): boolean {
    return this.savedEdits < this.edits;
  }

  /** Closing the tab at this moment would lose something. */
  get hasEditsAtRisk(): boolean {
    return this.hasUnsavedEdits && !this.copy.isUpToDate;
  }

  get cannotKeepEdits(): boolean {
    return this.hasUnsavedEdits && this.copy.isFailing;
  }

  /** Whatever the browser's copy had is in the document. */
  get isMerged(): boolean {
    return this.kept === undefined;
  }

  /** Neither the server nor the browser can give it. */
  get isUnavailable(): boolean {
    return this.isCutOff && this.isMerged && !this.isLoaded;
  }

  get saveState(): SaveState {
    if (this.isRefused) return 'refused';
    if (this.isCutOff && this.isLoaded) return 'offline';
    return this.hasUnsavedEdits ? 'saving' : 'saved';
  }

  /** It is being created here, so there is nothing to wait for. */
  markNew(): void {
    if (!this.isLoaded) this.copy.add({ data: NO_UPDATE, isWhole: true });
    this.isLoaded = true;
  }

  /** A socket is slow to notice that its network has gone. */
  reconnect(): void {
    if (!this.provider.wsconnected) return;
    this.provider.disconnect();
    this.provider.connect();
  }

  close(): void {
    this.kept = undefined;
    this.timers.forEach(clearTimeout);
    this.copy.close();
    this.provider.destroy();
    this.doc.destroy();
  }

  private onUpdate(update: Uint8Array, origin: unknown): void {
    this.onlyUpdate = ++this.updates === 1 ? update : undefined;
    if (origin === this.copy) return;
    const isOwn = origin !== this.provider;
    this.copy.add({ data: update, isWhole: false }, { isUnsent: isOwn });
    if (isOwn) this.countEdit();
  }

  private onConnected(): void {
    // A server that was killed, or restored from a backup, has just been sent what it lacked.
    if (this.isLoaded) this.edits++;
    if (!this.hasSynced) {
      this.copy.add({ data: NO_UPDATE, isWhole: true });
      this.after(COMPARE_AFTER_MS, () => void this.takeInCopy());
    }
    this.isLoaded = this.hasSynced = true;
    this.isCutOff = this.isRefused = false;
    this.askToSave();
    // The server ignores a presence that is no newer than the one it dropped with our last socket.
    const { awareness } = this.provider;
    awareness.setLocalState(awareness.getLocalState());
    this.onChange();
  }

  private onCutOff(): void {
    if (this.isCutOff) return;
    this.isCutOff = true;
    void this.takeInCopy();
    this.onChange();
  }

  private onSaved(edits: number): void {
    this.savedEdits = Math.max(this.savedEdits, edits);
    if (!this.hasUnsavedEdits) this.copy.markSaved();
    this.onChange();
  }

  private onRefused(): void {
    if (this.hasUnsavedEdits) this.copy.markUnsent();
    this.isRefused = true;
    this.onChange();
  }

  private async takeInCopy(): Promise<void> {
    const kept = await this.kept;
    if (!kept || !this.kept) return;
    this.kept = undefined;

    const { onlyUpdate, updates: updatesBefore } = this;
    const news = kept.updates.filter(({ data }) => !onlyUpdate || !equalFlat(data, onlyUpdate));
    // If connected, the provider sends on what this changes.
    this.doc.transact(() => news.forEach(({ data }) => Y.applyUpdate(this.doc, data)), this.copy);
    kept.adopt();
    this.isLoaded ||= kept.updates.some(({ isWhole }) => isWhole);
    if (kept.updates.length > 0) this.copy.fold();

    const serverLacked = this.provider.synced && this.updates > updatesBefore;
    if (serverLacked && !kept.hasUnsentEdits) {
      const message = 'This browser had saved edits that the server lacks, and sends them again.';
      toast.info(message, { id: 'server-lacked', duration: Infinity });
    }
    if (serverLacked || kept.hasUnsentEdits) this.countEdit();
    else this.onChange();
  }

  private countEdit(): void {
    this.edits++;
    this.askToSave();
    this.onChange();
  }

  /** Only once synced has the server been sent the edits that were made while offline. */
  private askToSave(): void {
    if (this.hasUnsavedEdits && this.provider.synced)
      this.provider.ws?.send(saveMessage(this.edits));
  }

  private after(delayMs: number, work: () => void): void {
    this.timers.push(setTimeout(work, delayMs));
  }
}
