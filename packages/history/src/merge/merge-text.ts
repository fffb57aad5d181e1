import { nameOfSpan } from '../compare/compare-rows';
import { compareLines, type Hunk, linesIn, type Span } from '../lines';
import { plainly } from './merge-rows';
import { mapSides, type Merger, type Side, SIDES, type Sides } from './merger';

/** Edits of lines that touch each other clash too: in IL, a line works on the result of the last. */
export function mergeText(merger: Merger, texts: Sides<string>): string {
  const plain = plainly(texts);
  if (plain) return plain.merged;
  const lines = mapSides(texts, (text) => text.split('\n'));
  const merged: string[][] = [];
  let done = 0;

  for (const region of regionsOf(lines)) {
    const spans = {
      base: region.base,
      main: spanOn('main', region),
      draft: spanOn('draft', region),
    };
    const linesOn = (side: Side): string[] => {
      const span = spans[side];
      return span ? linesIn(lines[side], span) : linesIn(lines.base, spans.base);
    };
    const versions = {
      base: linesIn(lines.base, spans.base),
      main: linesOn('main'),
      draft: linesOn('draft'),
    };
    const here = merger.within(String(spans.base.start), nameOfSpan(spans.main ?? spans.base));
    merged.push(
      lines.base.slice(done, spans.base.start),
      plainly(versions)?.merged ?? here.chooseLines(versions),
    );
    done = spans.base.end;
  }
  return [...merged.flat(), ...lines.base.slice(done)].join('\n');
}

/** Lines of the base, with the hunks of each side that lie within them. */
interface Region extends Record<Side, Hunk[]> {
  base: Span;
}

function regionsOf(lines: Sides<string[]>): Region[] {
  const edits = SIDES.flatMap((side) =>
    compareLines(lines.base, lines[side]).map((hunk) => ({ side, hunk })),
  ).sort((a, b) => a.hunk.before.start - b.hunk.before.start);

  const regions: Region[] = [];
  for (const { side, hunk } of edits) {
    let region = regions.at(-1);
    if (!region || hunk.before.start > region.base.end) {
      region = { base: { ...hunk.before }, main: [], draft: [] };
      regions.push(region);
    }
    region.base.end = Math.max(region.base.end, hunk.before.end);
    region[side].push(hunk);
  }
  return regions;
}

/** Nothing if that side left the region alone. */
function spanOn(side: Side, region: Region): Span | undefined {
  const [first, last] = [region[side][0], region[side].at(-1)];
  if (!first || !last) return undefined;
  return {
    start: first.after.start - (first.before.start - region.base.start),
    end: last.after.end + (region.base.end - last.before.end),
  };
}
