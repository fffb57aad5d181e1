import type { Page, Point } from '@pcd/model/fupla';
import { minus } from '../../geometry';
import { moved } from '../arrange';
import type { Gesture, PageEditor } from '../page-editor';
import { dropped } from '../wiring';

export function moveItems(editor: PageEditor, start: Point): Gesture {
  const { items } = editor.selection;

  function pageAt(to: Point, how?: { isHeld: true }): Page {
    const page = moved(editor.layout, items, minus(to, start));
    return dropped(
      editor.layout,
      page,
      page.items.filter(({ id }) => items.has(id)),
      how,
    );
  }

  return {
    move: (to) => ({ page: pageAt(to, { isHeld: true }), step: minus(to, start) }),
    finish: (at) => editor.commit(pageAt(at)),
  };
}
