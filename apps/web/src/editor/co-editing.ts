import { MonacoBinding } from 'y-monaco';
import type * as Y from 'yjs';
import type { SharedDocument } from '../documents/shared-document';
import { colourOf, othersIn, type Presence } from '../people/person';
import { mendLineEnds } from './line-ends';
import { monaco } from './monaco';
import type { Editor, Model } from './open-files';
import { TextHistory } from './text-history';
import './cursors.css';

/** Binds an editor to a shared text until the returned function is called. */
export function coEdit(
  editor: Editor,
  model: Model,
  file: SharedDocument,
  text: Y.Text,
): () => void {
  const { awareness } = file.provider;
  showText(model, text);
  // It ends with the model.
  const binding = new MonacoBinding(text, model, new Set([editor]), awareness);
  const stopMending = mendLineEnds(text, () => {
    if (model.getValue() === text.toString().replaceAll('\r', '\n')) return;
    const view = editor.saveViewState();
    binding.mux(() => showText(model, text));
    editor.restoreViewState(view);
  });

  const style = document.head.appendChild(document.createElement('style'));
  const nameCursors = (): void => {
    const rules = othersIn(awareness).map(cursorRule).join('\n');
    if (style.textContent !== rules) style.textContent = rules;
  };
  awareness.on('change', nameCursors);
  nameCursors();

  const history = TextHistory.of(text, MonacoBinding);
  // Every way to undo ends in these two, and Monaco's own would take back colleagues' edits.
  Object.assign(model, {
    undo: () => replay(editor, text, () => history.undo()),
    redo: () => replay(editor, text, () => history.redo()),
  });

  return () => {
    stopMending();
    awareness.off('change', nameCursors);
    awareness.setLocalStateField('selection', null);
    style.remove();
  };
}

function showText(model: Model, text: Y.Text): void {
  model.setValue(text.toString());
  // On Windows, Monaco would count two characters for each new line, and colleagues one.
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
}

/** Undoes or redoes, and puts the cursor at the end of what changed. */
function replay(editor: Editor, text: Y.Text, step: () => void): void {
  if (editor.getOption(monaco.editor.EditorOption.readOnly)) return;
  const follow = ({ delta }: Y.YTextEvent): void => {
    const length = ({ retain = 0, insert }: (typeof delta)[number]): number =>
      typeof insert === 'string' ? insert.length : retain;
    goTo(
      editor,
      delta.reduce((offset, part) => offset + length(part), 0),
    );
  };
  text.observe(follow);
  step();
  text.unobserve(follow);
}

function goTo(editor: Editor, offset: number): void {
  const position = editor.getModel()?.getPositionAt(offset);
  if (!position) return;
  editor.setPosition(position);
  editor.revealPositionInCenterIfOutsideViewport(position);
}

function cursorRule({ clientId, person }: Presence): string {
  const selector = `.yRemoteSelection-${clientId}, .yRemoteSelectionHead-${clientId}`;
  return `${selector} { --colour: ${colourOf(person)}; --name: "${CSS.escape(person.name)}"; }`;
}
