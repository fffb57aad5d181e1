import type { Diagnostic } from '@pcd/compiler';
import { fileKind } from '@pcd/model';
import { fileDocument, sharedIl, sharedText } from '@pcd/model/documents';
import { addLinePins } from '../comments/line-pins';
import { addIlServices } from '../il/services';
import { addRenameActions } from '../rename/editor-actions';
import { acceptDroppedSymbols } from '../symbols/editor-drop';
import { addTestMarks } from '../tests/test-marks';
import type { WorkbenchState } from '../workbench/state';
import { isReadOnly, viewById } from '../workbench/views';
import { coEdit } from './co-editing';
import { markProblems } from './markers';
import { createEditor, monaco } from './monaco';
import { type Editor, noteOpenFile, type OpenFile } from './open-files';

/** The view's switches lie over the lower corner, and must not hide the line that is being typed. */
const CLEAR_OF_SWITCHES = { cursorSurroundingLines: 2, padding: { top: 16, bottom: 44 } };

/** The editor of a text file, or of the IL of one step or transition. Disposing of it ends all. */
export function openCodeEditor(host: HTMLElement, open: OpenFile, label: string): Editor {
  const { session, fileId, path, elementId } = open;
  const file = session.documents.open(fileDocument(fileId));
  const text = elementId ? sharedIl(file.doc, elementId) : sharedText(file.doc);
  const isTest = fileKind(path) === 'test';
  const model = monaco.editor.createModel(text.toString(), isTest ? 'yaml' : 'il');
  // It would parse the brackets again with each key, and nothing here nests deeply.
  model.updateOptions({
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  const editor = createEditor(host, {
    model,
    ariaLabel: label,
    guides: { indentation: isTest },
    folding: !elementId,
    ...(elementId ? { lineNumbersMinChars: 2, lineDecorationsWidth: 4 } : CLEAR_OF_SWITCHES),
    dropIntoEditor: { enabled: false },
    // Each of these would go through the whole text again after a keystroke.
    wordBasedSuggestions: 'off',
    links: false,
    colorDecorators: false,
    // Enter ends an operand, and must not swap it for a word that happens to be offered.
    quickSuggestions: false,
    unusualLineTerminators: 'off',
  });
  const stopCoEditing = coEdit(editor, model, file, text);

  noteOpenFile(model, open);
  addRenameActions(editor, model);
  addLinePins(editor, model, file.doc, text);
  // The lines of a test run count in a chart's generated IL.
  if (!elementId) addTestMarks(editor, model);
  // The reader of YAML is fetched only when a test file is opened.
  if (isTest)
    void import('../tests/services').then(({ addTestServices }) => addTestServices(model));
  else addIlServices(editor, model);
  acceptDroppedSymbols(editor);

  function follow(now: WorkbenchState, before?: WorkbenchState): void {
    if (now.tree !== before?.tree) {
      const view = viewById(now.tree, fileId);
      const readOnlyMessage = { value: session.refusalToEdit('This').message };
      editor.updateOptions({ readOnly: view && isReadOnly(view), readOnlyMessage });
    }
    if (now.check?.diagnostics !== before?.check?.diagnostics)
      markProblems(model, problemsIn(open, now.check?.diagnostics ?? []));
  }
  follow(session.store.getState());
  const stopFollowing = session.store.subscribe(follow);

  editor.onDidDispose(() => {
    stopFollowing();
    stopCoEditing();
    // Once the editor has let go of it.
    queueMicrotask(() => model.dispose());
  });
  return editor;
}

function problemsIn({ path, elementId }: OpenFile, diagnostics: Diagnostic[]): Diagnostic[] {
  const inFile = diagnostics.filter(({ file, symbolId }) => file === path && !symbolId);
  if (!elementId) return inFile;
  return inFile.flatMap((problem) => {
    const { pageId, line } = problem.diagram ?? {};
    return pageId === elementId && line ? { ...problem, line } : [];
  });
}
