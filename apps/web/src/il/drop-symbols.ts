import { monaco } from '../editor/monaco';
import type { Editor, Model } from '../editor/open-files';
import { draggedSymbols, SYMBOLS_DRAG_TYPE } from '../symbols/drag';
import { COLUMN } from './columns';

/** Puts symbols where they are dropped. Several go below each other, as an instruction's operands. */
export function acceptDroppedSymbols(editor: Editor, model: Model): void {
  function targetOf(event: DragEvent): monaco.Position | undefined {
    const isWelcome =
      event.dataTransfer?.types.includes(SYMBOLS_DRAG_TYPE) &&
      !editor.getOption(monaco.editor.EditorOption.readOnly);
    if (!isWelcome) return undefined;
    event.preventDefault();
    return editor.getTargetAtClientPoint(event.clientX, event.clientY)?.position ?? undefined;
  }

  const area = editor.getDomNode();
  area?.addEventListener('dragover', (event) => {
    const position = targetOf(event);
    if (position) editor.setPosition(position);
  });
  area?.addEventListener('drop', (event) => {
    const position = targetOf(event);
    if (!position || !event.dataTransfer) return;
    const { lineNumber } = position;
    // Never into the middle of a word.
    const column = model.getWordAtPosition(position)?.endColumn ?? position.column;
    const before = model.getLineContent(lineNumber).slice(0, column - 1);
    const gap = ' '.repeat(Math.max(COLUMN.operand - before.length, /\w$/.test(before) ? 1 : 0));
    const names = draggedSymbols(event.dataTransfer).map(({ name }) => name);
    const text = gap + names.join(`\n${' '.repeat(COLUMN.operand)}`);
    editor.setPosition({ lineNumber, column });
    const range = new monaco.Range(lineNumber, column, lineNumber, column);
    editor.executeEdits('drop', [{ range, text, forceMoveMarkers: true }]);
    editor.focus();
  });
}
