import type { DiagramPlace } from '@pcd/compiler';
import {
  boundsOf,
  GRID,
  minus,
  overlaps,
  type Piece,
  type Rect,
  selectionOf,
  type Viewport,
  visibleRect,
} from '@pcd/diagram';
import {
  type ChartLayout,
  type ChartSelection,
  type Drawing,
  type Ends,
  layOutChart,
  selectionBetween,
} from '@pcd/diagram/graftec';
import {
  editGraftec,
  graftecHistory,
  type PinnedPlace,
  readGraftec,
  sharedIl,
} from '@pcd/model/documents';
import {
  type Chart,
  type Element,
  elementsOf,
  type Graftec,
  hasIl,
  withChart,
} from '@pcd/model/graftec';
import type * as Y from 'yjs';
import { toast } from 'sonner';
import { createStore, useStore } from 'zustand';
import { explain } from '../api/api';
import { CanvasView } from '../canvas/canvas-view';
import { type Direction, turnOf } from '../documents/edit-order';
import { TextHistory } from '../editor/text-history';
import { Diagram, newId, originOf } from '../fupla/diagram';
import { DiagramSymbols } from '../fupla/diagram-symbols';
import type { Sight } from '../people/sight';
import type { Session } from '../workbench/session';

export type Language = 'il' | 'fupla';

export interface ChartState {
  graftec: Graftec;
  /** Why the file cannot be shown, if it cannot. */
  damage: string | undefined;
  chart: Chart | undefined;
  layout: ChartLayout;
  symbols: DiagramSymbols;
  selection: ChartSelection | undefined;
  /** That of the selected element's code. One without code starts in the last that was used. */
  language: Language;
  /** The editor of that code, if it is Fupla. */
  code: Diagram | undefined;
  /** What is to take the focus as soon as it is shown. */
  request: { kind: 'code'; line?: number | undefined } | { kind: 'name' } | undefined;
  /** The element for which the target of a link is being chosen. */
  linkFromId: string | undefined;
  isReadOnly: boolean;
  showsIl: boolean;
  showsCodeBelow: boolean;
  /** Set while the controller's state is shown. */
  drawValues?: ((layout: ChartLayout) => Piece[]) | undefined;
}

const NO_CHART: Chart = { id: 'none', name: '', pages: [], elements: [] };
/** Fitted, a long chart could not be read. */
const TOP_OF_CHART: Viewport = { x: 2 * GRID, y: 3 * GRID, zoom: 1 };

/** A Graftec file in one tab: its document, the chart or page that is shown, and the selection. */
export class ChartView extends CanvasView {
  readonly store = createStore<ChartState>(() => ({
    graftec: { charts: [], definitions: [] },
    damage: undefined,
    chart: undefined,
    layout: layOutChart(NO_CHART),
    symbols: new DiagramSymbols([], [], '', []),
    selection: undefined,
    language: 'il',
    code: undefined,
    request: undefined,
    linkFromId: undefined,
    isReadOnly: false,
    showsIl: false,
    showsCodeBelow: false,
  }));
  /** Where the focus was last. */
  focusedPart: 'chart' | 'code' = 'chart';
  private isEditing = false;
  private symbolInputs: unknown[] = [];

  constructor(session: Session, fileId: string) {
    super(session, fileId, 'own edit of charts', graftecHistory);
    this.refresh();
  }

  get state(): ChartState {
    return this.store.getState();
  }

  get layout(): ChartLayout {
    return this.state.layout;
  }

  /** That of the open page, or else of the chart. */
  get shownId(): string | undefined {
    return this.layout.pageId ?? this.state.chart?.id;
  }

  protected get shownTitle(): string {
    const { chart, layout } = this.state;
    const page = chart?.pages.find(({ id }) => id === layout.pageId);
    return page ? `the page ${page.name ?? ''}`.trim() : `SB ${chart?.name}`;
  }

  get drawing(): Drawing {
    return { chart: this.layout.structure.chart, pageId: this.layout.pageId, newId };
  }

  /** One undo step. */
  edit(change: (graftec: Graftec) => Graftec): void {
    this.isEditing = true;
    this.write((document, origin) => editGraftec(document, change, origin));
    this.isEditing = false;
  }

  /** Stores the chart, and selects the uppermost of what is new in it. */
  commit(chart: Chart): void {
    const known = this.layout.nodes;
    const formerId = this.state.selection?.head.id;
    this.edit((graftec) => withChart(graftec, chart));
    const added = [...this.layout.nodes.keys()].find((id) => !known.has(id));
    if (added) this.select(added);
    // A new branch is not to push the one beside it out of sight.
    const [from, to] = [formerId, added].map((id) => this.layout.nodes.get(id ?? '')?.cell);
    if (from && to && from.x !== to.x) this.camera.keepAcross(boundsOf([from, to]));
    this.revealSelection();
  }

  override can(direction: Direction): boolean {
    return super.can(direction) || this.laterCodeEdit(direction) !== undefined;
  }

  /** Takes one's last edit back, whether that was of the chart or of an element's code. */
  override undo(direction: Direction): void {
    const code = this.isReadOnly ? undefined : this.laterCodeEdit(direction);
    if (!code) return super.undo(direction);
    code.history[direction]();
    this.goTo({ pageId: code.id });
  }

  private laterCodeEdit(direction: Direction): { id: string; history: Y.UndoManager } | undefined {
    const turn = (history: Y.UndoManager): number => turnOf(history, direction);
    return elementsOf(this.state.graftec)
      .flatMap(({ id }) =>
        [TextHistory.editsOf(sharedIl(this.file.doc, id)), this.historyOf(originOf(id))].flatMap(
          (history) => (history && turn(history) > turn(this.history) ? { id, history } : []),
        ),
      )
      .sort((a, b) => turn(b.history) - turn(a.history))[0];
  }

  select(id: string | undefined): void {
    this.store.setState(this.selected(this.layout, id ? [id, id] : undefined));
  }

  /** Tells whether there is a sequence from where selecting began to this node. */
  selectUpTo(id: string): boolean {
    const ends: Ends = [this.state.selection?.ends[0] ?? id, id];
    if (!selectionBetween(this.layout, ends)) return false;
    this.store.setState(this.selected(this.layout, ends));
    return true;
  }

  chooseLanguage(language: Language): void {
    this.store.setState(this.selected(this.layout, this.state.selection?.ends, language));
  }

  /** Back on the chart, the properties are those of its selection again. */
  noteFocus(part: 'chart' | 'code'): void {
    this.focusedPart = part;
    if (part === 'chart') this.state.code?.editor.select(selectionOf());
  }

  rectOf({ pageId = '' }: PinnedPlace): Rect | undefined {
    return this.layout.shownIn.get(pageId)?.rect;
  }

  override sight(): Sight | undefined {
    const sight = super.sight();
    return sight && { ...sight, elementId: this.state.selection?.element?.id };
  }

  override adopt(sight: Sight): boolean {
    if (!super.adopt(sight) || !('pageId' in sight)) return false;
    if (sight.elementId !== this.state.selection?.element?.id) this.select(sight.elementId);
    return true;
  }

  revealSelection(): void {
    const { head } = this.state.selection ?? {};
    if (head) this.camera.reveal({ ...head.rect, width: head.cell.width * 0.6 });
  }

  /** Takes the id of a page or of a chart. */
  showPage(id: string): void {
    this.refresh(id);
  }

  /** Its `pageId` may be that of an element, a page or a chart. */
  goTo({ blockId, pageId = blockId, itemId, line }: DiagramPlace): void {
    this.store.setState({ showsIl: false });
    const isWanted = ({ id }: Element): boolean => id === pageId;
    const chart = this.state.graftec.charts.find(({ elements }) => elements.some(isWanted));
    const element = chart?.elements.find(isWanted);
    if (pageId) this.showPage(element?.pageId ?? chart?.id ?? pageId);
    this.select(element?.id);
    this.revealSelection();
    if (!element || !(itemId ?? line)) return;
    this.chooseLanguage(itemId ? 'fupla' : 'il');
    this.state.code?.goTo({ itemId });
    this.store.setState({ request: { kind: 'code', line } });
  }

  protected refresh(id = this.shownId): void {
    try {
      this.show(readGraftec(this.file.doc), id);
    } catch (error) {
      this.store.setState({ damage: explain(error) });
    }
  }

  private show(graftec: Graftec, id: string | undefined): void {
    const before = this.state;
    const formerId = this.shownId;
    const { charts } = graftec;
    const holder = charts.find(({ pages }) => pages.some((page) => page.id === id));
    // When a page is gone its chart is shown, and when that is, the first.
    const chart =
      holder ??
      charts.find((each) => each.id === id) ??
      charts.find((each) => each.id === before.chart?.id) ??
      charts[0];
    const pageId = holder && id;
    const isSame = chart === before.chart && pageId === before.layout.pageId;
    const layout = isSame ? before.layout : layOutChart(chart ?? NO_CHART, pageId);
    const ends = before.selection?.ends;
    this.store.setState({
      graftec,
      chart,
      layout,
      symbols: this.symbolsFor(graftec),
      damage: undefined,
      isReadOnly: this.isReadOnly,
      ...(!isSame && this.selected(layout, chart?.id === before.chart?.id ? ends : undefined)),
    });
    if (this.shownId !== formerId) {
      if (!this.swapViewport(formerId)) this.camera.set(TOP_OF_CHART);
      this.revealSelection();
    } else if (!isSame) {
      const isOwn = this.isEditing || this.history.undoing || this.history.redoing;
      this.holdStill(before.layout, isOwn ? undefined : ends?.[1]);
      if (!isOwn) this.tellOfRemoval(before);
    }
  }

  /** Its code goes from the screen, perhaps in the middle of a word. */
  private tellOfRemoval({ selection, layout }: ChartState): void {
    const element = selection?.element;
    if (!element || this.layout.structure.find(element.id)) return;
    toast.warning(`${layout.structure.titleOf(element)}, which you were on, has been removed.`);
  }

  private selected(
    layout: ChartLayout,
    ends: Ends | undefined,
    wanted = this.state.language,
  ): Partial<ChartState> {
    const selection =
      ends && (selectionBetween(layout, ends) ?? selectionBetween(layout, [ends[1], ends[1]]));
    const { element } = selection ?? {};
    const [language = wanted, second] = languagesOf(element);
    const shown = second ? wanted : language;
    const { code } = this.state;
    const codeId = shown === 'fupla' ? element?.id : undefined;
    return {
      selection,
      language: shown,
      code:
        code?.elementId === codeId
          ? code
          : codeId
            ? new Diagram(this.session, this.fileId, codeId)
            : undefined,
    };
  }

  /** Whatever an edit has moved, this node or else the first in sight stays where it is. */
  private holdStill(former: ChartLayout, heldId: string | undefined): void {
    const { viewport, size } = this.camera.store.getState();
    const seen = visibleRect(viewport, size);
    const { nodes } = this.layout;
    const inSight = [...former.nodes.values()].filter(
      ({ id, rect }) => nodes.has(id) && overlaps(rect, seen),
    );
    const was = inSight.find(({ id }) => id === heldId) ?? inSight[0];
    const now = was && nodes.get(was.id);
    if (!was || !now) return;
    const { x, y } = minus(was.rect, now.rect);
    if (x || y) this.camera.pan({ x: x * GRID * viewport.zoom, y: y * GRID * viewport.zoom });
  }

  private symbolsFor({ definitions }: Graftec): DiagramSymbols {
    const inputs = [definitions, this.view?.path ?? '', this.linkedSymbols] as const;
    if (inputs.every((input, index) => input === this.symbolInputs[index]))
      return this.state.symbols;
    this.symbolInputs = [...inputs];
    return new DiagramSymbols(definitions, [], inputs[1], inputs[2]);
  }
}

/** Those in which it has code. Only edits made at the same time can give it both. */
export function languagesOf(element: Element | undefined): Language[] {
  return [
    ...(element && hasIl(element) ? (['il'] as const) : []),
    ...(element?.fupla ? (['fupla'] as const) : []),
  ];
}

export function useChart<T>(view: ChartView, select: (state: ChartState) => T): T {
  return useStore(view.store, select);
}
