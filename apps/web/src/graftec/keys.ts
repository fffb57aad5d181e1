import { centreOf, GRID, neighbour } from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import type { KeyboardEvent } from 'react';
import { ARROWS, keyName, runByKey } from '../canvas/commands';
import type { ChartView } from './chart-view';
import { chartCommands } from './commands';
import { selectionCommands } from './selection-commands';

const PAN_STEP = 4 * GRID;

/** Tells whether the key was one of the chart. */
export function followKey(view: ChartView, event: KeyboardEvent): boolean {
  const name = keyName(event);
  const arrow = ARROWS[name];
  if (arrow && event.altKey) view.camera.pan({ x: -arrow.x * PAN_STEP, y: -arrow.y * PAN_STEP });
  else if (arrow && view.state.selection) step(view, arrow, event.shiftKey);
  else if (arrow || name === 'Home') {
    view.select([...view.layout.nodes.keys()][0]);
    view.revealSelection();
  } else if (name === 'Escape') view.select(undefined);
  else if (event.altKey || ['Shift', 'Control', 'Meta'].includes(event.key)) return false;
  else {
    const key = name.length === 1 ? name.toUpperCase() : name;
    return runByKey(selectionCommands(view), key) || runByKey(chartCommands(view), key);
  }
  return true;
}

/** With Shift, it passes over nodes at which no sequence can end. */
function step(view: ChartView, direction: Point, extend: boolean): void {
  const nodes = [...view.layout.nodes.values()];
  for (let from = view.state.selection?.head; from;) {
    from = neighbour(nodes, ({ rect }) => centreOf(rect), centreOf(from.rect), direction);
    if (from && !extend) view.select(from.id);
    if (from && (!extend || view.selectUpTo(from.id))) return view.revealSelection();
  }
}
