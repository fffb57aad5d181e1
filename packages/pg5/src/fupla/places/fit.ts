import { snap } from '@pcd/diagram';
import { type Definition, PAGE_SIZE } from '@pcd/model/fupla';
import type { Drawing } from '../drawing';
import { placeInColumns } from './columns';
import { piecesOf } from './pieces';
import { keepDrawnRoutes } from './routes';
import { placeInRows } from './rows';

/**
 * Gives each item its place. Our FBoxes and connectors are mostly larger than PG5's, so the drawing
 * is eased apart, to the right and down. Tells whether it still fits on a page.
 */
export function fitToOurSizes(drawing: Drawing, definitions: Definition[]): boolean {
  const { pieces, ties } = piecesOf(drawing, definitions);
  placeInColumns(pieces, ties);
  placeInRows(pieces, ties);
  for (const { drawn, at } of pieces) drawn.item.at = snap(at);
  const fits = pieces.every(({ at }) => at.x <= PAGE_SIZE && at.y <= PAGE_SIZE);
  if (fits) keepDrawnRoutes(drawing, pieces, ties);
  return fits;
}
