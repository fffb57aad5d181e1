import type { LinkedSymbol } from '@pcd/compiler';
import type { Rect } from '@pcd/diagram';
import type { SymbolFields, SymbolRow } from '@pcd/model';
import { fileDocument, type PinnedPlace } from '@pcd/model/documents';
import type { Point } from '@pcd/model/fupla';
import { toast } from 'sonner';
import type * as Y from 'yjs';
import type { StoreApi } from 'zustand';
import { attempt } from '../api/api';
import { type Direction, inEditOrder } from '../documents/edit-order';
import type { SharedDocument } from '../documents/shared-document';
import type { Lookout, Sight } from '../people/sight';
import { declareSymbol } from '../symbols/declare';
import type { Action } from '../ui/menu';
import type { Session } from '../workbench/session';
import { type FileView, isReadOnly, viewById } from '../workbench/views';
import { Camera } from './camera';
import { noteDeclared, withDeclaredRows } from './declared-rows';

type Origin = string;
const NO_SYMBOLS: LinkedSymbol[] = [];
const histories = new WeakMap<Y.Doc, Map<Origin, Y.UndoManager>>();

/** What the editors of Fupla and Graftec have in common: a file, a camera on one page, and undo. */
export abstract class CanvasView implements Lookout {
  readonly camera = new Camera(() => this.session.store.getState().isOnline);
  readonly file: SharedDocument;
  readonly history: Y.UndoManager;
  /** Where the pointer is on the page, while it is over it. */
  pointer: Point | undefined;
  /** The canvas sets these while it is there. */
  redraw = (): void => undefined;
  focus = (): void => undefined;
  /** The editor sets this, so that the palette needs none of its code. */
  paletteCommands = (): Action[] => [];
  private readonly viewports = new Map<string, Camera['viewport']>();
  /** For the edit that is about to be written. */
  private declared: SymbolRow[] = [];

  /** All views with the same origin share one history, which outlives them. */
  protected constructor(
    readonly session: Session,
    readonly fileId: string,
    private readonly origin: Origin,
    newHistory: (document: Y.Doc, origin: Origin) => Y.UndoManager,
  ) {
    this.file = session.documents.open(fileDocument(fileId));
    const { doc } = this.file;
    const known = histories.get(doc) ?? new Map<Origin, Y.UndoManager>();
    this.history =
      known.get(origin) ?? withDeclaredRows(inEditOrder(newHistory(doc, origin)), session, fileId);
    histories.set(doc, known.set(origin, this.history));
  }

  abstract readonly store: Pick<StoreApi<unknown>, 'getState' | 'getInitialState' | 'subscribe'>;
  abstract get shownId(): string | undefined;
  protected abstract get shownTitle(): string;
  abstract get layout(): { bounds: Rect };
  abstract showPage(id: string): void;
  /** Nothing if that is not on the page that is shown. */
  abstract rectOf(place: PinnedPlace): Rect | undefined;
  protected abstract refresh(): void;

  get view(): FileView | undefined {
    const view = viewById(this.session.store.getState().tree, this.fileId);
    return view?.kind === 'file' ? view : undefined;
  }

  get isReadOnly(): boolean {
    const { view } = this;
    return !view || isReadOnly(view);
  }

  /** Only the active device's are known, and a file of another must not be shown with them. */
  get linkedSymbols(): LinkedSymbol[] {
    const { check, deviceId } = this.session.store.getState();
    const { id = deviceId } = this.view?.device ?? {};
    return (id === deviceId && check?.symbols) || NO_SYMBOLS;
  }

  /** Follows the document and the workbench until the returned function is called. */
  connect(): () => void {
    const refresh = (): void => this.refresh();
    const onUpdate = (...[, , , { local }]: [Uint8Array, unknown, Y.Doc, Y.Transaction]): void => {
      const { shownId, shownTitle } = this;
      refresh();
      if (!local && shownId && shownId !== this.shownId)
        toast.warning(`A colleague has removed ${shownTitle}, which you were on.`);
    };
    this.file.doc.on('update', onUpdate);
    const stop = this.session.store.subscribe((now, before) => {
      if (now.check !== before.check || now.tree !== before.tree) refresh();
    });
    return () => {
      this.file.doc.off('update', onUpdate);
      stop();
    };
  }

  sight(): Sight | undefined {
    const { shownId: pageId, camera } = this;
    return pageId ? { pageId, centre: camera.centre, zoom: camera.viewport.zoom } : undefined;
  }

  adopt(sight: Sight): boolean {
    if (!('pageId' in sight)) return false;
    if (sight.pageId !== this.shownId) this.showPage(sight.pageId);
    this.camera.centreOn(sight.centre, sight.zoom);
    return sight.pageId === this.shownId;
  }

  can(direction: Direction): boolean {
    return direction === 'undo' ? this.history.canUndo() : this.history.canRedo();
  }

  /** Shows the page on which the edit was made, as nothing should change out of sight. */
  undo(direction: Direction): void {
    this.undoOwn(direction);
  }

  private undoOwn(direction: Direction): void {
    if (this.isReadOnly) return;
    const pageId: unknown = this.history[direction]()?.meta.get('pageId');
    if (typeof pageId !== 'string') return;
    const reverse = direction === 'undo' ? this.history.redoStack : this.history.undoStack;
    reverse.at(-1)?.meta.set('pageId', pageId);
    this.showPage(pageId);
  }

  /** For the last edit, if that was made away from the canvas and its keys. */
  offerUndo(message: string): void {
    const step = this.history.undoStack.at(-1);
    const undo = (): void => {
      if (this.history.undoStack.at(-1) === step) this.undoOwn('undo');
      else toast.error('Undo your later edits first, with Ctrl+Z on the page.');
    };
    toast(message, { action: { label: 'Undo', onClick: undo } });
    // The row whose menu had the focus is gone, and Ctrl+Z would reach nothing.
    setTimeout(() => this.focus());
  }

  /** Adds a row to the file's symbols. It is undone with the edit that is written at once after it. */
  declare(deviceId: string, fields: Partial<SymbolFields>): SymbolRow {
    const row = declareSymbol(this.session, deviceId, this.fileId, fields);
    if (this.declared.push(row) === 1) queueMicrotask(() => (this.declared = []));
    return row;
  }

  protected historyOf(origin: Origin): Y.UndoManager | undefined {
    return histories.get(this.file.doc)?.get(origin);
  }

  /** One undo step. */
  protected write(edit: (document: Y.Doc, origin: Origin) => void): void {
    if (this.isReadOnly) return;
    const pageId = this.shownId;
    const former = this.history.undoStack.at(-1);
    void attempt(() => edit(this.file.doc, this.origin));
    const step = this.history.undoStack.at(-1);
    if (!step || step === former) return;
    step.meta.set('pageId', pageId);
    noteDeclared(step, this.declared.splice(0));
  }

  /** Tells whether the page that is now shown had been before, and has its viewport back. */
  protected swapViewport(formerId: string | undefined): boolean {
    if (formerId) this.viewports.set(formerId, this.camera.viewport);
    const remembered = this.viewports.get(this.shownId ?? '');
    if (remembered) this.camera.set(remembered);
    return remembered !== undefined;
  }
}
