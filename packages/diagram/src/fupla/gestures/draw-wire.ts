import type { Point } from '@pcd/model/fupla';
import { distance, snap } from '../../geometry';
import type { Pin } from '../boxes';
import { ring } from '../../marks';
import { looseWire } from '../draw-marks';
import { nearest } from '../hits';
import type { Gesture, PageEditor } from '../page-editor';
import { connected, refusalOf } from '../wiring';

/** The pin that a wire from `from` would end at. Over a box, that is its nearest on the right side. */
export function pinUnder(editor: PageEditor, from: Pin, at: Point): Pin | undefined {
  const hit = editor.hitAt(at);
  if (hit?.kind === 'pin') return hit.pin.end === from.end ? undefined : hit.pin;
  if (hit?.kind === 'wire') return from.side === 'input' ? hit.route.source : undefined;
  const pins = hit?.box.item.id === from.itemId ? [] : (hit?.box.pins ?? []);
  return nearest(
    pins.filter(({ side }) => side !== from.side),
    (pin) => distance(pin.at, at),
  );
}

/** Ends at a pin, or in the open with the question what to put there. */
export function drawWire(editor: PageEditor, from: Pin): Gesture {
  return {
    move(to) {
      const { layout } = editor;
      const pin = pinUnder(editor, from, to);
      if (!pin) return { pieces: [looseWire(from, snap(to))] };
      if (refusalOf(layout, from, pin))
        return { pieces: [looseWire(from, pin.at, 'danger'), ring(pin.at, 'danger')] };
      return { page: connected(layout.page, from, pin), pieces: [ring(pin.at, 'accent')] };
    },
    finish(at) {
      const { layout, host } = editor;
      const pin = pinUnder(editor, from, at);
      const refusal = pin && refusalOf(layout, from, pin);
      if (pin && refusal) host.ask({ kind: 'refusal', refusal, pins: [from, pin] });
      else if (pin) editor.commit(connected(layout.page, from, pin));
      else if (distance(from.at, at) > 1.5) host.ask({ kind: 'add', at: snap(at), loose: from });
    },
  };
}
