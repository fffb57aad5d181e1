import { frame, grown, type Ink, type Piece, warningSign } from '@pcd/diagram';
import { type ChartLayout, drawChart, targetsOf } from '@pcd/diagram/graftec';
import type { Scene } from '../canvas/canvas';
import { drawCursors } from '../canvas/live-canvas';
import type { Colleague } from '../canvas/presence';
import { problemsOn } from '../canvas/problems';
import type { ChartView } from './chart-view';

const known = new WeakMap<ChartLayout, Pick<Scene, 'page' | 'marks'> & { inputs: unknown[] }>();

export function sceneOf(view: ChartView, colleagues: Colleague[]): Scene {
  const { layout, selection, linkFromId, drawValues } = view.state;
  const from = layout.structure.find(linkFromId);
  const targets = from ? targetsOf(layout.structure, from).map(({ id }) => id) : [];
  const { page, marks } = stillLayers(view);
  return {
    page,
    marks: [],
    values: drawValues?.(layout) ?? [],
    gesture: [
      ...colleagues.flatMap(({ items, ink }) => frames(layout, items, ink, 0.5)),
      ...frames(layout, selection?.nodes.map(({ id }) => id) ?? [], 'accent', 0.3),
      ...glows(layout, targets),
      ...marks,
      ...drawCursors(colleagues),
    ],
  };
}

function frames({ nodes }: ChartLayout, ids: string[], ink: Ink, gap: number): Piece[] {
  return ids.flatMap((id) => nodes.get(id) ?? []).map(({ rect }) => frame(rect, ink, gap));
}

function glows({ nodes }: ChartLayout, ids: string[]): Piece[] {
  return ids
    .flatMap((id) => nodes.get(id) ?? [])
    .map(({ rect }) => grown(rect, 0.3))
    .map((rect) => ({
      bounds: rect,
      figures: [{ kind: 'box', rect, radius: 7, fill: 'accent', opacity: 0.18 }],
    }));
}

/** The same pieces for as long as nothing in them changes. */
function stillLayers(view: ChartView): Pick<Scene, 'page' | 'marks'> {
  const { layout, symbols } = view.state;
  const inputs = [symbols, view.session.store.getState().check?.diagnostics];
  let layers = known.get(layout);
  if (!layers?.inputs.every((input, index) => input === inputs[index])) {
    layers = { inputs, page: drawChart(layout, symbols), marks: marksOf(view) };
    known.set(layout, layers);
  }
  return { page: layers.page, marks: layers.marks };
}

/** Errors come last, so that they lie on top. */
function marksOf(view: ChartView): Piece[] {
  return (['warning', 'error'] as const).flatMap((severity) => {
    const problems = problemsOn(view).filter((problem) => problem.severity === severity);
    const nodes = problems.flatMap(
      ({ diagram }) => view.layout.shownIn.get(diagram?.pageId ?? '') ?? [],
    );
    return [...new Set(nodes)].flatMap(({ rect }) =>
      warningSign(rect, severity === 'error' ? 'danger' : 'warning'),
    );
  });
}
