import { attempt } from '../api/api';
import { monaco } from '../editor/monaco';
import { type Editor, fileOf, type Model } from '../editor/open-files';
import { findReferences, showReferences, type SymbolOrPlace } from './references';
import { RenameDialog } from './rename-dialog';

const { KeyCode, KeyMod } = monaco;

export function addRenameActions(editor: Editor, model: Model): void {
  const { session, path, elementId } = fileOf(model);

  function cursor(): SymbolOrPlace {
    const { lineNumber = 1, column = 1 } = editor.getPosition() ?? {};
    return { file: path, elementId, line: lineNumber, column };
  }

  // A frame later, the dialog has let go of the focus.
  const refocus = (): void => void requestAnimationFrame(() => editor.focus());

  const actions = [
    editor.addAction({
      id: 'references',
      label: 'Find all references',
      keybindings: [KeyMod.Shift | KeyCode.F12],
      contextMenuGroupId: 'navigation',
      run: () => showReferences(session, cursor()),
    }),
    editor.addAction({
      id: 'rename',
      label: 'Rename symbol',
      keybindings: [KeyCode.F2],
      precondition: '!editorReadonly',
      contextMenuGroupId: '1_modification',
      run: () =>
        attempt(async () => {
          const references = await findReferences(session, cursor());
          session.showDialog(<RenameDialog references={references} onClosed={refocus} />);
        }),
    }),
  ];
  editor.onDidDispose(() => actions.forEach((action) => action.dispose()));
}
