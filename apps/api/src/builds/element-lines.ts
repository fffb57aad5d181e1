import type { CompiledDiagram, DiagramPlace, GoodBuild } from '@pcd/compiler';
import { placeOfLine, spanAt } from '@pcd/compiler/fupla';
import { sourceOf, statements } from '@pcd/compiler/image';
import { z } from 'zod';

/**
 * The program lines of each step and transition, whose id is the `pageId`. After each whole element
 * come the statements of its IL, which have a `line`.
 */
export const elementLinesSchema = z.array(
  z.object({ pageId: z.string(), line: z.int().optional(), first: z.int(), last: z.int() }),
);
export type ElementLines = z.infer<typeof elementLinesSchema>;

export function elementLinesOf(
  { path, spans }: CompiledDiagram,
  { image, sourceMap }: GoodBuild,
): ElementLines {
  function placeOf(programLine: number): DiagramPlace {
    const source = sourceOf(sourceMap, programLine);
    const outermost = source?.via.at(-1) ?? source;
    const span = outermost?.file === path && spanAt(spans, outermost.line);
    return span ? placeOfLine(span, outermost.line) : {};
  }

  const found: ElementLines = [];
  for (const { start, body, end } of image.blocks.flatMap(({ elements }) => elements)) {
    const { pageId } = placeOf(start);
    if (!pageId) continue;
    found.push({ pageId, first: start, last: end });
    for (const { line: first, next } of statements(image.code, body, end)) {
      const { line } = placeOf(first);
      if (!line) continue;
      // A macro gives many statements for one line.
      const former = found.at(-1);
      if (former?.line === line) former.last = next - 1;
      else found.push({ pageId, line, first, last: next - 1 });
    }
  }
  return found;
}
