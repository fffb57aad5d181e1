import type { DiagramPlace } from '@pcd/compiler';
import {
  blankPage,
  blockOf,
  boundsOf,
  Keyboard,
  type Layout,
  layOut,
  PageEditor,
  type Rect,
  type Request,
  selectionOf,
} from '@pcd/diagram';
import { editFupla, fuplaHistory, type PinnedPlace, readFupla } from '@pcd/model/documents';
import {
  type Block,
  type Definition,
  definitionsOn,
  type Fupla,
  newDiagramId,
  type Page,
  pagesOf,
  pageTitle,
  withPage,
} from '@pcd/model/fupla';
import { createStore, useStore } from 'zustand';
import { explain } from '../api/api';
import { CanvasView } from '../canvas/canvas-view';
import type { Session } from '../workbench/session';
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

const NO_PAGE = blankPage('none');

/** A Fupla file in one tab: its document, the page that is shown, and that page's editor. */
export class Diagram extends CanvasView {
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
  readonly editor: PageEditor;
  readonly keyboard: Keyboard;
  private lastLayout: Layout | undefined;
  /** What the organisation's libraries offer. One goes into the file when it is placed. */
  private offered: Definition[] = [];
  private symbolInputs: unknown[] = [];

  /** With an element's id, it shows just the code of that step or transition. */
  constructor(
    session: Session,
    fileId: string,
    readonly elementId?: string,
  ) {
    super(session, fileId, originOf(elementId), fuplaHistory);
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

  override connect(): () => void {
    const stop = super.connect();
    const stopFollowing = followTeamFBoxes(this.session, (offered) => {
      if (offered.length + this.offered.length > 0) this.offered = offered;
      this.refresh();
    });
    return () => {
      stopFollowing();
      stop();
    };
  }

  get state(): DiagramState {
    return this.store.getState();
  }

  get shownId(): string | undefined {
    return this.state.page?.id;
  }

  protected get shownTitle(): string {
    const { fupla, page } = this.state;
    return page ? pageTitle(fupla, page) : '';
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
    this.write((document, origin) => editFupla(document, change, origin));
  }

  override undo(direction: 'undo' | 'redo'): void {
    this.editor.cancel();
    super.undo(direction);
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

  rectOf({ pageId, itemId = '' }: PinnedPlace): Rect | undefined {
    return pageId === this.shownId ? this.layout.boxes.get(itemId)?.rect : undefined;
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

  protected refresh(pageId = this.shownId): void {
    try {
      this.show(readFupla(this.file.doc), pageId);
    } catch (error) {
      this.store.setState({ damage: explain(error) });
    }
  }

  private show(fupla: Fupla, pageId: string | undefined): void {
    const before = this.state;
    const pages = pagesOf(fupla).filter(({ id }) => id === (this.elementId ?? id));
    // When the page is deleted, the one that takes its place is shown.
    const formerIndex = Math.max(
      0,
      pagesOf(before.fupla).findIndex(({ id }) => id === before.page?.id),
    );
    const page = pages.find(({ id }) => id === pageId) ?? pages[formerIndex] ?? pages.at(-1);
    // A damaged page throws when it is read, which must not wait until it is drawn.
    void page?.items;
    const block = blockOf(fupla, page?.id);
    const symbols = this.symbolsFor(fupla, block);
    this.store.setState({
      fupla,
      page,
      block,
      symbols,
      damage: undefined,
      isReadOnly: this.isReadOnly,
    });
    if (page?.id !== before.page?.id) this.onNewPage(before.page);
  }

  private onNewPage(former: Page | undefined): void {
    if (!this.swapViewport(former?.id)) this.camera.fit(this.layout.bounds);
    this.editor.cancel();
    this.editor.select(selectionOf());
    this.store.setState({ request: undefined });
  }

  /** The same object for as long as nothing in it changes, which spares the page a new layout. */
  private symbolsFor({ definitions }: Fupla, block: Block | undefined): DiagramSymbols {
    const { path = '' } = this.view ?? {};
    const symbols = this.linkedSymbols;
    const parameters = (block?.type === 'FB' && block.parameters) || [];
    const inputs = [definitions, this.offered, JSON.stringify(parameters), path, symbols];
    if (inputs.every((input, index) => input === this.symbolInputs[index]))
      return this.state.symbols;
    this.symbolInputs = inputs;
    return new DiagramSymbols([...definitions, ...this.offered], parameters, path, symbols);
  }
}

export function originOf(elementId = 'pages'): string {
  return `own edit of ${elementId}`;
}

export function newId(): string {
  return newDiagramId(Math.random);
}

export function useDiagram<T>(diagram: Diagram, select: (state: DiagramState) => T): T {
  return useStore(diagram.store, select);
}
