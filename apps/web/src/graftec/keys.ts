import { centreOf, GRID, neighbour } from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import type { KeyboardEvent } from 'react';
import { toast } from 'sonner';
import { ARROWS, keyName, runByKey } from '../canvas/commands';
import type { ChartView } from './chart-view';
import { chartCommands } from './commands';
import { runOnSelection } from './selection-commands';

const PAN_STEP = 4 * GRID;

/** What an edit needs, for when its key is pressed where it is not on offer. */
const REFUSALS = new Map([
  ['A', 'Nothing can be added after this. Select the element above or below it.'],
  [
    'B',
    'A branch goes beside transitions, or beside steps with one way in and one way out. A step that a jump leads to has more.',
  ],
  ['I', 'Nothing can be inserted before this. Select the element above or below it.'],
  ['J', 'A jump starts at a step or at an open end, and stays within its parallel section.'],
  ['O', 'An open branch starts at one element that already leads on, and not at a repeat.'],
  ['U', 'This does not end in a jump, a repeat or a join.'],
  ['F', 'Select a sequence from a step to a step to fold it.'],
  ['E', 'Select a folded page to expand it.'],
]);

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
    if (runOnSelection(view, key) || runByKey(chartCommands(view), key)) return true;
    const reason = view.state.selection && !view.isReadOnly && REFUSALS.get(key);
    if (!reason) return false;
    toast.error(reason);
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
