import { clamp } from '@pcd/diagram';
import { type Piece, type Tie, wasStraight } from './pieces';
import { type Rule, Spacing } from './spacing';

/** Gives each piece its x. What was in one column stays so, and columns part where they must. */
export function placeInColumns(pieces: Piece[], ties: Tie[]): void {
  const columns = [...new Set(pieces.map(({ anchor }) => anchor.x))].sort((a, b) => a - b);
  const indexes = new Map(columns.map((x, index) => [x, index]));
  const columnOf = ({ anchor }: Piece): number => indexes.get(anchor.x) ?? 0;
  const apart = (left: Piece, right: Piece, gap: number): Rule => [
    columnOf(left),
    columnOf(right),
    left.outline.x + left.outline.width + gap - right.outline.x,
  ];

  const rules = [
    ...columns.slice(1).map((x, index): Rule => [index, index + 1, x - (columns[index] ?? 0)]),
    ...neighbours(pieces).map(([left, right]) => apart(left, right, 2)),
    ...ties.map((tie) => {
      const room = tie.sink.drawnAt.x - tie.source.drawnAt.x;
      const rule = apart(
        tie.source.piece,
        tie.sink.piece,
        clamp(room, wasStraight(tie) ? 3 : 4, 8),
      );
      return room < 0 ? undefined : rule;
    }),
  ];
  const margins = [...columns];
  for (const piece of pieces) {
    margins[columnOf(piece)] = Math.max(margins[columnOf(piece)] ?? 0, 1 - piece.outline.x);
  }
  const spacing = new Spacing(margins);
  const forward = rules.filter((rule) => rule !== undefined).filter(([from, to]) => from < to);
  for (const rule of forward.sort((a, b) => a[1] - b[1])) spacing.require(rule);
  for (const piece of pieces) piece.at.x = spacing.at(columnOf(piece));
}

/** The pairs that PG5 drew side by side. */
function neighbours(pieces: Piece[]): [left: Piece, right: Piece][] {
  const pairs: [Piece, Piece][] = [];
  const lastInRow = new Map<number, Piece>();
  for (const piece of pieces.toSorted((a, b) => a.drawn.rect.x - b.drawn.rect.x)) {
    const { x, y, height } = piece.drawn.rect;
    for (let row = y; row < y + height; row++) {
      const left = lastInRow.get(row);
      lastInRow.set(row, piece);
      const last = pairs.at(-1);
      if (!left || (last?.[0] === left && last[1] === piece)) continue;
      if (left.drawn.rect.x + left.drawn.rect.width <= x) pairs.push([left, piece]);
    }
  }
  return pairs;
}
