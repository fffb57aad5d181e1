import { diffArrays } from 'diff';

/** The time grows with the square of this. Past it, a stretch is cut at lines that occur once. */
const MOST_CHANGED_LINES = 500;

/** Lines count from 0, and the end is not included. */
export interface Span {
  start: number;
  end: number;
}

/** A stretch of lines that was replaced. Either span may be empty. */
export interface Hunk {
  before: Span;
  after: Span;
}

/** The hunks are in order, and have at least one equal line between them. */
export function compareLines(before: string[], after: string[]): Hunk[] {
  const texts = { before, after };
  const whole = {
    before: { start: 0, end: before.length },
    after: { start: 0, end: after.length },
  };
  const rest = trimmed(texts, whole);
  return (
    shortestHunks(texts, rest) ??
    cutAtAnchors(texts, rest)
      .map((piece) => trimmed(texts, piece))
      .flatMap((piece) => shortestHunks(texts, piece) ?? piece)
  );
}

export function linesOf(text: string | undefined): string[] {
  return text ? text.split('\n') : [];
}

export function linesIn(lines: string[], { start, end }: Span): string[] {
  return lines.slice(start, end);
}

type Texts = Record<keyof Hunk, string[]>;

function trimmed(texts: Texts, hunk: Hunk): Hunk {
  const [before, after] = [{ ...hunk.before }, { ...hunk.after }];
  const isLeft = (): boolean => before.start < before.end && after.start < after.end;
  while (isLeft() && texts.before[before.start] === texts.after[after.start]) {
    before.start++;
    after.start++;
  }
  while (isLeft() && texts.before[before.end - 1] === texts.after[after.end - 1]) {
    before.end--;
    after.end--;
  }
  return { before, after };
}

function shortestHunks(texts: Texts, { before, after }: Hunk): Hunk[] | undefined {
  const changes = diffArrays(linesIn(texts.before, before), linesIn(texts.after, after), {
    maxEditLength: MOST_CHANGED_LINES,
  });
  if (!changes) return undefined;

  const hunks: Hunk[] = [];
  let [from, to] = [before.start, after.start];
  let open: Hunk | undefined;
  for (const { added, removed, count } of changes) {
    if (!added && !removed) open = undefined;
    else if (!open) {
      open = { before: { start: from, end: from }, after: { start: to, end: to } };
      hunks.push(open);
    }
    if (!added) from += count;
    if (!removed) to += count;
    if (open) [open.before.end, open.after.end] = [from, to];
  }
  return hunks;
}

/** An anchor is a line that each side has once, and that comes after the anchor before it. */
function cutAtAnchors(texts: Texts, whole: Hunk): Hunk[] {
  const inAfter = singleLines(texts.after, whole.after);
  const pieces: Hunk[] = [];
  let [from, to] = [whole.before.start, whole.after.start];
  for (const [line, index] of singleLines(texts.before, whole.before)) {
    const partner = inAfter.get(line) ?? -1;
    if (partner < to) continue;
    pieces.push({ before: { start: from, end: index }, after: { start: to, end: partner } });
    [from, to] = [index + 1, partner + 1];
  }
  return [
    ...pieces,
    { before: { ...whole.before, start: from }, after: { ...whole.after, start: to } },
  ];
}

function singleLines(lines: string[], span: Span): Map<string, number> {
  const places = new Map<string, number>();
  linesIn(lines, span).forEach((line, offset) => {
    places.set(line, places.has(line) ? -1 : span.start + offset);
  });
  return new Map([...places].filter(([, index]) => index >= 0));
}
