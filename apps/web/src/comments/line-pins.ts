import { placeOfPin, positionOfLine } from '@pcd/model/documents';
import type * as Y from 'yjs';
import { monaco } from '../editor/monaco';
import { type Editor, fileOf, type Model } from '../editor/open-files';
import { countOf } from '../ui/parts';
import { startThread } from './start-thread';
import { openThreadsIn, showThread } from './threads';
import './line-pins.css';

/** Lets a line be commented on, and ends each line that has an open thread with a link to it. */
export function addLinePins(editor: Editor, model: Model, document: Y.Doc, text: Y.Text): void {
  const { session, fileId, elementId } = fileOf(model);
  const marks = editor.createDecorationsCollection();
  let threadsByLine = new Map<number, string[]>();

  function mark(): void {
    const threads = openThreadsIn(session.store.getState().threads, fileId);
    if (model.isDisposed() || threads.length + marks.length === 0) return;
    threadsByLine = new Map();
    const decorations = threads.flatMap(({ id, pin, comments }) => {
      const line = pin.pageId === elementId ? placeOfPin(document, pin)?.line : undefined;
      if (!line || line > model.getLineCount()) return [];
      threadsByLine.set(line, [...(threadsByLine.get(line) ?? []), id]);
      const end = model.getLineMaxColumn(line);
      const after = {
        content: countOf(comments.length, 'comment'),
        inlineClassName: 'line-pin',
        inlineClassNameAffectsLetterSpacing: true,
        cursorStops: monaco.editor.InjectedTextCursorStops.Left,
      };
      return {
        range: new monaco.Range(line, end, line, end),
        options: { after, showIfCollapsed: true, isWholeLine: true, className: 'pinned-line' },
      };
    });
    marks.set(decorations);
  }

  const parts = [
    editor.addAction({
      id: 'discuss',
      label: 'Start a comment thread',
      contextMenuGroupId: 'navigation',
      contextMenuOrder: 9,
      run() {
        const line = editor.getPosition()?.lineNumber ?? 1;
        const title = model.getLineContent(line).trim() || 'an empty line';
        startThread(session, {
          fileId,
          pageId: elementId,
          position: positionOfLine(text, line),
          title,
        });
      },
    }),
    editor.onMouseDown(({ target }) => {
      if (!target.element?.classList.contains('line-pin')) return;
      // With several threads on the line, each click shows the next.
      const ids = threadsByLine.get(target.position?.lineNumber ?? 0) ?? [];
      const next = ids[(ids.indexOf(session.store.getState().threadId ?? '') + 1) % ids.length];
      if (next) showThread(session, next);
    }),
    // By then the shared text has the edit too.
    model.onDidChangeContent(() => queueMicrotask(mark)),
  ];
  const stop = session.store.subscribe((now, before) => now.threads !== before.threads && mark());
  mark();
  editor.onDidDispose(() => {
    stop();
    for (const part of parts) part.dispose();
  });
}
