import type { CompiledDiagram } from '@pcd/compiler';
import { sourceOf, type SourceMap } from '@pcd/compiler/image';
import { z } from 'zod';

/** The program lines of each FBox, with those of its connectors: it reads, works, and writes. */
export const fboxLinesSchema = z.array(
  z.object({ pageId: z.string(), itemId: z.string(), first: z.int(), last: z.int() }),
);
export type FBoxLines = z.infer<typeof fboxLinesSchema>;

const SEGMENT = /^\s*\$(END)?(?:INIT|COBSEG|XOBSEG)\b/i;

export function fboxLinesOf(
  diagram: CompiledDiagram,
  fboxIds: ReadonlySet<string>,
  sourceMap: SourceMap,
): FBoxLines {
  const owners = ownersOf(diagram, fboxIds);
  const found = new Map<Owner, FBoxLines[number]>();
  for (let line = 0; line < sourceMap.line.length; line++) {
    const source = sourceOf(sourceMap, line);
    const outermost = source?.via.at(-1) ?? source;
    const owner = outermost?.file === diagram.path ? owners[outermost.line - 1] : undefined;
    if (!owner) continue;
    const known = found.get(owner);
    if (known) known.last = line;
    else found.set(owner, { ...owner, first: line, last: line });
  }
  return [...found.values()];
}

interface Owner {
  pageId: string;
  itemId: string;
}

/** For each line of the IL, its FBox. A segment has none, as the linker takes it to another block. */
function ownersOf(
  { text, spans }: CompiledDiagram,
  fboxIds: ReadonlySet<string>,
): (Owner | undefined)[] {
  const places = new Map(spans.map(({ line, place }) => [line, place]));
  let owner: Owner | undefined;
  let isInSegment = false;
  return text.split('\n').map((code, index) => {
    const place = places.get(index + 1);
    if (place) {
      const { pageId, itemId } = place;
      if (!pageId || !itemId) owner = undefined;
      else if (fboxIds.has(itemId) && itemId !== owner?.itemId) owner = { pageId, itemId };
    }
    const segment = SEGMENT.exec(code);
    if (segment) isInSegment = !segment[1];
    return isInSegment ? undefined : owner;
  });
}
