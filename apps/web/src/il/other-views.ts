import { monaco } from '../editor/monaco';
import { type Editor, fileOf, type Model, sourceOf } from '../editor/open-files';
import { type StandIn, standInsFor } from './stand-ins';
import { SymbolLookup } from './symbol-lookup';
import './stand-ins.css';

/**
 * Draws addresses and symbols' comments over the lines in view. The text stays as it is, and shows
 * in the lines that are selected or have the cursor.
 */
export function addOtherViews(editor: Editor, model: Model): void {
  const { store } = fileOf(model).session;
  const drawn = editor.createDecorationsCollection();
  let lookup: SymbolLookup | undefined;
  let frame = 0;

  function draw(): void {
    const { ilView } = store.getState();
    if (!ilView.addresses && !ilView.symbolComments) return drawn.clear();
    const known = (lookup ??= new SymbolLookup(sourceOf(model)));
    const selections = editor.getSelections() ?? [];
    const lines = editor
      .getVisibleRanges()
      .flatMap(({ startLineNumber: first, endLineNumber: last }) =>
        Array.from({ length: last - first + 1 }, (_, index) => first + index),
      )
      .filter(
        (line) =>
          !selections.some((each) => each.startLineNumber <= line && line <= each.endLineNumber),
      );
    drawn.set(
      lines.flatMap((line) =>
        standInsFor(model.getLineContent(line), line, known, ilView).map((standIn) =>
          decorationOf(standIn, line),
        ),
      ),
    );
  }

  function redraw(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  }

  function lookUpAgain(): void {
    lookup = undefined;
    redraw();
  }

  editor.onDidScrollChange(redraw);
  editor.onDidLayoutChange(redraw);
  editor.onDidChangeCursorSelection(redraw);
  editor.onDidChangeModelContent(lookUpAgain);
  const stopFollowing = store.subscribe((now, before) => {
    if (now.ilView !== before.ilView || now.check?.symbols !== before.check?.symbols) lookUpAgain();
  });
  editor.onDidDispose(() => {
    stopFollowing();
    cancelAnimationFrame(frame);
  });
  redraw();
}

function decorationOf(
  { kind, start, end, text }: StandIn,
  line: number,
): monaco.editor.IModelDeltaDecoration {
  return {
    range: new monaco.Range(line, start + 1, line, end + 1),
    options: {
      inlineClassName: 'stood-in-for',
      inlineClassNameAffectsLetterSpacing: true,
      showIfCollapsed: true,
      before: { content: text, inlineClassName: `stand-in-${kind}` },
    },
  };
}
