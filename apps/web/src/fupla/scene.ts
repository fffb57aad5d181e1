import {
  drawOrder,
  drawPage,
  drawProblems,
  drawSelection,
  type Layout,
  layOut,
  looseWire,
  moved,
  type Piece,
  ring,
  selectionOf,
} from '@pcd/diagram';
import type { Page } from '@pcd/model/fupla';
import { type Scene, splitPreview } from '../canvas/canvas';
import { drawCursors } from '../canvas/live-canvas';
import type { Colleague } from '../canvas/presence';
import type { Diagram } from './diagram';
import { problemsOn } from '../canvas/problems';

/** Draws what is read from the controller. The same value on the same route gives the same piece. */
export type ValuePainter = (layout: Layout) => Piece[];

/** What the canvas shows now: the page, with one's own gesture and those of colleagues played on it. */
export function sceneOf(diagram: Diagram, present: Colleague[], drawValues?: ValuePainter): Scene {
  const { layout, editor, state, pointer } = diagram;
  const { preview } = editor;
  const { request } = state;
  let shown = preview?.page ? previewOn(layout, preview.page) : layout;
  for (const { items, step } of present) {
    if (step) shown = layOut(moved(shown, new Set(items), step), state.symbols, shown);
  }

  const split = (draw: ValuePainter): [Piece[], Piece[]] => {
    const pieces = draw(layout);
    return splitPreview(pieces, shown === layout ? pieces : draw(shown));
  };
  const [page, movingParts] = split(drawPage);
  const [values, movingValues] = drawValues ? split(drawValues) : [[], []];
  const hit = pointer && !editor.isBusy && !state.isReadOnly ? editor.hitAt(pointer) : undefined;
  return {
    page,
    values,
    marks: marksOf(diagram, shown === layout ? undefined : shown),
    gesture: [
      ...movingParts,
      ...movingValues,
      ...present.flatMap(({ items, wires, ink }) =>
        drawSelection(shown, selectionOf(items, wires), ink),
      ),
      ...drawSelection(shown, editor.selection, 'accent'),
      ...(preview?.pieces ?? []),
      ...(request?.kind === 'add' && request.loose ? [looseWire(request.loose, request.at)] : []),
      ...(hit?.kind === 'pin' ? [ring(hit.pin.at, 'accent')] : []),
      ...drawCursors(present),
    ],
  };
}

const previews = new WeakMap<Layout, Layout>();

/** A reading or a colleague's cursor also asks for a frame, and is no reason to route wires again. */
function previewOn(layout: Layout, page: Page): Layout {
  const last = previews.get(layout);
  const preview = last?.page === page ? last : layOut(page, layout.surroundings, layout);
  previews.set(layout, preview);
  return preview;
}

const known = new WeakMap<Layout, { inputs: unknown[]; marks: Piece[] }>();

/** While a gesture changes the page they would lag behind it, and so are left out. */
function marksOf(diagram: Diagram, preview: Layout | undefined): Piece[] {
  if (preview) return [];
  const { layout, state, session } = diagram;
  const inputs = [session.store.getState().check?.diagnostics, state.showsOrder];
  const last = known.get(layout);
  if (last?.inputs.every((input, index) => input === inputs[index])) return last.marks;

  const problems = problemsOn(diagram)
    .filter(({ diagram: place }) => place?.pageId === layout.page.id)
    .map(({ severity, diagram: place }) => ({ severity, ...place }));
  const marks = [...drawProblems(layout, problems), ...(state.showsOrder ? drawOrder(layout) : [])];
  known.set(layout, { inputs, marks });
  return marks;
}
