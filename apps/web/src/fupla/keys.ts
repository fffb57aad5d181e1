import { GRID, selectionOf } from '@pcd/diagram';
import type { KeyboardEvent } from 'react';
import { ARROWS, keyName, runByKey } from '../canvas/commands';
import { pageCommands } from './commands';
import { selectionCommands } from './selection-commands';
import type { Diagram } from './diagram';

const LONG_STEP = 4;
/** The captions of FBoxes can start with these. */
const OPERATORS = ['<', '>', '=', '&', '*'];

/** Tells whether the key was one of the canvas. */
export function followKey(diagram: Diagram, event: KeyboardEvent): boolean {
  const { editor, keyboard, camera } = diagram;
  const name = keyName(event);
  const arrow = ARROWS[event.key];
  const at = diagram.pointer ?? camera.centre;

  if (arrow && name.startsWith('Ctrl+')) keyboard.selectNeighbour(arrow, event.shiftKey);
  else if (arrow) {
    if (editor.isBusy && !keyboard.isWiring) {
      diagram.pointer = { x: at.x + 2 * arrow.x, y: at.y + 2 * arrow.y };
      editor.pointerMove(diagram.pointer);
    } else if (!keyboard.step(arrow, event.shiftKey ? LONG_STEP : 1)) {
      camera.pan({ x: -arrow.x * LONG_STEP * GRID, y: -arrow.y * LONG_STEP * GRID });
    }
  } else if (name === 'Escape') {
    if (editor.isBusy) editor.cancel();
    else editor.select(selectionOf(editor.selection.pin ? editor.selection.items : []));
  } else if (name === 'Enter' && editor.isBusy) {
    if (keyboard.isWiring) keyboard.enter();
    else editor.pointerUp(at);
  } else if (name === '.' || name === ',') keyboard.selectNextPin(name === '.' ? 1 : -1);
  else if (name === 'Ctrl+ ') keyboard.type('', at);
  else if (/^[\p{L}\d]$/u.test(name) && !event.altKey) keyboard.type(name, at);
  else if (runByKey([...selectionCommands(diagram), ...pageCommands(diagram)], name)) return true;
  else if (OPERATORS.includes(name)) keyboard.type(name, at);
  else return false;
  if (keyboard.focus && (arrow || name === 'Enter')) camera.reveal(keyboard.focus);
  return true;
}
