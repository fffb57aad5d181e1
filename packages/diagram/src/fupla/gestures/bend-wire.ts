import type { Page, Point } from '@pcd/model/fupla';
import type { Route } from '../layout';
import type { Gesture, PageEditor } from '../page-editor';
import { selectionOf } from '../selection';
import { bent, withWire } from '../wiring';
import { drawWire, pinUnder } from './draw-wire';

/** Pushes a segment sideways. Pulled onto a free input, it makes a branch instead. */
export function bendWire(editor: PageEditor, route: Route, segment: [Point, Point]): Gesture {
  const branch = drawWire(editor, route.source);
  editor.select(selectionOf([], [route.wire.to]));

  function isBranching(at: Point): boolean {
    const pin = pinUnder(editor, route.source, at);
    return pin?.side === 'input' && !editor.layout.routes.has(pin.end);
  }

  function pageAt(to: Point): Page {
    const { page, routes } = editor.layout;
    // A colleague may have deleted or rewired it meanwhile.
    const isThere = routes.get(route.wire.to)?.wire.from === route.wire.from;
    return isThere ? withWire(page, bent(route, segment, to)) : page;
  }

  return {
    move: (to) => (isBranching(to) ? branch.move(to) : { page: pageAt(to) }),
    finish: (at) => (isBranching(at) ? branch.finish(at) : editor.commit(pageAt(at))),
  };
}
