import { z } from 'zod';

/** While a drag is under way only its types can be read, so a target tests for this one. */
export const SYMBOLS_DRAG_TYPE = 'application/x-pcd-symbols';

/** A symbol has an id if it is a row of the symbol table. */
const draggedSchema = z.array(z.object({ name: z.string(), id: z.string().optional() }));
export type DraggedSymbol = z.infer<typeof draggedSchema>[number];

export function startDrag(dataTransfer: DataTransfer, symbols: DraggedSymbol[]): void {
  dataTransfer.effectAllowed = 'copyMove';
  dataTransfer.setData(SYMBOLS_DRAG_TYPE, JSON.stringify(symbols));
  dataTransfer.setData('text/plain', symbols.map(({ name }) => name).join('\n'));
}

/** Gives none if something else was dropped. */
export function draggedSymbols(dataTransfer: DataTransfer): DraggedSymbol[] {
  try {
    return draggedSchema.parse(JSON.parse(dataTransfer.getData(SYMBOLS_DRAG_TYPE)));
  } catch {
    return [];
  }
}
