import { BLANK_FILES, fileKind, freeName } from '@pcd/model';
import { addFile, fileDocument, type ProjectTree, startFile } from '@pcd/model/documents';
import { v4 as newId } from 'uuid';
import type { Session } from '../workbench/session';
import { type FileView, viewsOf } from '../workbench/views';
import { type NewRow, WatchFile } from './watch-file';

export function watchWindowsOf(tree: ProjectTree | undefined): FileView[] {
  return viewsOf(tree).filter(
    (view): view is FileView => view.kind === 'file' && fileKind(view.title) === 'watch',
  );
}

/** Adds a file to a device, under this name or the next that is free, and opens it. */
export function createFile(
  session: Session,
  deviceId: string,
  wanted: string,
  text: string,
): string {
  const device = session.store.getState().tree?.devices.find(({ id }) => id === deviceId);
  if (!device || device.readOnly) throw new Error('The device is deleted, or marked read-only.');
  const name = freeName(
    wanted,
    device.files.map((file) => file.name),
  );
  const id = newId();
  startFile(session.documents.create(fileDocument(id)), name, text);
  addFile(session.tree, deviceId, { id, name, linked: false });
  session.openView(id);
  return id;
}

export function createWatchWindow(session: Session, deviceId: string): string {
  return createFile(session, deviceId, 'Values.watch', BLANK_FILES.watch.text);
}

/** Opens the window, so that the user sees the row arrive. */
export async function addToWindow(session: Session, fileId: string, row: NewRow): Promise<void> {
  const { documents } = session;
  session.openView(fileId);
  await documents.until(() => documents.open(fileDocument(fileId)).isLoaded);
  new WatchFile(session, fileId).add([row]);
}
