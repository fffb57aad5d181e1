import { InputError, MAX_WATCH_ROWS, type WatchRow } from '@pcd/model';
import { editWatchRows, fileDocument, watchHistory } from '@pcd/model/documents';
import { v4 as newId } from 'uuid';
import type * as Y from 'yjs';
import type { Session } from '../workbench/session';
import { type FileView, isReadOnly, viewById } from '../workbench/views';

export type NewRow = Omit<WatchRow, 'id'> & { deviceId: string };

const OWN_EDIT = 'watch window';
const histories = new WeakMap<Y.Doc, Y.UndoManager>();

/** The edits of one watch window. They share one history, wherever in the workbench they are made. */
export class WatchFile {
  readonly document: Y.Doc;
  readonly history: Y.UndoManager;

  constructor(
    private readonly session: Session,
    readonly id: string,
  ) {
    this.document = session.documents.open(fileDocument(id)).doc;
    this.history = histories.get(this.document) ?? watchHistory(this.document, OWN_EDIT);
    histories.set(this.document, this.history);
  }

  get view(): FileView | undefined {
    const view = viewById(this.session.store.getState().tree, this.id);
    return view?.kind === 'file' ? view : undefined;
  }

  get isReadOnly(): boolean {
    return !this.view || isReadOnly(this.view);
  }

  /** Nothing if the row's device is gone, or if it names none and several could be meant. */
  deviceOf({ deviceId }: Pick<WatchRow, 'deviceId'>): string | undefined {
    const devices = this.session.store.getState().tree?.devices ?? [];
    if (deviceId) return devices.find(({ id }) => id === deviceId)?.id;
    return this.view?.device?.id ?? (devices.length === 1 ? devices[0]?.id : undefined);
  }

  /** How a row of this file names a device. */
  nameFor(deviceId: string): string | undefined {
    return deviceId === this.view?.device?.id ? undefined : deviceId;
  }

  add(added: NewRow[]): void {
    this.edit((rows) => {
      if (rows.length + added.length > MAX_WATCH_ROWS)
        throw new InputError(`A watch window holds at most ${MAX_WATCH_ROWS} rows.`);
      const fresh = added.map((row) => ({
        ...row,
        id: newId().slice(-12),
        deviceId: this.nameFor(row.deviceId),
      }));
      return [...rows, ...fresh];
    });
  }

  change(id: string, changes: Partial<WatchRow>): void {
    this.edit((rows) => rows.map((row) => (row.id === id ? { ...row, ...changes } : row)));
  }

  remove(ids: ReadonlySet<string>): void {
    this.edit((rows) => rows.filter(({ id }) => !ids.has(id)));
  }

  move(id: string, by: -1 | 1): void {
    this.edit((rows) => {
      const index = rows.findIndex((row) => row.id === id);
      const row = rows[index];
      return row ? rows.toSpliced(index, 1).toSpliced(Math.max(index + by, 0), 0, row) : rows;
    });
  }

  private edit(edit: (rows: WatchRow[]) => WatchRow[]): void {
    if (this.isReadOnly) throw new InputError('This watch window is marked read-only.');
    editWatchRows(this.document, edit, OWN_EDIT);
  }
}
