import { clamp } from '@pcd/diagram';
import { isConnector, PAGE_SIZE } from '@pcd/model/fupla';
import { grouped } from '../drawing';
import { isFBox, type Piece, placeOf, rectOf, type Tie, wasStraight } from './pieces';
import { type Rule, Spacing } from './spacing';

/** A connector this near to its pin's row was most likely bent only for want of room. */
const NEARLY_STRAIGHT = 10;
/** A page with more pieces than PG5 has room for gets only what it needs. */
const MOST_PIECES_TO_REFINE = 500;

/**
 * Gives each piece its y. None overlap, and the FBoxes keep their order. As far as that allows,
 * straight wires stay straight and free, and loose pieces stay with their neighbours.
 */
export function placeInRows(pieces: Piece[], ties: Tie[]): void {
  const spacing = new Spacing(
    pieces.map(({ anchor, outline }) => Math.max(anchor.y, 1 - outline.y)),
  );
  const rules = [...stackingRules(pieces), ...orderRules(pieces, ties)];
  for (const rule of rules.sort((a, b) => a[1] - b[1])) spacing.require(rule);
  if (pieces.length <= MOST_PIECES_TO_REFINE) refine(spacing, pieces, ties);
  for (const piece of pieces) piece.at.y = spacing.at(piece.index);
}

function refine(spacing: Spacing, pieces: Piece[], ties: Tie[]): void {
  const straighten = ({ source, sink }: Tie): boolean =>
    spacing.tie(source.piece.index, sink.piece.index, source.offset.y - sink.offset.y);
  const straight = ties.filter(wasStraight).filter(straighten);
  const held = new Set(straight.flatMap(({ source, sink }) => [source.piece, sink.piece]));

  const riseOf = ({ source, sink }: Tie): number => sink.drawnAt.y - source.drawnAt.y;
  for (const tie of ties.toSorted((a, b) => Math.abs(riseOf(a)) - Math.abs(riseOf(b)))) {
    const { source, sink } = tie;
    const connector = [source.piece, sink.piece].find((piece) => !isFBox(piece));
    if (!connector || held.has(connector)) continue;
    held.add(connector);
    if (Math.abs(riseOf(tie)) <= NEARLY_STRAIGHT && straighten(tie)) straight.push(tie);
    else if (connector === sink.piece) {
      spacing.wish([source.piece.index, connector.index, source.offset.y + riseOf(tie)]);
    } else spacing.wish([sink.piece.index, connector.index, sink.offset.y - riseOf(tie)]);
  }
  for (const piece of pieces) {
    const near =
      held.has(piece) || isFBox(piece)
        ? undefined
        : (lineAbove(piece, pieces) ?? nearestTo(piece, pieces, held));
    if (near) spacing.wish([near.index, piece.index, piece.anchor.y - near.anchor.y]);
  }
  for (const tie of straight) keepFree(tie, pieces, spacing);
}

/** Each piece lies below those that were above it, where they now share a column of the grid. */
function stackingRules(pieces: Piece[]): Rule[] {
  const rules: Rule[] = [];
  const lowest: (Piece | undefined)[] = [];
  for (const piece of pieces) {
    const { x, width } = rectOf(piece);
    const above = new Set<Piece>();
    for (let column = x; column <= Math.min(x + width, PAGE_SIZE); column++) {
      const upper = lowest[column];
      if (upper) above.add(upper);
      lowest[column] = piece;
    }
    for (const upper of above) {
      const { y, height } = upper.drawn.rect;
      const least = isFBox(upper) || isFBox(piece) ? 1 : 0;
      const gap = clamp(
        piece.drawn.rect.y - y - height,
        least,
        isConnector(piece.drawn.item) ? least : 2,
      );
      rules.push([
        upper.index,
        piece.index,
        upper.outline.y + upper.outline.height + gap - piece.outline.y,
      ]);
    }
  }
  return rules;
}

/** The order of execution goes by the tops of the FBoxes. Only two that are wired together may swap. */
function orderRules(pieces: Piece[], ties: Tie[]): Rule[] {
  const between = ties.filter(({ source, sink }) => isFBox(source.piece) && isFBox(sink.piece));
  const fed = grouped(between, ({ source }) => source.piece);
  const feeds = (a: Piece, b: Piece): boolean =>
    fed.get(a)?.some(({ sink }) => sink.piece === b) ?? false;
  const fboxes = pieces.filter(isFBox);
  return fboxes.flatMap((piece, index) => {
    // It follows all others through the last three.
    const uppers = fboxes.slice(Math.max(0, index - 3), index);
    const last = uppers.at(-1);
    if (last && (feeds(last, piece) || feeds(piece, last))) uppers.pop();
    return uppers.map((upper): Rule => [upper.index, piece.index, piece.at.x > upper.at.x ? 0 : 1]);
  });
}

/** PG5's comments have one line, so a paragraph is several of them. */
function lineAbove({ drawn, anchor }: Piece, pieces: Piece[]): Piece | undefined {
  if (drawn.item.kind !== 'comment') return undefined;
  return pieces.find(
    (other) =>
      other.drawn.item.kind === 'comment' &&
      other.anchor.x === anchor.x &&
      other.anchor.y === anchor.y - 2,
  );
}

function nearestTo(
  { drawn: { rect } }: Piece,
  pieces: Piece[],
  held: Set<Piece>,
): Piece | undefined {
  let nearest: Piece | undefined;
  let least = Infinity;
  for (const other of pieces) {
    if (!held.has(other) && !isFBox(other)) continue;
    const { x, y, width } = other.drawn.rect;
    const distance =
      4 * Math.abs(y - rect.y) + Math.max(0, x - rect.x - rect.width, rect.x - x - width);
    if (distance < least) [nearest, least] = [other, distance];
  }
  return nearest;
}

/** Keeps the nearest pieces above and below a straight wire on their sides of it. */
function keepFree({ source, sink }: Tie, pieces: Piece[], spacing: Spacing): void {
  const [left, right] = [placeOf(source).x, placeOf(sink).x];
  const { piece: owner, offset, drawnAt } = isFBox(sink.piece) ? sink : source;
  for (const piece of pieces) {
    const { drawn, outline, at, index } = piece;
    const isBeside = at.x + outline.x >= right || at.x + outline.x + outline.width <= left;
    if (isBeside || piece === source.piece || piece === sink.piece) continue;
    const { y, height } = drawn.rect;
    if (y >= drawnAt.y && y < drawnAt.y + NEARLY_STRAIGHT) {
      spacing.wish([owner.index, index, offset.y + 1 - outline.y]);
    } else if (y < drawnAt.y && y + height > drawnAt.y - NEARLY_STRAIGHT) {
      spacing.wish([index, owner.index, outline.y + outline.height + 1 - offset.y]);
    }
  }
}
