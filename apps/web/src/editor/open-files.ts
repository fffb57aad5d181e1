import type { Source } from '../il/symbol-lookup';
import type { Session } from '../workbench/session';
import { viewById } from '../workbench/views';
import type { monaco } from './monaco';

export type Editor = monaco.editor.IStandaloneCodeEditor;
export type Model = monaco.editor.ITextModel;

export interface OpenFile {
  session: Session;
  fileId: string;
  path: string;
  /** Set if the text is the IL of a step or transition. */
  elementId?: string | undefined;
}

/** Monaco's providers serve a whole language, so they look up which file they are asked about. */
const files = new WeakMap<Model, OpenFile>();

export function noteOpenFile(model: Model, file: OpenFile): void {
  files.set(model, file);
}

export function fileOf(model: Model): OpenFile {
  const file = files.get(model);
  if (!file) throw new Error('This text is no file of the project.');
  return file;
}

/** The id of the file's own device. A common file has none. */
export function ownerOf(model: Model): string | undefined {
  const { session, fileId } = fileOf(model);
  return viewById(session.store.getState().tree, fileId)?.device?.id;
}

/** Only the active device's symbols are known, and a file of another must not be shown with them. */
export function sourceOf(model: Model): Source {
  const file = files.get(model);
  const { check, deviceId } = file?.session.store.getState() ?? {};
  const isActive = file && (ownerOf(model) ?? deviceId) === deviceId;
  const symbols = (isActive && check?.symbols) || [];
  return { path: file?.path ?? '', lines: model.getLinesContent(), symbols };
}
