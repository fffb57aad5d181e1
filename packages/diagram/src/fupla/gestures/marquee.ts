import type { Point } from '@pcd/model/fupla';
import type { Figure } from '../../figures';
import { boundsOf, overlaps } from '../../geometry';
import { drawSelection } from '../draw-marks';
import { crosses } from '../hits';
import type { Gesture, PageEditor } from '../page-editor';
import { type Selection, selectionOf } from '../selection';

/** Selects the items that it touches or, if it touches none, the wires. */
export function marquee(editor: PageEditor, start: Point, adds: boolean): Gesture {
  const before = adds ? editor.selection : selectionOf();
  editor.select(before);

  function within(corner: Point): Selection {
    const rect = boundsOf([start, corner]);
    const { boxes, routes } = editor.layout;
    const items = [...boxes.values()].filter((box) => overlaps(box.rect, rect));
    const wires =
      items.length > 0 ? [] : [...routes.values()].filter((each) => crosses(each, rect));
    return selectionOf(
      [...before.items, ...items.map(({ item }) => item.id)],
      [...before.wires, ...wires.map(({ wire }) => wire.to)],
    );
  }

  return {
    move(to) {
      const rect = boundsOf([start, to]);
      const figures: Figure[] = [
        { kind: 'box', rect, fill: 'accent', opacity: 0.08 },
        { kind: 'box', rect, stroke: 'accent' },
      ];
      const chosen = drawSelection(editor.layout, within(to), 'accent');
      return { pieces: [...chosen, { bounds: rect, figures }] };
    },
    finish: (at) => editor.select(within(at)),
  };
}
