import type { Outputs } from '@pcd/api/router';
import { readTree, TREE_DOCUMENT, type TreeDevice } from '@pcd/model/documents';
import { createContext, use } from 'react';
import { createStore, useStore } from 'zustand';
import { explain } from '../api/api';
import { ProjectDocuments } from '../documents/project-documents';
import { othersIn } from '../people/person';
import type { Member } from '../people/use-members';
import { type Destination, filesOf, INITIAL_STATE, type WorkbenchState } from './state';

export type ProjectInfo = Outputs['projects']['get'];

const sessions = new Map<string, Session>();

/** One person's work on one project. It outlives the page for as long as it has unsaved edits. */
export class Session {
  readonly store = createStore<WorkbenchState>(() => INITIAL_STATE);
  readonly documents: ProjectDocuments;
  private holders = 0;

  static for(project: ProjectInfo, me: Member): Session {
    const session = sessions.get(project.id) ?? new Session(project, me);
    sessions.set(project.id, session);
    return session;
  }

  private constructor(
    readonly project: ProjectInfo,
    readonly me: Member,
  ) {
    this.documents = new ProjectDocuments(project.id, me);
    const { doc, provider } = this.documents.open(TREE_DOCUMENT);
    const { awareness } = provider;

    doc.on('update', () => this.onTreeChange());
    awareness.on('change', () => this.store.setState({ others: othersIn(awareness) }));
    this.store.subscribe(({ fileId }, before) => {
      if (fileId !== before.fileId) awareness.setLocalStateField('fileId', fileId);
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

  openFile(fileId: string, destination?: Destination): void {
    const { tree, openFileIds, deviceId } = this.store.getState();
    const file = filesOf(tree).find(({ id }) => id === fileId);
    if (!file) return;
    this.activateDevice(file.deviceId ?? deviceId);
    this.store.setState({
      fileId,
      destination,
      openFileIds: [...new Set([...openFileIds, fileId])],
    });
  }

  openPlace({ file, line, column = 1 }: { file: string; line: number; column?: number }): void {
    const found = filesOf(this.store.getState().tree).find(({ path }) => path === file);
    if (found) this.openFile(found.id, { line, column });
  }

  closeFile(closing: string): void {
    this.store.setState(({ openFileIds: before, fileId }) => {
      const openFileIds = before.filter((id) => id !== closing);
      const neighbour = openFileIds[Math.max(0, before.indexOf(closing) - 1)];
      return {
        openFileIds,
        fileId: fileId === closing ? neighbour : fileId,
        destination: undefined,
      };
    });
  }

  activateDevice(deviceId: string | undefined): void {
    if (deviceId === this.store.getState().deviceId) return;
    this.store.setState({ deviceId, check: undefined, isOnline: false });
  }

  private onTreeChange(): void {
    const before = this.store.getState();
    try {
      const tree = readTree(this.documents.open(TREE_DOCUMENT).doc);
      this.store.setState({ tree, damage: undefined });
      if (!activeDevice({ ...before, tree })) this.activateDevice(tree.devices[0]?.id);

      const fileIds = filesOf(tree).map(({ id }) => id);
      for (const id of before.openFileIds) if (!fileIds.includes(id)) this.closeFile(id);
      if (before.tree) return;

      const linked = new URLSearchParams(location.search).get('file');
      const first = fileIds.find((id) => id === linked) ?? fileIds[0];
      if (first) this.openFile(first);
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
