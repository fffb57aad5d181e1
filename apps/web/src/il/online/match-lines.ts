import { splitLine } from '@pcd/compiler/syntax';
import { diffArrays } from 'diff';

/** Past this many changed lines, only the unchanged start and end of a text are recognised. */
const MOST_CHANGES = 500;

/** Lines count from 1. Those without code, and those that differ, are in neither map. */
export interface LineMatch {
  builtOf: Map<number, number>;
  presentOf: Map<number, number>;
  differs: boolean;
}

interface CodeLine {
  line: number;
  code: string;
}

/** Finds the lines of a built text in the present one, whatever their comments and spacing. */
export function matchLines(builtText: string, presentText: string): LineMatch {
  const [built, present] = [codeOf(builtText), codeOf(presentText)];
  const match: LineMatch = { builtOf: new Map(), presentOf: new Map(), differs: false };
  function pair(one: CodeLine | undefined, other: CodeLine | undefined): boolean {
    if (!one || one.code !== other?.code) return false;
    match.builtOf.set(other.line, one.line);
    match.presentOf.set(one.line, other.line);
    return true;
  }

  let start = 0;
  while (pair(built[start], present[start])) start++;
  const [former, latter] = [built.slice(start), present.slice(start)];
  while (pair(former.at(-1), latter.at(-1))) for (const rest of [former, latter]) rest.pop();
  match.differs = former.length + latter.length > 0;

  const changes = diffArrays(former, latter, {
    comparator: (one, other) => one.code === other.code,
    maxEditLength: MOST_CHANGES,
  });
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes ?? []) {
    if (added) to += count;
    else if (removed) from += count;
    else for (let left = count; left > 0; left--) pair(former[from++], latter[to++]);
  }
  return match;
}

function codeOf(text: string): CodeLine[] {
  return text.split(/\r\n?|\n/).flatMap((whole, index) => {
    const code = whole.slice(0, splitLine(whole).end).trim().replace(/\s+/g, ' ');
    return code ? { line: index + 1, code } : [];
  });
}
