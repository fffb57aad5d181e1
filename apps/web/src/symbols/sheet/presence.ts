import type { Awareness } from 'y-protocols/awareness';
import { z } from 'zod';
import { othersIn, type Person } from '../../people/person';
import { COLUMN_IDS } from '../rows/columns';

const cellSchema = z.object({ key: z.string(), column: z.enum(COLUMN_IDS) });
export type SharedCell = z.infer<typeof cellSchema>;

/** The cell that a colleague is in. */
export interface Visitor extends SharedCell {
  person: Person;
}

export function shareCell(awareness: Awareness, cell: SharedCell | undefined): void {
  const shared = cellSchema.safeParse(awareness.getLocalState()?.['cell']).data;
  if (shared?.key !== cell?.key || shared?.column !== cell?.column)
    awareness.setLocalStateField('cell', cell);
}

export function visitorsIn(awareness: Awareness): Visitor[] {
  return othersIn(awareness).flatMap(({ clientId, person }) => {
    const cell = cellSchema.safeParse(awareness.getStates().get(clientId)?.['cell']).data;
    return cell ? [{ ...cell, person }] : [];
  });
}
