import { compareLines, type Span } from '@pcd/history';

/** How many equal lines show around a change. */
const CONTEXT = 3;

/** Lines count from 0. A side has none where the other has more. */
export interface LinePair {
  before: number | undefined;
  after: number | undefined;
  isChanged: boolean;
}

/** Equal lines that are left out. The span counts in the later text. */
export interface Fold {
  folded: Span;
}

/** `opened` holds the starts of the folds that the user has opened. */
export function lineRows(
  before: string[],
  after: string[],
  opened: ReadonlySet<number>,
): (LinePair | Fold)[] {
  const rows: (LinePair | Fold)[] = [];
  let [from, to] = [0, 0];

  function passEqual(end: number): void {
    const start = to === 0 ? 0 : to + CONTEXT;
    const folded = {
      start,
      end: end === after.length && from + end - to === before.length ? end : end - CONTEXT,
    };
    for (; to < end; from++, to++) {
      const isFolded =
        to >= start && to < folded.end && folded.end - start > 1 && !opened.has(start);
      if (!isFolded) rows.push({ before: from, after: to, isChanged: false });
      else if (to === start) rows.push({ folded });
    }
  }

  for (const hunk of compareLines(before, after)) {
    passEqual(hunk.after.start);
    while (from < hunk.before.end || to < hunk.after.end) {
      rows.push({
        before: from < hunk.before.end ? from++ : undefined,
        after: to < hunk.after.end ? to++ : undefined,
        isChanged: true,
      });
    }
  }
  passEqual(after.length);
  return rows;
}
