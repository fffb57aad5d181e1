import type { Page, Point } from '@pcd/model/fupla';
import { ROW } from '../boxes';
import type { Gesture, PageEditor } from '../page-editor';
import { reshaped } from '../reshape';

/** The page with the FBox longer or shorter by so many repeats. */
export function stretchedBy({ layout }: PageEditor, itemId: string, repeats: number): Page {
  const { item, shape } = layout.boxes.get(itemId) ?? {};
  if (item?.kind !== 'fbox' || !shape) return layout.page;
  return reshaped(
    layout.page,
    item,
    { size: Math.max(0, shape.size + repeats) },
    layout.surroundings,
  );
}

export function stretch(editor: PageEditor, itemId: string, start: Point): Gesture {
  const { inputs, outputs, operands } = editor.layout.boxes.get(itemId)?.shape?.type ?? {};
  const repeating = (members: { repeats?: boolean | undefined }[] = []): number =>
    members.filter(({ repeats }) => repeats).length;
  const rows = Math.max(1, Math.max(repeating(inputs), repeating(outputs)) + repeating(operands));
  const pageAt = ({ y }: Point): Page =>
    stretchedBy(editor, itemId, Math.round((y - start.y) / (ROW * rows)));

  return {
    move: (to) => ({ page: pageAt(to) }),
    finish: (at) => editor.commit(pageAt(at)),
  };
}
