import { v4 as newId } from 'uuid';
import { entriesIn, inStorage, keysUnder, resultOf, type Stores } from './user-storage';

const FOLD_AFTER_UPDATES = 500;
const FOLD_DELAY_MS = 1000;

/** No parts and no deletions. */
export const NO_UPDATE = Uint8Array.of(0, 0);

export interface CopyKey {
  userId: string;
  projectId: string;
  document: string;
}

type UpdateKey = [projectId: string, document: string, writer: string, number: number];
export type MarkKey = [projectId: string, document: string, writer: string];

export interface KeptUpdate {
  data: Uint8Array;
  /** Without a whole, the others are only edits to a document that never loaded. */
  isWhole: boolean;
}

export interface Kept {
  updates: KeptUpdate[];
  hasUnsentEdits: boolean;
  /** Says that these are in the document now, so that it answers for them. */
  adopt(): void;
}

/**
 * What this browser keeps of an open document: its updates, and a mark while some are not saved.
 * Each tab writes under keys of its own and removes only what it has taken in, so none needs a lock.
 */
export class DocumentCopy {
  private readonly writer = newId();
  private written = 0;
  private isWhole = false;
  private updateKeys: UpdateKey[] = [];
  /** A mark's number changes with each further edit of its tab. */
  private readonly marks = new Map<string, number>();
  private writesUnderWay = 0;
  private hasGap = false;
  private foldTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly key: CopyKey,
    private readonly encodeWhole: () => Uint8Array,
    private readonly onChange: () => void,
  ) {}

  /** The storage is full or switched off, or another tab has closed it. */
  get isFailing(): boolean {
    return this.hasGap;
  }

  get isUpToDate(): boolean {
    return !this.hasGap && this.writesUnderWay === 0;
  }

  /** What other tabs and earlier visits have left. Call it before anything is added. */
  async read(): Promise<Kept> {
    const { userId, projectId, document } = this.key;
    const range = (): IDBKeyRange => keysUnder(projectId, document);
    const [updates, marks] = await inStorage(userId, 'readonly', (stores) =>
      Promise.all([
        entriesIn<UpdateKey, KeptUpdate>(stores.updates, range()),
        entriesIn<MarkKey, number>(stores.unsent, range()),
      ]),
    ).catch(() => [[], []] as const);
    return {
      updates: updates.map(([, update]) => update),
      hasUnsentEdits: marks.length > 0,
      adopt: () => {
        this.updateKeys = this.updateKeys.concat(updates.map(([key]) => key));
        this.isWhole ||= updates.some(([, { isWhole }]) => isWhole);
        for (const [[, , writer], number] of marks) this.marks.set(writer, number);
      },
    };
  }

  /** An edit and its mark are one transaction. */
  add(update: KeptUpdate, { isUnsent } = { isUnsent: false }): void {
    const key = this.nextKey();
    this.isWhole ||= update.isWhole;
    if (isUnsent) this.marks.set(this.writer, this.written);
    this.write(({ updates, unsent }) => {
      updates.put({ ...update, data: ownBytes(update.data) }, key);
      if (isUnsent) unsent.put(key[3], this.markKey(this.writer));
    });
    if (this.hasGap || this.updateKeys.length > FOLD_AFTER_UPDATES) this.foldSoon();
  }

  markUnsent(): void {
    this.add({ data: NO_UPDATE, isWhole: false }, { isUnsent: true });
  }

  /** The server has committed all that is in the document. */
  markSaved(): void {
    if (this.marks.size === 0) return;
    const marks = [...this.marks];
    this.marks.clear();
    this.write(async ({ unsent }) => {
      for (const [writer, number] of marks) {
        const key = this.markKey(writer);
        if ((await resultOf(unsent.get(key))) === number) unsent.delete(key);
      }
    });
  }

  /** Puts the document as it is now in the place of all updates that are in it. */
  fold(): void {
    const folded = this.updateKeys;
    this.updateKeys = [];
    const key = this.nextKey();
    const whole: KeptUpdate = { data: ownBytes(this.encodeWhole()), isWhole: this.isWhole };
    const mark = this.marks.get(this.writer);
    this.write(
      ({ updates, unsent }) => {
        for (const each of folded) updates.delete(each);
        updates.put(whole, key);
        if (mark !== undefined) unsent.put(mark, this.markKey(this.writer));
      },
      (isDone) => {
        if (isDone) this.hasGap = false;
        else this.updateKeys = this.updateKeys.concat(folded);
      },
    );
  }

  close(): void {
    clearTimeout(this.foldTimer);
  }

  private foldSoon(): void {
    this.foldTimer ??= setTimeout(() => {
      this.foldTimer = undefined;
      this.fold();
    }, FOLD_DELAY_MS);
  }

  private write(work: (stores: Stores) => unknown, onEnd?: (isDone: boolean) => void): void {
    const end = (isDone: boolean): void => {
      const hadGap = this.hasGap;
      this.writesUnderWay--;
      this.hasGap ||= !isDone;
      onEnd?.(isDone);
      if (this.hasGap !== hadGap || this.writesUnderWay === 0) this.onChange();
    };
    this.writesUnderWay++;
    inStorage(this.key.userId, 'readwrite', work).then(
      () => end(true),
      () => end(false),
    );
  }

  private nextKey(): UpdateKey {
    const key: UpdateKey = [...this.markKey(this.writer), ++this.written];
    this.updateKeys.push(key);
    return key;
  }

  private markKey(writer: string): MarkKey {
    return [this.key.projectId, this.key.document, writer];
  }
}

/** IndexedDB would store all of the buffer that lies behind a view. */
function ownBytes(data: Uint8Array): Uint8Array {
  return data.byteLength === data.buffer.byteLength ? data : data.slice();
}
