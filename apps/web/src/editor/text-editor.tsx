import { fileKind } from '@pcd/model';
import { fileDocument, readTextFile } from '@pcd/model/documents';
import { type ReactNode, useEffect, useRef, useSyncExternalStore } from 'react';
import { addIlServices } from '../il/services';
import { ViewSwitches } from '../il/view-switches';
import { acceptDroppedSymbols } from '../symbols/editor-drop';
import { addRenameActions } from '../rename/editor-actions';
import { addTestMarks } from '../tests/test-marks';
import { Loading } from '../ui/card-page';
import { isMenuOpen } from '../ui/menu';
import { type Session, useSession } from '../workbench/session';
import type { WorkbenchState } from '../workbench/state';
import { type FileView, isReadOnly, viewById } from '../workbench/views';
import { coEdit, goToCursorOf } from './co-editing';
import { markProblems } from './markers';
import { editorLook, monaco } from './monaco';
import { noteOpenFile } from './open-files';

export function TextEditor({
  view: { id, path },
  paneId,
}: {
  view: FileView;
  paneId: number;
}): ReactNode {
  const session = useSession();
  const host = useRef<HTMLDivElement>(null);
  const { documents } = session;
  const isLoaded = useSyncExternalStore(
    documents.onStateChange,
    () => documents.open(fileDocument(id)).isLoaded,
  );

  useEffect(() => {
    if (host.current) return mountEditor(host.current, session, id, path, paneId);
  }, [session, id, path, paneId, isLoaded]);

  if (!isLoaded) return <Loading label="Opening the file" />;
  return (
    <div className="relative h-full">
      <div ref={host} className="h-full" />
      {fileKind(path) !== 'test' && <ViewSwitches />}
    </div>
  );
}

function mountEditor(
  host: HTMLElement,
  session: Session,
  fileId: string,
  path: string,
  paneId: number,
): () => void {
  const { store, documents } = session;
  const file = documents.open(fileDocument(fileId));
  const isTest = fileKind(path) === 'test';
  const model = monaco.editor.createModel(readTextFile(file.doc), isTest ? 'yaml' : 'il');
  const editor = monaco.editor.create(host, {
    ...editorLook(),
    model,
    ariaLabel: path,
    guides: { indentation: isTest },
    folding: true,
    dropIntoEditor: { enabled: false },
    // Each of these would go through the whole text again after a keystroke.
    wordBasedSuggestions: 'off',
    links: false,
    colorDecorators: false,
    // Enter ends an operand, and must not swap it for a word that happens to be offered.
    quickSuggestions: false,
    readOnlyMessage: { value: 'This is marked read-only. Its properties can change that.' },
    unusualLineTerminators: 'off',
  });
  const stopCoEditing = coEdit(editor, model, file);

  noteOpenFile(model, { session, fileId, path });
  addRenameActions(editor, model);
  addTestMarks(editor, model);
  // The reader of YAML is fetched only when a test file is opened.
  if (isTest)
    void import('../tests/services').then(({ addTestServices }) => addTestServices(model));
  else addIlServices(editor, model);
  acceptDroppedSymbols(editor);

  const hasFocus = (state: WorkbenchState): boolean =>
    state.viewId === fileId && state.paneId === paneId;

  function follow(now: WorkbenchState, before?: WorkbenchState): void {
    if (now.tree !== before?.tree) {
      const view = viewById(now.tree, fileId);
      editor.updateOptions({ readOnly: view && isReadOnly(view) });
    }
    if (now.check?.diagnostics !== before?.check?.diagnostics) {
      markProblems(
        model,
        now.check?.diagnostics.filter(({ file, symbolId }) => file === path && !symbolId) ?? [],
      );
    }
    const { destination } = now;
    if (!hasFocus(now) || (before && hasFocus(before) && before.destination === destination))
      return;
    // A frame later, this editor has been made visible and any dialog has let go of the focus.
    requestAnimationFrame(() => {
      if (model.isDisposed() || !hasFocus(store.getState())) return;
      editor.layout();
      if (!editor.hasWidgetFocus() && !isMenuOpen()) editor.focus();
      if (!destination || 'diagram' in destination) return;
      if ('personId' in destination) return goToCursorOf(editor, file, destination.personId);
      editor.setPosition({ lineNumber: destination.line, column: destination.column });
      editor.revealLineInCenterIfOutsideViewport(destination.line);
    });
  }
  follow(store.getState());
  const stopFollowing = store.subscribe(follow);

  return () => {
    stopFollowing();
    stopCoEditing();
    editor.dispose();
    model.dispose();
  };
}
