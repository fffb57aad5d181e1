import type { Item } from '@pcd/model/fupla';
import type { Gesture, PageEditor } from '../page-editor';
import { droppedAt } from '../placing';

/** New items follow the pointer until they are put down. A connector or comment then wants its text. */
export function placeItems(editor: PageEditor, items: Item[]): Gesture {
  return {
    move: (to) => ({ page: droppedAt(editor.layout, items, to, { isHeld: true }) }),
    finish(at) {
      editor.commit(droppedAt(editor.layout, items, at));
      const [item] = items;
      if (!item || item.kind === 'fbox') return;
      const text = item.kind === 'comment' ? item.text : item.symbol.text;
      if (!text) editor.host.ask({ kind: 'edit', itemId: item.id });
    },
  };
}
