import { monaco } from '../../editor/monaco';
import type { Editor } from '../../editor/open-files';
import type { ChartView } from '../chart-view';
import { liveOf, liveStore } from './live';

/** Marks the line of an element's IL at which the program stands, for as long as the editor lives. */
export function markStopLine(editor: Editor, view: ChartView, elementId: string): void {
  const marks = editor.createDecorationsCollection();
  let marked: number | undefined;
  function follow(): void {
    const line = stopLine(view, elementId);
    if (line === marked) return;
    marked = line;
    const options = { isWholeLine: true, className: 'stop-line bg-good opacity-25' };
    marks.set(line ? [{ range: new monaco.Range(line, 1, line, 1), options }] : []);
  }
  follow();
  editor.onDidDispose(liveStore(view).subscribe(follow));
}

/** None once the code has changed, or a comment has moved it to other lines. */
function stopLine(view: ChartView, elementId: string): number | undefined {
  const live = liveOf(view);
  const { pageId, line } = live?.station ?? {};
  if (!live || !line || pageId !== elementId || live.changed.has(elementId)) return undefined;
  const [built, shown] = [live.built, view.layout.structure].map((structure) =>
    (structure.find(elementId)?.il ?? '')
      .split('\n', line)
      .map((code) => /^\s*(;|$)/.test(code))
      .join(),
  );
  return built === shown ? line : undefined;
}
