import type * as Y from 'yjs';

export type Direction = 'undo' | 'redo';

let lastTurn = 0;

/** Numbers the steps of a history, so that they can be compared with those of others. */
export function inEditOrder(history: Y.UndoManager): Y.UndoManager {
  history.on('stack-item-added', ({ stackItem }) => stackItem.meta.set('turn', ++lastTurn));
  history.on('stack-item-updated', ({ stackItem }) => stackItem.meta.set('turn', ++lastTurn));
  return history;
}

/** The higher, the later its next step was made or undone. It is 0 if there is none. */
export function turnOf({ undoStack, redoStack }: Y.UndoManager, direction: Direction): number {
  return Number((direction === 'undo' ? undoStack : redoStack).at(-1)?.meta.get('turn') ?? 0);
}
