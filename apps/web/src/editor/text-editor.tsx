import { fileKind } from '@pcd/model';
import { fileDocument, placeOfPin } from '@pcd/model/documents';
import { type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { OpeningFile } from '../documents/opening-file';
import { IlOnline } from '../il/online/il-online';
import { ViewSwitches } from '../il/view-switches';
import { isMenuOpen } from '../ui/menu';
import { type Session, useSession } from '../workbench/session';
import type { WorkbenchState } from '../workbench/state';
import type { FileView } from '../workbench/views';
import { openCodeEditor } from './code-editor';
import type { Editor } from './open-files';
import { lookoutOf } from './text-lookout';

export function TextEditor({
  view: { id, path },
  paneId,
}: {
  view: FileView;
  paneId: number;
}): ReactNode {
  const session = useSession();
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const { documents } = session;
  const isLoaded = useSyncExternalStore(
    documents.onStateChange,
    () => documents.open(fileDocument(id)).isLoaded,
  );

  useEffect(() => {
    if (!host.current) return;
    const mounted = mountEditor(host.current, session, id, path, paneId);
    setEditor(mounted);
    return () => mounted.dispose();
  }, [session, id, path, paneId, isLoaded]);

  if (!isLoaded) return <OpeningFile fileId={id} />;
  return (
    <div className="relative h-full">
      <div ref={host} className="h-full" />
      {fileKind(path) !== 'test' && editor && <IlOnline editor={editor} paneId={paneId} />}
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
): Editor {
  const { store, documents } = session;
  const file = documents.open(fileDocument(fileId));
  const editor = openCodeEditor(host, { session, fileId, path }, path);

  const hasFocus = (state: WorkbenchState): boolean =>
    state.viewId === fileId && state.paneId === paneId;

  function follow(now: WorkbenchState, before?: WorkbenchState): void {
    const { destination } = now;
    if (!hasFocus(now) || (before && hasFocus(before) && before.destination === destination))
      return;
    // A frame later, this editor has been made visible and any dialog has let go of the focus.
    requestAnimationFrame(() => {
      if (!editor.getModel() || !hasFocus(store.getState())) return;
      editor.layout();
      if (!editor.hasWidgetFocus() && !isMenuOpen()) editor.focus();
      if (!destination || 'diagram' in destination) return;
      const { line = 1, column } =
        'pin' in destination
          ? { ...placeOfPin(file.doc, destination.pin), column: 1 }
          : destination;
      editor.setPosition({ lineNumber: line, column });
      editor.revealLineInCenterIfOutsideViewport(line);
    });
  }

  const lookout = lookoutOf(editor);
  function offerLookout(isOffered: boolean): void {
    if (isOffered === (store.getState().textLookout === lookout)) return;
    store.setState({ textLookout: isOffered ? lookout : undefined });
  }

  follow(store.getState());
  offerLookout(hasFocus(store.getState()));
  const stops = [
    store.subscribe(follow),
    store.subscribe(() => offerLookout(hasFocus(store.getState()))),
  ];
  editor.onDidDispose(() => {
    for (const stop of stops) stop();
    offerLookout(false);
  });
  return editor;
}
