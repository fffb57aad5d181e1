import type { Lookout } from '../people/sight';
import { monaco } from './monaco';
import type { Editor } from './open-files';

export function lookoutOf(editor: Editor): Lookout {
  return {
    sight() {
      const shown = editor.getVisibleRanges();
      const cursor = editor.getPosition();
      const isInSight = cursor && shown.some((range) => range.containsPosition(cursor));
      return (
        shown[0] && {
          topLine: shown[0].startLineNumber,
          ...(isInSight && { cursorLine: cursor.lineNumber }),
        }
      );
    },
    adopt(sight) {
      if (!('topLine' in sight) || editor.getLayoutInfo().height < editor.getTopForLineNumber(2))
        return false;
      editor.setScrollTop(sight.topLine > 1 ? editor.getTopForLineNumber(sight.topLine) : 0);
      // On a smaller screen, what they are working on matters more than their first line.
      if (sight.cursorLine) editor.revealLine(sight.cursorLine, monaco.editor.ScrollType.Immediate);
      return true;
    },
  };
}
