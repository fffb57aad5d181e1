import { type FileEntry, filePath } from '@pcd/model';
import { readSymbolFilters, type SymbolFilter, type TreeDevice } from '@pcd/model/documents';
import type { ReactNode } from 'react';
import { createStore } from 'zustand';
import { attempt, explain } from '../../api/api';
import { activeDevice, type Session } from '../../workbench/session';
import { viewById } from '../../workbench/views';
import { COLUMN_IDS, type ColumnId } from '../rows/columns';
import { canOwnSymbols, entriesOf, type Entry, type Findings } from '../rows/entries';
import { refuseDuplicates, refuseReadOnly } from '../rows/guards';
import { type Step, SymbolHistory } from '../rows/history';
import { flatLines, groupKey, groupOf, type Line, NEW_LINE, treeLines } from '../rows/lines';
import { ranksOf } from '../rows/search';
import { lineReader, openTable, renameAndAwait } from './device-table';
import { type Layout, recallLayout, rememberLayout } from './layout';
import { shareCell, type Visitor, visitorsIn } from './presence';
import { type Cell, followed, oneCell, type Selection } from './selection';
import { entriesIn, FIRST_VIEW, inRankOrder, narrowed, type SheetView } from './view';

export interface Editing {
  key: string;
  column: ColumnId;
  text: string;
  /** Begun by typing over the cell. The arrow keys then leave it, as in a spreadsheet. */
  isOvertyping: boolean;
  fault?: string | undefined;
}

export interface SheetState {
  view: SheetView;
  layout: Layout;
  /** Absent until its symbols have loaded. */
  device: TreeDevice | undefined;
  /** Why they cannot be read, if they cannot. */
  damage: string | undefined;
  /** The program file that was open last. New rows go there, unless it is a common file. */
  file: (FileEntry & { path: string; isCommon: boolean }) | undefined;
  filters: SymbolFilter[];
  /** All symbols of the device, and those that the view lists. */
  entries: Entry[];
  listed: Entry[];
  /** Until there is one, the symbols that are declared in text are missing. */
  check: Findings | undefined;
  lines: Line[];
  columns: ColumnId[];
  selection: Selection;
  editing: Editing | undefined;
  visitors: Visitor[];
  /** Counts up whenever the grid should scroll to the selection's end. */
  reveals: number;
  wantsFocus: boolean;
}

const sheets = new WeakMap<Session, Sheet[]>();

/** One person's grid of one device's symbols. It keeps its view and its undo while it is hidden. */
export class Sheet {
  readonly history: SymbolHistory;
  readonly store = createStore<SheetState>(() => ({
    view: FIRST_VIEW,
    layout: recallLayout(),
    device: undefined,
    damage: undefined,
    file: undefined,
    filters: [],
    entries: [],
    listed: [],
    check: undefined,
    lines: [],
    columns: [],
    selection: oneCell({ row: 0, column: 0 }),
    editing: undefined,
    visitors: [],
    reveals: 0,
    wantsFocus: false,
  }));
  private readonly folded = new Set<string>();
  /** The rows that were edited since the view was chosen. */
  private readonly touched = new Set<string>();
  /** As in a spreadsheet, sorting is done once: a row does not jump away when it is edited. */
  private ranks: Map<string, number> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isShown = false;
  private hasMoved = false;

  /** The grid in an editor's pane, or without one that of the lower panel. */
  static of(session: Session, deviceId: string, paneId: number | undefined): Sheet {
    const all = sheets.get(session) ?? [];
    const known = all.find((each) => each.deviceId === deviceId && each.paneId === paneId);
    if (known) return known;
    const sheet = new Sheet(session, deviceId, paneId);
    sheets.set(session, [...all, sheet]);
    return sheet;
  }

  private constructor(
    readonly session: Session,
    readonly deviceId: string,
    readonly paneId: number | undefined,
  ) {
    const ofDevice = (): Sheet[] =>
      sheets.get(session)?.filter((each) => each.deviceId === deviceId) ?? [];
    if (paneId !== undefined) this.store.setState({ view: { ...FIRST_VIEW, source: 'device' } });
    this.history =
      ofDevice()[0]?.history ??
      new SymbolHistory({
        document: () => openTable(session, deviceId).doc,
        rename: (renames) => renameAndAwait(session, deviceId, renames),
        allowUndo: (step) => {
          const device = activeDevice(session.store.getState());
          if (device) refuseReadOnly(step, device);
        },
        onChange: () => ofDevice().forEach((each) => each.refreshSoon()),
      });
  }

  /** With every edit so far taken in. */
  get state(): SheetState {
    if (this.timer !== undefined) this.refresh();
    return this.store.getState();
  }

  /** Follows the project until the returned function is called. */
  connect(): () => void {
    const { doc, provider } = openTable(this.session, this.deviceId);
    const { awareness } = provider;
    const showVisitors = (): void => this.store.setState({ visitors: visitorsIn(awareness) });
    const onPresence = (_: unknown, origin: unknown): unknown =>
      origin === 'local' || showVisitors();
    doc.on('update', this.refreshSoon);
    provider.on('sync', this.refreshSoon);
    awareness.on('change', onPresence);
    const stopFollowing = this.session.store.subscribe((now, before) => {
      if (now.check !== before.check || now.tree !== before.tree || now.viewId !== before.viewId)
        this.refreshSoon();
    });
    this.isShown = true;
    this.store.setState({ layout: recallLayout() });
    this.refresh();
    showVisitors();

    return () => {
      this.isShown = false;
      clearTimeout(this.timer);
      this.timer = undefined;
      stopFollowing();
      doc.off('update', this.refreshSoon);
      provider.off('sync', this.refreshSoon);
      awareness.off('change', onPresence);
      shareCell(awareness, undefined);
    };
  }

  /** Throws, and changes nothing, if the step is not allowed. */
  edit(step: Step): void {
    const { device, entries } = this.state;
    if (!device) return;
    if (!this.session.rights.mayEdit) throw this.session.refusalToEdit(device.name);
    refuseReadOnly(step, device);
    refuseDuplicates(step, entries);
    for (const { after } of step.rows) if (after) this.touched.add(after.id);
    const renamed = this.history.edit(step);
    void attempt(() => renamed);
    this.refresh();
  }

  /** Shows where the step was made. */
  travel(direction: 'undo' | 'redo'): void {
    const { made, renamed } = this.history[direction]() ?? {};
    void attempt(() => renamed);
    const row = made?.rows[0]?.after;
    if (row && this.state.listed.some(({ key }) => key === row.id)) this.goTo(row.id);
  }

  changeView(change: Partial<SheetView>): void {
    const { view, selection } = this.state;
    this.touched.clear();
    this.ranks = undefined;
    if (change.search?.trim()) this.folded.clear();
    this.store.setState({ view: { ...view, ...change }, editing: undefined });
    this.refresh();
    this.select(oneCell({ row: 0, column: selection.active.column }));
  }

  changeLayout(change: Partial<Layout>): void {
    const layout = { ...this.state.layout, ...change };
    rememberLayout(layout);
    this.store.setState({ layout });
    if (!change.widths) this.refresh();
  }

  fold(keys: Iterable<string>, isFolded: boolean): void {
    for (const key of keys) this.folded[isFolded ? 'add' : 'delete'](key);
    this.refresh();
  }

  select(selection: Selection): void {
    const { lines, columns, reveals } = this.state;
    this.hasMoved = true;
    const kept = followed(selection, lines, lines, columns.length);
    this.store.setState({ selection: kept, reveals: reveals + 1 });
  }

  /** Selects a symbol's cell, and opens whichever groups or view it takes to show it. */
  goTo(key: string, column = this.state.selection.active.column): Cell | undefined {
    const entry = this.state.entries.find((each) => each.key === key);
    if (entry && !this.state.listed.includes(entry)) {
      const source = entry.path === this.state.file?.path ? 'file' : 'device';
      this.changeView({ source, filterId: undefined, search: '' });
    }
    let wasFolded = false;
    for (let group = groupOf(entry?.name ?? ''); group; group = groupOf(group))
      wasFolded = this.folded.delete(groupKey(group)) || wasFolded;
    if (wasFolded) this.refresh();

    const cell = { row: this.state.lines.findIndex((line) => line.key === key), column };
    if (cell.row < 0) return undefined;
    this.select(oneCell(cell));
    return cell;
  }

  setEditing(editing: Editing | undefined): void {
    if (editing) this.touched.add(editing.key);
    this.store.setState({ editing });
  }

  focus(): void {
    this.store.setState({ wantsFocus: true });
  }

  /** The grid gets the focus back when the dialog closes. */
  showDialog(dialog: ReactNode): void {
    this.session.showDialog(dialog);
    const stop = this.session.store.subscribe((now) => {
      if (now.dialog) return;
      stop();
      this.focus();
    });
  }

  /** After whatever else waits for the same news, such as the error marks in an editor. */
  private readonly refreshSoon = (): void => {
    if (this.isShown) this.timer ??= setTimeout(() => this.refresh());
  };

  private refresh(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { tree, deviceId } = this.session.store.getState();
    const device = tree?.devices.find(({ id }) => id === this.deviceId);
    if (!device || deviceId !== device.id || !openTable(this.session, device.id).isLoaded) return;
    try {
      this.store.setState({ ...this.read(device), device, damage: undefined });
    } catch (error) {
      this.store.setState({ damage: explain(error) });
    }
  }

  private read(device: TreeDevice): Partial<SheetState> {
    const { session, history } = this;
    const { view, layout, editing, ...before } = this.store.getState();
    const { check } = session.store.getState();
    const file = this.openFile(device);
    const isOtherFile = view.source === 'file' && file?.id !== before.file?.id;
    if (isOtherFile) this.ranks = undefined;

    const earlier = device === before.device && check === before.check ? before.entries : [];
    const entries = entriesOf(device, history.rows, check, lineReader(session), earlier);
    const filters = readSymbolFilters(openTable(session, device.id).doc);
    const filter = filters.find(({ id }) => id === view.filterId);
    const inSource = entriesIn(view.source, entries, device, file?.path ?? '');
    let listed = narrowed(inSource, view, filter, this.touched);
    if (view.sorting) listed = inRankOrder(listed, (this.ranks ??= ranksOf(listed, view.sorting)));

    const lines = layout.isTree
      ? treeLines(listed, (key) => !this.folded.has(key))
      : flatLines(listed);
    const takesRows = file && !file.isCommon && !file.readOnly && !device.readOnly;
    if (takesRows && view.source !== 'system') lines.push(NEW_LINE);
    const hidden = [
      ...layout.hidden,
      ...(['file', 'system'].includes(view.source) ? ['file'] : []),
    ];
    const columns = COLUMN_IDS.filter((column) => !hidden.includes(column));

    // The empty line of an empty list is no place to stay when the symbols arrive.
    const isFresh = isOtherFile || (!this.hasMoved && !editing);
    return {
      file,
      filters,
      entries,
      listed,
      lines,
      check,
      columns: columns.join() === before.columns.join() ? before.columns : columns,
      selection: isFresh
        ? oneCell({ row: 0, column: 0 })
        : followed(before.selection, before.lines, lines, columns.length),
      editing: editing && lines.some(({ key }) => key === editing.key) ? editing : undefined,
    };
  }

  private openFile(device: TreeDevice): SheetState['file'] {
    const { tree, viewId } = this.session.store.getState();
    for (const id of [viewId, this.store.getState().file?.id]) {
      const view = viewById(tree, id);
      if (view?.kind === 'file' && canOwnSymbols(view.file) && (view.device ?? device) === device)
        return { ...view.file, path: view.path, isCommon: !view.device };
    }
    const first = device.files.find(canOwnSymbols);
    return first && { ...first, path: filePath(device.name, first.name), isCommon: false };
  }
}
