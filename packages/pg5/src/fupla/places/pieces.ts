import { boxOf, outlineOf, type Pin, type Rect, type Surroundings } from '@pcd/diagram';
import type { Definition, Point } from '@pcd/model/fupla';
import { type Drawing, type Drawn, fromTopLeft, type Link } from '../drawing';

/** An item while its place is sought. */
export interface Piece {
  index: number;
  drawn: Drawn;
  /** What it covers here, seen from its own place. */
  outline: Rect;
  pins: Pin[];
  /** The point of PG5's grid that stands for its place: a connector's pin, or the top left corner. */
  anchor: Point;
  at: Point;
}

export interface PieceEnd {
  piece: Piece;
  /** Seen from the piece's place. */
  offset: Point;
  drawnAt: Point;
}

export interface Tie {
  link: Link;
  source: PieceEnd;
  sink: PieceEnd;
}

/** Measures the items as the editor will. The pieces come from top to bottom. */
export function piecesOf(
  { items, links }: Drawing,
  definitions: Definition[],
): { pieces: Piece[]; ties: Tie[] } {
  const surroundings: Surroundings = {
    definitions,
    viewOf: ({ text }) => ({ text, types: { read: [], write: [] } }),
  };
  const pins = new Map<string, Omit<PieceEnd, 'drawnAt'>>();
  const pieces = items.toSorted(fromTopLeft).map((drawn, index) => {
    const { item, rect } = drawn;
    const anchor = item.kind === 'fbox' ? { x: rect.x, y: rect.y } : item.at;
    item.at = { x: 0, y: 0 };
    const box = boxOf(item, surroundings);
    const piece = {
      index,
      drawn,
      outline: outlineOf(box),
      pins: box.pins,
      anchor,
      at: { x: 0, y: 0 },
    };
    for (const { end, at } of box.pins) pins.set(end, { piece, offset: at });
    return piece;
  });
  const ties = links.flatMap((link) => {
    const [source, sink] = [pins.get(link.wire.from), pins.get(link.wire.to)];
    if (!source || !sink) return [];
    return {
      link,
      source: { piece: source.piece, offset: source.offset, drawnAt: link.source.at },
      sink: { piece: sink.piece, offset: sink.offset, drawnAt: link.sink.at },
    };
  });
  return { pieces, ties };
}

export function placeOf({ piece, offset }: PieceEnd): Point {
  return { x: piece.at.x + offset.x, y: piece.at.y + offset.y };
}

export function rectOf({ at, outline: { x, y, width, height } }: Piece): Rect {
  return { x: at.x + x, y: at.y + y, width, height };
}

export function isFBox({ drawn }: Piece): boolean {
  return drawn.item.kind === 'fbox';
}

export function wasStraight({ source, sink }: Tie): boolean {
  return source.drawnAt.y === sink.drawnAt.y;
}
