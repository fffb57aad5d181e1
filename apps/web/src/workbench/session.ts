import type { Outputs } from '@pcd/api/router';
import type { DiagramPlace } from '@pcd/compiler';
import { InputError, readOnlyError } from '@pcd/model';
import {
  CLOSE_ACCESS_CHANGED,
  fileDocument,
  projectStamp,
  type ProjectTree,
  readTree,
  TREE_DOCUMENT,
  type TreeDevice,
  treeHistory,
} from '@pcd/model/documents';
import { createContext, type ReactNode, use } from 'react';
import type * as Y from 'yjs';
import { createStore, type StoreApi, useStore } from 'zustand';
import { refreshAll } from '../accounts/signed-in';
import { api, explain, queryClient } from '../api/api';
import { ProjectDocuments } from '../documents/project-documents';
import { othersIn } from '../people/person';
import { type Rights, rightsOf } from '../people/roles';
import {
  focusedPane,
  otherPaneId,
  type PaneLayout,
  paneIdFor,
  withoutViews,
  withView,
} from './panes';
import { tellOfDeletedFiles } from './deleted-files';
import { pageInQuery } from './page-links';
import { recallPanes, rememberPanes } from './remembered-panes';
import { type Destination, INITIAL_STATE, type WorkbenchState } from './state';
import { firstViewOf, viewById, viewsOf } from './views';

export type ProjectInfo = Outputs['projects']['get'];
export type Member = WorkbenchState['me'];

export interface Place {
  file: string;
  line?: number | null;
  column?: number;
  /** Set if it is a row of the file's symbols, and no line. */
  symbolId?: string | undefined;
  diagram?: DiagramPlace | undefined;
  /** That place in words, where no line leads to it. */
  title?: string | undefined;
}

const sessions = new Map<string, Session>();

/** One person's work on one project. It outlives the page for as long as it has unsaved edits. */
export class Session {
  readonly store: StoreApi<WorkbenchState>;
  readonly documents: ProjectDocuments;
  readonly treeHistory: Y.UndoManager;
  private holders = 0;
  private projectStamp: unknown;

  static for(project: ProjectInfo, me: Member): Session {
    const session = sessions.get(project.id) ?? new Session(project, me);
    sessions.set(project.id, session);
    return session;
  }

  private constructor(
    project: ProjectInfo,
    readonly me: Member,
  ) {
    this.store = createStore(() => ({ ...INITIAL_STATE, project: asSeenBy(me, project), me }));
    this.documents = new ProjectDocuments(project.id, me);
    const { doc, provider } = this.documents.open(TREE_DOCUMENT);
    const { awareness } = provider;

    provider.on('connection-close', (event) => {
      if (event?.code === CLOSE_ACCESS_CHANGED) void refreshAll();
    });
    this.treeHistory = treeHistory(doc);
    doc.on('update', (_update, origin) => {
      const before = this.store.getState();
      this.onTreeChange();
      if (origin === provider) tellOfDeletedFiles(this, before);
    });
    awareness.on('change', () => this.store.setState({ others: othersIn(awareness) }));
    this.store.subscribe(({ viewId }, before) => {
      if (viewId !== before.viewId) awareness.setLocalStateField('viewId', viewId);
    });
  }

  /** Keeps the session open until the returned function is called. */
  hold(): () => void {
    this.holders++;
    return () => {
      this.holders--;
      void this.closeOnceSaved();
    };
  }

  get project(): ProjectInfo {
    return this.store.getState().project;
  }

  get rights(): Rights {
    return rightsOf(this.store.getState().me);
  }

  /** Why something of this name that shows as read-only cannot be changed. */
  refusalToEdit(name: string): InputError {
    if (this.rights.mayEdit) return readOnlyError(name);
    return new InputError('You are a viewer in this project. An admin can change that.');
  }

  get mayCommand(): boolean {
    return this.store.getState().mayCommand;
  }

  setProject(project: ProjectInfo, me: Member): void {
    const before = this.store.getState();
    this.store.setState({ project: asSeenBy(me, project), me });
    if (before.tree && this.project.readOnly !== before.project.readOnly) this.onTreeChange();
  }

  get tree(): Y.Doc {
    return this.documents.open(TREE_DOCUMENT).doc;
  }

  openView(viewId: string, destination?: Destination): void {
    this.openViewIn(paneIdFor(this.store.getState(), viewId), viewId, destination);
  }

  /** Opens a view in the pane that does not have the focus, splitting the editor if need be. */
  openBeside(viewId: string): void {
    this.openViewIn(otherPaneId(this.store.getState()), viewId);
  }

  openViewIn(paneId: number, viewId: string, destination?: Destination): void {
    const state = this.store.getState();
    const view = viewById(state.tree, viewId);
    if (!view) return;
    if (state.page) this.store.setState({ page: undefined });
    // Its content can be on the way while the editor's code still is.
    if (view.kind === 'file') this.documents.open(fileDocument(viewId));
    this.activateDevice(view.device?.id ?? state.deviceId);
    this.arrange(withView(state, paneId, viewId), destination);
  }

  openPlace({ file, line, column = 1, symbolId, diagram }: Place): void {
    const view = viewsOf(this.store.getState().tree).find(({ path }) => path === file);
    if (view && symbolId) {
      this.activateDevice(view.device?.id);
      this.store.setState({ bottomTab: 'symbols', symbolsRequest: { goTo: symbolId } });
    } else if (view && diagram) this.openView(view.id, { diagram });
    else if (view) this.openView(view.id, line ? { line, column } : undefined);
  }

  focusPane(paneId: number): void {
    const state = this.store.getState();
    if (paneId !== state.paneId) this.arrange({ panes: state.panes, paneId });
  }

  moveView(viewId: string, from: number, to: number, before?: string): void {
    const state = this.store.getState();
    if (!viewById(state.tree, viewId)) return;
    const added = withView(state, to, viewId, before);
    this.arrange(from === to ? added : withoutViews(added, isTab(viewId, from)));
  }

  closeView(viewId: string, paneId: number): void {
    this.arrange(withoutViews(this.store.getState(), isTab(viewId, paneId)));
  }

  /** Shows a `Modal`, or with nothing closes it. */
  readonly showDialog = (dialog?: ReactNode): void => this.store.setState({ dialog });

  activateDevice(deviceId: string | undefined): void {
    if (deviceId === this.store.getState().deviceId) return;
    this.store.setState({
      deviceId,
      isEditorShown: false,
      check: undefined,
      isOnline: false,
      usesStandIns: false,
    });
  }

  private arrange({ panes, paneId }: PaneLayout, destination?: Destination): void {
    const before = this.store.getState();
    const viewId = focusedPane({ panes, paneId })?.viewId;
    if (viewId !== before.viewId)
      this.activateDevice(viewById(before.tree, viewId)?.device?.id ?? before.deviceId);
    const openViewIds = [...new Set(panes.flatMap(({ viewIds }) => viewIds))];
    this.store.setState({ panes, paneId, viewId, openViewIds, destination });
    rememberPanes(this.me.id, this.project.id, { panes, paneId });
  }

  private onTreeChange(): void {
    if (projectStamp(this.tree) !== this.projectStamp)
      void queryClient.invalidateQueries(api.projects.pathFilter());
    this.projectStamp = projectStamp(this.tree);

    const before = this.store.getState();
    try {
      const tree = before.project.readOnly ? allReadOnly(readTree(this.tree)) : readTree(this.tree);
      this.store.setState({ tree, damage: undefined });
      if (!activeDevice({ ...before, tree })) this.activateDevice(tree.devices[0]?.id);

      const isGone = (viewId: string): boolean => !viewById(tree, viewId);
      if (before.openViewIds.some(isGone)) this.arrange(withoutViews(before, isGone));
      if (before.tree) return;

      this.arrange(withoutViews(recallPanes(this.me.id, this.project.id), isGone));
      const query = new URLSearchParams(location.search);
      const { view = '', page: pageId, item: itemId } = Object.fromEntries(query);
      const linked = viewById(tree, view);
      const first = linked?.id ?? this.store.getState().viewId ?? firstViewOf(tree)?.id;
      if (first)
        this.openView(first, linked && pageId ? { diagram: { pageId, itemId } } : undefined);
      this.store.setState({ page: pageInQuery(query) });
    } catch (error) {
      this.store.setState({ damage: explain(error) });
    }
  }

  private async closeOnceSaved(): Promise<void> {
    await this.documents.until(() => !this.documents.hasUnsavedEdits);
    if (this.holders > 0 || sessions.get(this.project.id) !== this) return;
    sessions.delete(this.project.id);
    this.documents.close();
  }
}

function asSeenBy(me: Member, project: ProjectInfo): ProjectInfo {
  return rightsOf(me).mayEdit ? project : { ...project, readOnly: true };
}

function allReadOnly(tree: ProjectTree): ProjectTree {
  const marked = <Entry>(entry: Entry): Entry => ({ ...entry, readOnly: true });
  return { ...tree, devices: tree.devices.map(marked), commonFiles: tree.commonFiles.map(marked) };
}

function isTab(viewId: string, paneId: number): (viewId: string, paneId: number) => boolean {
  return (eachViewId, eachPaneId) => eachViewId === viewId && eachPaneId === paneId;
}

export function activeDevice({ tree, deviceId }: WorkbenchState): TreeDevice | undefined {
  return tree?.devices.find(({ id }) => id === deviceId);
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This view belongs inside the workbench.');
  return session;
}

export function useWorkbench<T>(select: (state: WorkbenchState) => T): T {
  return useStore(useSession().store, select);
}

export function useRights(): Rights {
  return rightsOf(useWorkbench(({ me }) => me));
}
