import type { monaco } from '../editor/monaco';
import { draggedSymbols, SYMBOLS_DRAG_TYPE } from './drag';
import { withDroppedNames } from './dropped-names';

/** Lets symbols be dropped from the grid into a text editor, until that is disposed of. */
export function acceptDroppedSymbols(editor: monaco.editor.IStandaloneCodeEditor): void {
  const caret = editor.createDecorationsCollection();

  function onDrag(event: DragEvent): void {
    const { type, dataTransfer, clientX, clientY } = event;
    if (!dataTransfer?.types.includes(SYMBOLS_DRAG_TYPE)) return;
    // Monaco would insert the plain text as well.
    event.stopPropagation();
    caret.clear();
    const position = editor.getTargetAtClientPoint(clientX, clientY)?.position;
    if (!position || editor.getRawOptions().readOnly || type === 'dragleave') return;
    event.preventDefault();
    dataTransfer.dropEffect = 'copy';
    if (type === 'drop')
      return insert(
        editor,
        position,
        draggedSymbols(dataTransfer).map(({ name }) => name),
      );
    const options = { isWholeLine: true, className: 'bg-selected' };
    caret.set([{ range: rangeBetween(position, position), options }]);
  }

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
    editor.getContainerDomNode().addEventListener(type, onDrag, options);
  editor.onDidDispose(() => listening.abort());
}

function insert(
  editor: monaco.editor.IStandaloneCodeEditor,
  at: monaco.IPosition,
  names: string[],
): void {
  const model = editor.getModel();
  if (!model || names.length === 0) return;
  let edit = { range: rangeBetween(at, at), text: names.join(', ') };
  if (model.getLanguageId() === 'il') {
    const from = model.getLinesContent().slice(at.lineNumber - 1);
    const { replaced, lines } = withDroppedNames(from, at.column - 1, names);
    const last = at.lineNumber + replaced - 1;
    const end = { lineNumber: last, column: model.getLineMaxColumn(last) };
    edit = { range: rangeBetween({ ...at, column: 1 }, end), text: lines.join('\n') };
  }
  editor.focus();
  editor.pushUndoStop();
  editor.executeEdits('symbols', [edit]);
  editor.pushUndoStop();
  const start = { lineNumber: edit.range.startLineNumber, column: edit.range.startColumn };
  editor.setPosition(model.getPositionAt(model.getOffsetAt(start) + edit.text.length));
}

function rangeBetween(start: monaco.IPosition, end: monaco.IPosition): monaco.IRange {
  return {
    startLineNumber: start.lineNumber,
    startColumn: start.column,
    endLineNumber: end.lineNumber,
    endColumn: end.column,
  };
}
