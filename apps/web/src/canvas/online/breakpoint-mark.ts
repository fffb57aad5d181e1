import { type Piece, type Rect, tag } from '@pcd/diagram';

/** With a letter, since a plain red dot is a transition that waits or an FBox with a fault. */
export function breakpointMark({ x, y }: Rect, isStale: boolean): Piece {
  return tag({ x: x - 0.9, y: y - 0.9 }, 'B', {
    fill: isStale ? 'muted' : 'danger',
    stroke: 'surface',
    ink: 'surface',
  });
}
