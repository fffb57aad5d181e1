import { fileKind } from '@pcd/model';
import { fileDocument } from '@pcd/model/documents';
import { type ReactNode, useEffect, useRef, useSyncExternalStore } from 'react';
import { Loading } from '../ui/card-page';
import { type Session, useSession } from '../workbench/session';
import type { PlacedFile, WorkbenchState } from '../workbench/state';
import { coEdit, goToCursorOf } from './co-editing';
import { mnemonicOn } from './il-language';
import { markProblems } from './markers';
import { designToken, monaco } from './monaco';

export function TextEditor({ file: { id, path } }: { file: PlacedFile }): ReactNode {
  const session = useSession();
  const host = useRef<HTMLDivElement>(null);
  const { documents } = session;
  const isLoaded = useSyncExternalStore(
    documents.onStateChange,
    () => documents.open(fileDocument(id)).isLoaded,
  );

  useEffect(() => {
    if (host.current) return mountEditor(host.current, session, id, path);
  }, [session, id, path, isLoaded]);

  return isLoaded ? <div ref={host} className="h-full" /> : <Loading label="Opening the file" />;
}

function mountEditor(
  host: HTMLElement,
  session: Session,
  fileId: string,
  path: string,
): () => void {
  const { store, documents } = session;
  const file = documents.open(fileDocument(fileId));
  const isTest = fileKind(path) === 'test';
  const model = monaco.editor.createModel('', isTest ? 'yaml' : 'il');
  const editor = monaco.editor.create(host, {
    model,
    ariaLabel: path,
    automaticLayout: true,
    fontFamily: designToken('font-mono'),
    fontSize: 13,
    lineHeight: 20,
    // Room for the name on a cursor in the first line.
    padding: { top: 16, bottom: 16 },
    lineDecorationsWidth: 18,
    scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
    overviewRulerBorder: false,
    hideCursorInOverviewRuler: true,
    minimap: { enabled: false },
    stickyScroll: { enabled: false },
    guides: { indentation: isTest },
    folding: isTest,
    fixedOverflowWidgets: true,
    scrollBeyondLastLine: false,
    // Enter ends an operand, and must not swap it for a word that happens to be offered.
    quickSuggestions: false,
    unusualLineTerminators: 'off',
  });
  const stopCoEditing = coEdit(editor, model, file);

  editor.onDidChangeCursorPosition(({ position }) => {
    const mnemonic = mnemonicOn(model.getLineContent(position.lineNumber));
    if (mnemonic && !isTest) store.setState({ mnemonic });
  });
  editor.addAction({
    id: 'help',
    label: 'Help on this instruction',
    keybindings: [monaco.KeyCode.F1],
    run: () => store.setState({ sideTab: 'help' }),
  });

  function follow(now: WorkbenchState, before?: WorkbenchState): void {
    if (now.check !== before?.check) {
      markProblems(model, now.check?.diagnostics.filter((problem) => problem.file === path) ?? []);
    }
    const { destination } = now;
    if (now.fileId !== fileId || (before?.fileId === fileId && before.destination === destination))
      return;
    // A frame later, this editor has been made visible and any dialog has let go of the focus.
    requestAnimationFrame(() => {
      if (model.isDisposed()) return;
      editor.layout();
      editor.focus();
      if (!destination) return;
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
