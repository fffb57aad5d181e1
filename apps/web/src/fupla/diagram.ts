import type { DiagramPlace, LinkedSymbol } from '@pcd/compiler';
import {
  blankPage,
  blockOf,
  boundsOf,
  Keyboard,
  type Layout,
  layOut,
  PageEditor,
  type Request,
  selectionOf,
} from '@pcd/diagram';
import { editFupla, fileDocument, fuplaHistory, readFupla } from '@pcd/model/documents';
import {
  type Block,
  type Definition,
  definitionsOn,
  type Fupla,
  newDiagramId,
  type Page,
  pagesOf,
  type Point,
  withPage,
} from '@pcd/model/fupla';
import type * as Y from 'yjs';
import { createStore, useStore } from 'zustand';
import { attempt, explain } from '../api/api';
import { Camera } from '../canvas/camera';
import type { SharedDocument } from '../documents/shared-document';
import type { Action } from '../ui/menu';
import type { Session } from '../workbench/session';
import { type FileView, isReadOnly, viewById } from '../workbench/views';
import { DiagramSymbols } from './diagram-symbols';
import type { ValuePainter } from './scene';
import { followTeamFBoxes } from './team/team-fboxes';

export interface DiagramState {
  fupla: Fupla;
  /** Why the file cannot be shown, if it cannot. */
  damage: string | undefined;
  page: Page | undefined;
  block: Block | undefined;
  /** The properties panel shows this block, and not the page. */
  chosenBlockId: string | undefined;
  symbols: DiagramSymbols;
  selection: PageEditor['selection'];
  request: Request | undefined;
  isReadOnly: boolean;
  showsOrder: boolean;
  showsIl: boolean;
  /** Set while the controller's values are shown. */
  drawValues?: ValuePainter | undefined;
}

const OWN_EDIT = Symbol('own edit');
const NO_SYMBOLS: LinkedSymbol[] = [];
const NO_PAGE = blankPage('none');
const histories = new WeakMap<Y.Doc, Y.UndoManager>();

/** A Fupla file in one tab: its document, the page that is shown, and that page's editor. */
export class Diagram {
  readonly store = createStore<DiagramState>(() => ({
    fupla: { blocks: [], definitions: [] },
    damage: undefined,
    page: undefined,
    block: undefined,
    chosenBlockId: undefined,
    symbols: new DiagramSymbols([], [], '', []),
    selection: selectionOf(),
    request: undefined,
    isReadOnly: false,
    showsOrder: false,
    showsIl: false,
  }));
  readonly camera = new Camera();
  readonly file: SharedDocument;
  readonly history: Y.UndoManager;
  readonly editor: PageEditor;
  readonly keyboard: Keyboard;
  /** Where the pointer is on the page, while it is over it. */
  pointer: Point | undefined;
  /** The canvas sets these while it is there. */
  redraw = (): void => undefined;
  focus = (): void => undefined;
  /** The editor sets this, so that the palette needs none of Fupla's code. */
  paletteCommands = (): Action[] => [];
  private lastLayout: Layout | undefined;
  /** What the organisation's libraries offer. One goes into the file when it is placed. */
  private offered: Definition[] = [];
  private symbolInputs: unknown[] = [];
  private readonly viewports = new Map<string, Camera['viewport']>();

  constructor(
    readonly session: Session,
    readonly fileId: string,
  ) {
    this.file = session.documents.open(fileDocument(fileId));
    const { doc } = this.file;
    this.history = histories.get(doc) ?? fuplaHistory(doc, OWN_EDIT);
    histories.set(doc, this.history);
    this.editor = new PageEditor({
      layout: () => this.layout,
      isReadOnly: () => this.state.isReadOnly || !this.state.page,
      commit: (page) =>
        this.edit((fupla) => {
          const definitions = [...fupla.definitions, ...definitionsOn([page], this.offered)];
          return withPage({ ...fupla, definitions }, page);
        }),
      newId,
      ask: (request) => this.store.setState({ request }),
      onChange: () => this.onEditorChange(),
    });
    this.keyboard = new Keyboard(this.editor);
    this.refresh();
  }

  /** Follows the document and the workbench until the returned function is called. */
  connect(): () => void {
    const refresh = (): void => this.refresh();
    this.file.doc.on('update', refresh);
    const stop = this.session.store.subscribe((now, before) => {
      if (now.check !== before.check || now.tree !== before.tree) refresh();
    });
    const stopFollowing = followTeamFBoxes(this.session, (offered) => {
      if (offered.length + this.offered.length > 0) this.offered = offered;
      refresh();
    });
    return () => {
      stopFollowing();
      this.file.doc.off('update', refresh);
      stop();
    };
  }

  get state(): DiagramState {
    return this.store.getState();
  }

  get view(): FileView | undefined {
    const view = viewById(this.session.store.getState().tree, this.fileId);
    return view?.kind === 'file' ? view : undefined;
  }

  get layout(): Layout {
    const { page = NO_PAGE, symbols } = this.state;
    if (this.lastLayout?.page !== page || this.lastLayout.surroundings !== symbols) {
      this.lastLayout = layOut(page, symbols);
    }
    return this.lastLayout;
  }

  /** One undo step. */
  edit(change: (fupla: Fupla) => Fupla): void {
    if (this.state.isReadOnly) return;
    const pageId = this.state.page?.id;
    void attempt(() => editFupla(this.file.doc, change, OWN_EDIT));
    const { meta } = this.history.undoStack.at(-1) ?? {};
    if (!meta?.has('pageId')) meta?.set('pageId', pageId);
  }

  /** Shows the page on which the edit was made, as nothing should change out of sight. */
  undo(direction: 'undo' | 'redo'): void {
    if (this.state.isReadOnly) return;
    this.editor.cancel();
    const pageId: unknown = this.history[direction]()?.meta.get('pageId');
    if (typeof pageId !== 'string') return;
    const reverse = direction === 'undo' ? this.history.redoStack : this.history.undoStack;
    reverse.at(-1)?.meta.set('pageId', pageId);
    this.showPage(pageId);
  }

  showPage(pageId: string): void {
    this.store.setState({ chosenBlockId: undefined });
    this.refresh(pageId);
  }

  turnPage(step: number): void {
    const pages = pagesOf(this.state.fupla);
    const next = pages[pages.findIndex((page) => page === this.state.page) + step];
    if (next) this.showPage(next.id);
  }

  goTo({ blockId, pageId, itemId }: DiagramPlace): void {
    this.store.setState({ showsIl: false });
    if (pageId) this.showPage(pageId);
    else this.store.setState({ chosenBlockId: blockId });
    const box = this.layout.boxes.get(itemId ?? '');
    if (!box) return;
    this.editor.select(selectionOf([box.item.id]));
    this.camera.reveal(box.rect);
  }

  revealSelection(): void {
    const rects = this.editor.selectedBoxes.map(({ rect }) => rect);
    if (rects.length > 0) this.camera.reveal(boundsOf(rects));
  }

  closeRequest(): void {
    this.store.setState({ request: undefined });
    this.focus();
  }

  private onEditorChange(): void {
    const { selection } = this.editor;
    if (selection !== this.state.selection)
      this.store.setState({ selection, chosenBlockId: undefined });
    this.redraw();
  }

  private refresh(pageId = this.state.page?.id): void {
    try {
      this.show(readFupla(this.file.doc), pageId);
    } catch (error) {
      this.store.setState({ damage: explain(error) });
    }
  }

  private show(fupla: Fupla, pageId: string | undefined): void {
    const before = this.state;
    const pages = pagesOf(fupla);
    // When the page is deleted, the one that takes its place is shown.
    const formerIndex = Math.max(
      0,
      pagesOf(before.fupla).findIndex(({ id }) => id === before.page?.id),
    );
    const page = pages.find(({ id }) => id === pageId) ?? pages[formerIndex] ?? pages.at(-1);
    // A damaged page throws when it is read, which must not wait until it is drawn.
    void page?.items;
    const block = blockOf(fupla, page?.id);
    const { view } = this;
    const symbols = this.symbolsFor(fupla, block);
    this.store.setState({
      fupla,
      page,
      block,
      symbols,
      damage: undefined,
      isReadOnly: !view || isReadOnly(view),
    });
    if (page?.id !== before.page?.id) this.onNewPage(before.page);
  }

  private onNewPage(former: Page | undefined): void {
    if (former) this.viewports.set(former.id, this.camera.viewport);
    const remembered = this.viewports.get(this.state.page?.id ?? '');
    if (remembered) this.camera.set(remembered);
    else this.camera.fit(this.layout.bounds);
    this.editor.cancel();
    this.editor.select(selectionOf());
    this.store.setState({ request: undefined });
  }

  /** The same object for as long as nothing in it changes, which spares the page a new layout. */
  private symbolsFor({ definitions }: Fupla, block: Block | undefined): DiagramSymbols {
    const { check, deviceId } = this.session.store.getState();
    const { path = '', device } = this.view ?? {};
    const symbols = (!device || device.id === deviceId ? check?.symbols : undefined) ?? NO_SYMBOLS;
    const parameters = (block?.type === 'FB' && block.parameters) || [];
    const inputs = [definitions, this.offered, JSON.stringify(parameters), path, symbols];
    if (inputs.every((input, index) => input === this.symbolInputs[index]))
      return this.state.symbols;
    this.symbolInputs = inputs;
    return new DiagramSymbols([...definitions, ...this.offered], parameters, path, symbols);
  }
}

export function newId(): string {
  return newDiagramId(Math.random);
}

export function useDiagram<T>(diagram: Diagram, select: (state: DiagramState) => T): T {
  return useStore(diagram.store, select);
}
